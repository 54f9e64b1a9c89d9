package org.parikhsmt.encode;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.math.IntList;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.theory.linear.LinearTheory;

/** Gives each formula a signal and each integer term an affine function of slots, bottom up. */
final class Translator {
  /** A variable whose definition expands to more terms keeps a variable of its own. */
  private static final int MAX_DEFINITION_TERMS = 10;

  /** A variable that has been met, and the term that stands in for it, if any. */
  private record Known(Expr variable, @Nullable Expr definition) {}

  private final Circuit circuit;
  private final Slots slots;
  private final Comparisons comparisons;
  private final Divisions divisions;
  private final Scopes scopes;
  private final Map<Expr, Integer> signals = new HashMap<>();
  private final Map<Expr, Affine> values = new HashMap<>();
  private final Map<Expr, Slot.Test> tests = new HashMap<>();

  /** The subterms that are ready. A sum is only flattened when it is used. */
  private final Map<Expr, Boolean> done = new HashMap<>();

  /** Each definition only mentions variables before its own. */
  private final List<Known> variables = new ArrayList<>();

  private final Map<Expr, Integer> inputs = new HashMap<>();
  private Map<Expr, Expr> definitions = Map.of();
  private Map<Expr, Range> ranges = Map.of();
  private Allowance allowance = new Allowance(Budget.unlimited());

  Translator(
      Circuit circuit, Slots slots, Comparisons comparisons, Divisions divisions, Scopes scopes) {
    this.circuit = circuit;
    this.slots = slots;
    this.comparisons = comparisons;
    this.divisions = divisions;
    this.scopes = scopes;
  }

  boolean isEncoded(Expr e) {
    return done.containsKey(e);
  }

  /** Starts on new terms, whose new variables may have these definitions and ranges. */
  void begin(Map<Expr, Expr> newDefinitions, Map<Expr, Range> newRanges, Budget budget) {
    definitions = newDefinitions;
    ranges = newRanges;
    allowance = new Allowance(budget);
  }

  int signal(Expr formula) {
    prepare(formula);
    return known(formula);
  }

  /** From now on the formula is taken to have this truth value, which must have been required. */
  void assume(Fact fact) {
    scopes.put(signals, fact.formula(), Circuit.constant(fact.truth()));
    scopes.put(done, fact.formula(), true);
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

  /** Translates a term, its subterms, and the definitions of its variables. */
  void prepare(Expr root) {
    List<Expr> path = new ArrayList<>();
    IntList next = new IntList();
    for (Expr e = root; e != null; e = advance(path, next)) {
      if (!done.containsKey(e)) {
        path.add(e);
        next.add(0);
      }
    }
  }

  /** Translates what is ready on the path, and returns the next subterm; null at the end. */
  private @Nullable Expr advance(List<Expr> path, IntList next) {
    while (!path.isEmpty()) {
      Expr e = path.get(path.size() - 1);
      int index = next.pop();
      Expr child = index < e.arity() ? e.arg(index) : index == 0 ? definitions.get(e) : null;
      if (child != null) {
        next.add(index + 1);
        return child;
      }
      path.remove(path.size() - 1);
      allowance.earn();
      if (e.sort() == Sort.BOOL) {
        scopes.put(signals, e, formula(e));
      } else if (!Sums.isSum(e)) {
        scopes.put(values, e, term(e));
      }
      scopes.put(done, e, true);
    }
    return null;
  }

  private int known(Expr formula) {
    return requireNonNull(signals.get(formula));
  }

  private Affine value(Expr term) {
    Affine value = values.get(term);
    if (value == null) {
      value = Sums.flattenUpTo(term, null, values::get, allowance.budget);
      scopes.put(values, term, value);
    }
    return value;
  }

  private int formula(Expr e) {
    return switch (e.op()) {
      case TRUE, FALSE -> Circuit.constant(e.op() == Op.TRUE);
      case VARIABLE -> proposition(e);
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
      case DISTINCT -> distinct(e);
      default -> compare(new Fact(e, true).excess(value(e.arg(0)).minus(value(e.arg(1)))), false);
    };
  }

  private int proposition(Expr variable) {
    Expr definition = definitions.get(variable);
    scopes.add(variables, new Known(variable, definition));
    if (definition != null) {
      return known(definition);
    }
    int input = circuit.input();
    scopes.put(inputs, variable, input);
    return input;
  }

  private int equal(@Nullable Expr equation, Expr left, Expr right) {
    if (left.sort() == Sort.BOOL) {
      return circuit.xor(known(left), known(right)) ^ 1;
    }
    Affine zero = value(left).minus(value(right));
    if (equation != null
        && zero.form().size() == 1
        && zero.form().coefficientAt(0).abs().equals(ONE)) {
      BigInteger number = zero.constant().multiply(zero.form().coefficientAt(0)).negate();
      scopes.put(tests, equation, new Slot.Test(zero.form().variableAt(0), number, true));
    }
    return compare(zero, true);
  }

  private int distinct(Expr e) {
    IntList differences = new IntList();
    for (int i = 0; i < e.arity(); i++) {
      for (int j = 0; j < i; j++) {
        allowance.earn();
        differences.add(equal(null, e.arg(j), e.arg(i)) ^ 1);
      }
    }
    return circuit.and(differences.toArray());
  }

  private Affine term(Expr e) {
    return switch (e.op()) {
      case VARIABLE -> variable(e);
      case ITE -> {
        Fact condition = new Fact(e.arg(0), true).stripped();
        Slot.Test test = tests.get(condition.formula());
        test = test == null ? null : new Slot.Test(test.slot(), test.value(), condition.truth());
        yield slots.choice(known(e.arg(0)), test, value(e.arg(1)), value(e.arg(2)));
      }
      case ABS -> {
        Affine operand = value(e.arg(0));
        yield slots.choice(compare(operand, false), null, operand.times(ONE.negate()), operand);
      }
      default -> divisions.apply(e.op(), value(e.arg(0)), e.arg(1).number(), allowance.budget);
    };
  }

  private Affine variable(Expr variable) {
    Expr definition = definitions.get(variable);
    if (definition != null
        && (!Sums.isSum(definition)
            || value(definition).form().size() <= MAX_DEFINITION_TERMS
            || slots.isWord(value(definition)))) {
      scopes.add(variables, new Known(variable, definition));
      return value(definition);
    }
    scopes.add(variables, new Known(variable, null));
    return slots.variable(ranges.getOrDefault(variable, Range.ALL));
  }

  /** The model just found. */
  Valuation model(LinearTheory theory) {
    Map<Expr, BigInteger> model = new HashMap<>();
    Valuation valuation = new Valuation(model, divisions.table(Op.DIV), divisions.table(Op.MOD));
    Evaluator evaluator = new Evaluator(valuation, allowance.budget);
    for (Known known : variables) {
      Expr variable = known.variable();
      if (known.definition() != null) {
        model.put(variable, evaluator.value(known.definition()));
      } else if (variable.sort() == Sort.INT) {
        model.put(variable, slots.value(value(variable)));
      } else {
        int literal = circuit.gate(requireNonNull(inputs.get(variable))).literal;
        model.put(variable, literal >= 0 && theory.holds(literal) ? ONE : ZERO);
      }
    }
    return valuation;
  }
}
