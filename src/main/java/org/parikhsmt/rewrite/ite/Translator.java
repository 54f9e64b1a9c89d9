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
import org.parikhsmt.linear.FactCases;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.rewrite.StatedBounds;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;

/** Gives each formula a signal and each integer term an affine function of slots, bottom up. */
final class Translator implements FactCases<Integer> {

  private final Circuit circuit;
  private final Slots slots;
  private final Comparisons comparisons;

  private final UndoLog log;
  private final Map<Expr, Integer> signals = new HashMap<>();
  private final Map<Expr, Affine> values = new HashMap<>();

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
      log.put(signals, e, e.op() == Op.NOT ? known(e.arg(0)) ^ 1 : new Fact(e, true).read(this));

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

  private int known(Fact fact) {
    return known(fact.formula()) ^ (fact.truth() ? 0 : 1);
  }

  private int[] known(List<Fact> facts) {
    int[] parts = new int[facts.size()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = known(facts.get(i));
    }
    return parts;
  }

  @Override
  public Integer constant(boolean holds) {
    return Circuit.constant(holds);
  }

  @Override
  public Integer input(Fact fact) {
    return circuit.input(fact.formula());
  }

  @Override
  public Integer all(List<Fact> members) {
    return circuit.and(known(members));
  }

  @Override
  public Integer any(List<Fact> members) {
    return circuit.or(known(members));
  }

  @Override
  public Integer choice(Fact condition, Fact then, Fact otherwise) {
    return circuit.ite(known(condition), known(then), known(otherwise));
  }

  @Override
  public Integer either(Fact first, Fact second) {
    return circuit.xor(known(first), known(second));
  }

  @Override
  public Integer order(Expr low, Expr high, boolean strict) {
    Affine excess = value(low).minus(value(high));
    return compare(strict ? excess.plus(ONE) : excess, false);
  }

  @Override
  public Integer equality(Expr left, Expr right, boolean equal) {
    return compare(value(left).minus(value(right)), true) ^ (equal ? 0 : 1);
  }

  @Override
  public Integer distinct(Fact fact) {
    throw Op.DISTINCT.unexpected();
  }

  private Affine term(Expr e) {
    if (e.op() == Op.VARIABLE) {
      return slots.variable(e, bounds.of(e));
    } else if (e.op() != Op.ITE) {
      throw e.op().unexpected();
    }
    Fact condition = Fact.of(e.arg(0));
    return slots.choice(known(e.arg(0)), test(condition), value(e.arg(1)), value(e.arg(2)));
  }

  /** Null unless the condition compares one slot with a number for equality. */
  private Slot.@Nullable Test test(Fact condition) {
    if (!new Fact(condition.formula(), true).isEquation()) {
      return null;
    }
    Affine zero = difference(condition.formula());
    if (zero.form().size() != 1 || !zero.form().coefficientAt(0).abs().equals(ONE)) {
      return null;
    }
    BigInteger number = zero.constant().multiply(zero.form().coefficientAt(0)).negate();
    return new Slot.Test(zero.form().variableAt(0), number, condition.truth());
  }
}
