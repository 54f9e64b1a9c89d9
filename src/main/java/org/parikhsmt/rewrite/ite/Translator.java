package org.parikhsmt.rewrite.ite;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.rewrite.StatedBounds;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;

/** Gives each formula a signal and each integer term an affine function of slots, bottom up. */
final class Translator {

  private final Circuit circuit;
  private final Slots slots;
  private final Comparisons comparisons;

  private final UndoLog log;
  private final Map<Expr, Integer> signals = new HashMap<>();
  private final Map<Expr, Affine> values = new HashMap<>();
  private final Map<Expr, Slot.Test> tests = new HashMap<>();

  /** The subterms that are ready. A sum is only flattened when it is used. */
  private final Map<Expr, Boolean> done = new HashMap<>();

  private StatedBounds bounds = new StatedBounds(List.of(), Budget.unlimited());
  private Allowance allowance = new Allowance(Budget.unlimited());

  Translator(Circuit circuit, Slots slots, Comparisons comparisons, UndoLog log) {
    this.circuit = circuit;
    this.slots = slots;
    this.comparisons = comparisons;

    this.log = log;
  }

  /** Starts on new terms, whose new variables keep these bounds. */
  void begin(StatedBounds stated, Budget budget) {
    bounds = stated;
    allowance = new Allowance(budget);
  }

  int signal(Expr formula) {
    prepare(formula);
    return known(formula);
  }

  /** From now on the formula is taken to have this truth value, which must have been required. */
  void assume(Fact fact) {
    log.put(signals, fact.formula(), Circuit.constant(fact.truth()));
    log.put(done, fact.formula(), true);
  }

  /** The left side of a comparison minus its right side. */
  Affine difference(Expr comparison) {
    prepare(comparison.arg(0));
    prepare(comparison.arg(1));
    return value(comparison.arg(0)).minus(value(comparison.arg(1)));
  }

  /** The term over two-valued slots; null unless each of its slots has only a few values. */
  @Nullable Affine inBits(Affine term) {
    return comparisons.inBits(term, allowance);
  }

  int compare(Affine term, boolean equal) {
    return comparisons.compare(term, equal, allowance);
  }

  private void prepare(Expr root) {
    Walk.postOrder(root, done::containsKey, this::translate);
  }

  private void translate(Expr e) {
    allowance.earn();
    if (e.isBool()) {
      log.put(signals, e, formula(e));
    } else if (!Sums.isSum(e)) {
      log.put(values, e, term(e));
    }
    log.put(done, e, true);
  }

  private int known(Expr formula) {
    return requireNonNull(signals.get(formula));
  }

  private Affine value(Expr term) {
    Affine value = values.get(term);
    if (value == null) {
      value = Sums.flattenUpTo(term, null, values::get, allowance.budget);
      log.put(values, term, value);
    }
    return value;
  }

  private int formula(Expr e) {
    return switch (e.op()) {
      case TRUE, FALSE -> Circuit.constant(e.op() == Op.TRUE);
      case VARIABLE -> circuit.input(e);
      case NOT -> known(e.arg(0)) ^ 1;
      case AND, OR -> {
        int[] parts = new int[e.arity()];
        for (int i = 0; i < parts.length; i++) {
          parts[i] = known(e.arg(i));
        }
        yield e.op() == Op.AND ? circuit.and(parts) : circuit.or(parts);
      }
      case XOR -> circuit.xor(known(e.arg(0)), known(e.arg(1)));
      case IMPLIES -> circuit.or(known(e.arg(0)) ^ 1, known(e.arg(1)));
      case ITE -> circuit.ite(known(e.arg(0)), known(e.arg(1)), known(e.arg(2)));
      case EQ -> equal(e, e.arg(0), e.arg(1));
      case LE, LT, GE, GT ->
          compare(new Fact(e, true).excess(value(e.arg(0)).minus(value(e.arg(1)))), false);
      case DISTINCT,
          NUMBER,
          ADD,
          SUB,
          NEG,
          MUL,
          DIV,
          MOD,
          ABS,
          FUNCTION,
          APPLY,
          CONSTANT,
          EXTENSION ->
          throw e.op().unexpected();
    };
  }

  private int equal(Expr equation, Expr left, Expr right) {
    if (left.isBool()) {
      return circuit.xor(known(left), known(right)) ^ 1;
    }
    Affine zero = value(left).minus(value(right));
    if (zero.form().size() == 1 && zero.form().coefficientAt(0).abs().equals(ONE)) {
      BigInteger number = zero.constant().multiply(zero.form().coefficientAt(0)).negate();
      log.put(tests, equation, new Slot.Test(zero.form().variableAt(0), number, true));
    }
    return compare(zero, true);
  }

  private Affine term(Expr e) {
    if (e.op() == Op.VARIABLE) {
      return slots.variable(e, bounds.of(e));
    } else if (e.op() != Op.ITE) {
      throw e.op().unexpected();
    }
    Fact condition = Fact.of(e.arg(0));
    Slot.Test test = tests.get(condition.formula());
    test = test == null ? null : new Slot.Test(test.slot(), test.value(), condition.truth());
    return slots.choice(known(e.arg(0)), test, value(e.arg(1)), value(e.arg(2)));
  }
}
