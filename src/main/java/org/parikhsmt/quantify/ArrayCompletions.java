package org.parikhsmt.quantify;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNullElse;
import static org.parikhsmt.tuning.Parameter.FILLED_GAP;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.ArrayOp;
import org.parikhsmt.term.ArrayValue;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Value;

/**
 * Guesses the cells of arrays that the formulas without quantifiers do not mention. Each guess
 * gives them all the value at some index that is mentioned, in every array alike, which keeps the
 * arrays' equalities.
 */
final class ArrayCompletions {
  /** The integer indices that are mentioned. */
  private final NavigableSet<BigInteger> indices = new TreeSet<>();

  private final Budget budget;

  private ArrayCompletions(Budget budget) {
    this.budget = budget;
  }

  static List<Valuation> of(Valuation model, List<Expr> subterms, Evaluator values, Budget budget) {
    ArrayCompletions guesses = new ArrayCompletions(budget);
    FreeVariables bound = new FreeVariables(FreeVariables.boundIn(subterms)::contains);
    BigInteger latest = ZERO;
    for (Expr e : subterms) {
      if (e.builtin() instanceof ArrayOp && e.arg(1).isInt() && !bound.occurIn(e.arg(1))) {
        latest = values.value(e.arg(1));
        guesses.indices.add(latest);
      }
    }
    if (guesses.indices.isEmpty()) {
      return List.of();
    }
    List<Valuation> models = new ArrayList<>();
    Stream.of(latest, guesses.indices.last(), guesses.indices.first())
        .distinct()
        .forEach(far -> models.add(guesses.complete(model, far, false)));
    models.add(guesses.complete(model, guesses.indices.last(), true));
    return models;
  }

  /**
   * All other cells are like that at the far index; but if it steps, those in a gap are like the
   * one below them.
   */
  private Valuation complete(Valuation model, BigInteger far, boolean steps) {
    Map<Expr, BigInteger> values = new HashMap<>();
    model
        .values()
        .forEach(
            (variable, code) -> {
              if (variable.isArray()) {
                values.put(variable, complete(Value.of(variable.sort(), code), far, steps).code());
              }
            });
    return model.with(values);
  }

  private Value complete(Value value, BigInteger far, boolean steps) {
    if (!(value instanceof ArrayValue array)) {
      return value;
    }
    boolean integers = array.sort.index().equals(Sort.INT);
    ArrayValue result =
        ArrayValue.constant(
            array.sort,
            complete(integers ? array.select(Rational.of(far)) : array.fallback, far, steps));
    for (Map.Entry<Value, Value> cell : array.cells().entrySet()) {
      result = result.store(cell.getKey(), complete(cell.getValue(), far, steps));
    }
    for (BigInteger index : integers ? indices : Set.<BigInteger>of()) {
      Value here = complete(array.select(Rational.of(index)), far, steps);
      BigInteger gap = requireNonNullElse(indices.higher(index), index).subtract(index);
      int count =
          steps && gap.compareTo(BigInteger.valueOf(budget.tuned(FILLED_GAP))) <= 0
              ? Math.max(1, gap.intValue())
              : 1;
      budget.spend(1_000L * count);
      for (int i = 0; i < count; i++) {
        result = result.store(Rational.of(index.add(BigInteger.valueOf(i))), here);
      }
    }
    return result;
  }

  /**
   * A model gives a quantified sort finitely many members, over which two arrays could be equal
   * although their fallbacks differ. Throws {@link Undecided} if that could matter.
   */
  static void requireComparable(List<Expr> subterms) {
    boolean finite =
        FreeVariables.boundIn(subterms).stream().anyMatch(variable -> variable.sort().isDeclared());
    for (Expr e : finite ? subterms : List.<Expr>of()) {
      boolean compares = e.op() == Op.EQ || e.op() == Op.DISTINCT || e.op() == Op.APPLY;
      for (Expr operand :
          compares
              ? e.operands()
              : e.builtin() instanceof ArrayOp ? List.of(e.arg(1)) : List.<Expr>of()) {
        if (hasDeclaredIndex(operand.sort())) {
          throw new Undecided(
              "incomplete: arrays over a declared sort are compared beside a quantifier over one");
        }
      }
    }
  }

  private static boolean hasDeclaredIndex(Sort sort) {
    return sort.isArray()
        && (sort.index().has(Trait.DECLARED_SORT) || hasDeclaredIndex(sort.element()));
  }
}
