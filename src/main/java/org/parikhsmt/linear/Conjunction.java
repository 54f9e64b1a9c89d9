package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;

/**
 * Assertions read as a linear system. The origin of each constraint is its assertion's index.
 *
 * @param system the constraints
 * @param variables the term that each variable stands for: a declared constant, or a {@code div},
 *     {@code mod}, {@code abs} or {@code ite} term, whose value the constraints determine
 * @param truthValues the Boolean constants that the conjunction fixes
 * @param mixed the constraints that have a variable of sort Real, which the system leaves out
 */
public record Conjunction(
    LinearSystem system,
    List<Expr> variables,
    Map<Expr, Boolean> truthValues,
    List<Halfspace> mixed) {

  /** The equivalent conjunction; empty if the assertions leave a Boolean choice open. */
  public static Optional<Conjunction> of(List<Expr> assertions, Budget budget) {
    return new ConjunctionReader(null, false, budget).read(assertions);
  }

  /** A conjunction that holds in the model and implies the assertions, which hold there too. */
  public static Conjunction satisfiedBy(List<Expr> assertions, Valuation model, Budget budget) {
    return new ConjunctionReader(new Evaluator(model, budget), false, budget)
        .read(assertions)
        .orElseThrow();
  }

  /**
   * Like {@link #satisfiedBy}, but some subterms are not taken apart: such an integer is a variable
   * without a definition, and such a formula has a truth value.
   */
  public static Conjunction keeping(
      Predicate<Expr> whole, List<Expr> assertions, Valuation model, Budget budget) {
    ConjunctionReader reader = new ConjunctionReader(new Evaluator(model, budget), false, budget);
    reader.keepWhole(whole);
    return reader.read(assertions).orElseThrow();
  }

  /**
   * Like {@link #satisfiedBy}, but an unspecified value, such as a quotient by zero, may change as
   * long as it stays a function of its arguments. So there are finitely many such conjunctions.
   */
  public static Conjunction cellOf(List<Expr> assertions, Valuation model, Budget budget) {
    return new ConjunctionReader(new Evaluator(model, budget), true, budget)
        .read(assertions)
        .orElseThrow();
  }

  /** The model at a solution of the system. */
  public Valuation valuation(BigInteger[] point) {
    Map<Expr, BigInteger> values = new HashMap<>();
    for (int v = 0; v < variables.size(); v++) {
      if (variables.get(v).op() == Op.VARIABLE) {
        values.put(variables.get(v), point[v]);
      }
    }
    truthValues.forEach((variable, truth) -> values.put(variable, truth ? ONE : ZERO));
    return new Valuation(values);
  }

  /** The values of the system's variables in a model. */
  public BigInteger[] point(Valuation model) {
    return variables.stream().map(new Evaluator(model)::value).toArray(BigInteger[]::new);
  }
}
