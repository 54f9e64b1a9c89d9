package org.parikhsmt.optimise;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Conjunction;
import org.parikhsmt.linear.Halfspace;
import org.parikhsmt.math.Int;
import org.parikhsmt.product.LinearSection;
import org.parikhsmt.simplex.RationalPoint;
import org.parikhsmt.simplex.Relaxation;
import org.parikhsmt.simplex.Simplex;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;

/**
 * Minimises a cost where there are reals. Each step takes the conjunction that the best model lies
 * in, fixes its integers, and finds the least cost there with the simplex. The prover is then asked
 * for better. A conjunction has finitely many such minima above its relaxation's, so this ends.
 * Between those steps it leaps ahead, which halves the gap where the integers would only creep.
 */
final class RealDescent {
  private static final String NAME = "descent";

  /** The least cost of a conjunction, or its infimum. */
  private record Least(Rational value, boolean attained) {}

  private final Subproblem problem;
  private final Gap gap;
  private final Exprs exprs;
  private final Budget budget;

  // The least cost of the best model's conjunction, and the cost of that model.
  private @Nullable Least known;
  private @Nullable Rational knownAt;

  private Rational leap = Rational.of(ONE);
  private boolean leaping;

  /** Which factor of each product keeps its value in the next conjunction. */
  private int side;

  RealDescent(Subproblem problem) {
    this.problem = problem;
    gap = problem.gap();
    exprs = problem.exprs();
    budget = problem.budget();
  }

  /** Takes one step from the best model, and gives the prover's verdict if there was one. */
  @Nullable Verdict step() {
    if (!gap.upper().equals(knownAt)) {
      known = least(gap.model());
      knownAt = gap.upper();
    }
    Least least = known;
    if (least == null) {
      gap.setUnbounded();
      return null;
    }
    Rational lower = gap.lower();
    Rational target =
        lower == null
            ? least.value().minus(leap)
            : least.value().plus(lower).times(Rational.of(ONE, TWO));
    Verdict verdict = leaping && target.compareTo(least.value()) < 0 ? leapTo(target) : beat(least);
    leaping = !leaping;
    return verdict;
  }

  private Verdict leapTo(Rational target) {
    Verdict verdict = improve(Op.LE, target);
    if (verdict instanceof Verdict.Sat) {
      leap = leap.times(Rational.of(BigInteger.valueOf(4)));
    } else if (verdict instanceof Verdict.Unsat) {
      gap.raise(target, NAME);
    }
    return verdict;
  }

  private Verdict beat(Least least) {
    boolean proved = least.attained() && least.value().equals(gap.lower());
    Verdict verdict = improve(least.attained() && !proved ? Op.LT : Op.LE, least.value());
    if (verdict instanceof Verdict.Unsat && proved) {
      throw new IllegalStateException("the least cost of a conjunction has no model");
    } else if (verdict instanceof Verdict.Unsat && least.attained()) {
      gap.raise(least.value(), NAME);
    } else if (verdict instanceof Verdict.Unsat) {
      gap.approach(least.value(), NAME);
    }
    return verdict;
  }

  private Verdict improve(Op relation, Rational bound) {
    Verdict verdict =
        problem.check(List.of(exprs.apply(relation, gap.cost, exprs.constant(Sort.REAL, bound))));
    if (verdict instanceof Verdict.Sat sat) {
      gap.offer(sat.model(), NAME);
    }
    return verdict;
  }

  /**
   * Null if the conjunction's relaxation has no least cost. With a model, the conjunction then has
   * none.
   */
  private @Nullable Least least(Valuation model) {
    Expr name = exprs.variable("cost", Sort.REAL);
    Valuation point = model.with(Map.of(name, gap.upper().codeAs(Sort.REAL)));
    List<Expr> formulas = new ArrayList<>(gap.formulas);
    formulas.add(exprs.apply(Op.EQ, name, gap.cost));
    Conjunction cell =
        Conjunction.cellOf(
            LinearSection.of(formulas, new Evaluator(point, budget), side++ % 2, exprs),
            point,
            budget);
    int objective = cell.variables().indexOf(name);
    Relaxation relaxation = new Relaxation(cell.system(), budget);
    Simplex simplex = relaxation.simplex;
    boolean feasible = relaxation.solve();
    for (Halfspace side : cell.mixed()) {
      feasible &= simplex.assertBound(simplex.addSlack(side.form()), true, side.bound(), -1);
    }
    if (feasible && simplex.check() && !simplex.optimise(objective, false)) {
      return null;
    }
    BigInteger[] values = cell.point(point);
    for (int v = 0; v < values.length; v++) {
      if (cell.variables().get(v).isInt()) {
        feasible &=
            simplex.assertBound(v, false, Int.of(values[v]), -1)
                && simplex.assertBound(v, true, Int.of(values[v]), -1);
      }
    }
    if (!feasible || !simplex.check() || !simplex.optimise(objective, false)) {
      throw new IllegalStateException("a conjunction has lost its model");
    }
    RationalPoint optimum = new RationalPoint(simplex);
    return new Least(optimum.standard(objective), !optimum.isPerturbed(objective));
  }
}
