package org.parikhsmt.mip.lp;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNullElse;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Integers;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Rational;

/**
 * Solves a linear program exactly. The floating-point simplex proposes a basis, whose values and
 * reduced costs are then computed as fractions. If they are slightly wrong, the program is moved to
 * that point and magnified until the simplex can see the fault, and is solved again (Gleixner,
 * Steffy and Wolter 2016).
 */
public final class ExactOptimum {
  /** What has been proved. */
  public enum Kind {
    OPTIMAL,
    INFEASIBLE,
    /** The cost falls without end along a direction that every constraint allows. */
    RAY,
    /** Floating point has found no basis that proves anything. */
    NOTHING
  }

  private static final int ROUNDS = 30;

  public final Kind kind;

  private final DualSimplex simplex;
  private final FloatProgram lp;
  private final Budget budget;
  private final Range[] ranges;
  private BasisEquations.Vector values = new BasisEquations.Vector(new BigInteger[0], ONE);

  /** Solves the program under its current bounds, from the simplex's current basis. */
  public static ExactOptimum of(DualSimplex simplex, Budget budget) {
    return new ExactOptimum(simplex, false, budget);
  }

  private ExactOptimum(DualSimplex simplex, boolean directions, Budget budget) {
    this.simplex = simplex;
    this.budget = budget;
    lp = simplex.lp;
    ranges = new Range[lp.n + lp.m()];
    Arrays.setAll(ranges, k -> directions ? directions(k) : lp.range(k));
    double[][] arrays = {lp.lower, lp.upper, lp.cost};
    double[][] saved = {lp.lower.clone(), lp.upper.clone(), lp.cost.clone()};
    Kind found;
    try {
      for (int k = 0; directions && k < ranges.length; k++) {
        moveBounds(k, ZERO, ONE, 1);
      }
      found = refine();
    } finally {
      for (int a = 0; a < arrays.length; a++) {
        System.arraycopy(saved[a], 0, arrays[a], 0, ranges.length);
      }
    }
    kind = found != Kind.RAY || (!directions && hasRay()) ? found : Kind.NOTHING;
  }

  /** The directions in which a variable can move for ever; those of a column are cut off at 1. */
  private Range directions(int variable) {
    Range range = lp.range(variable);
    BigInteger far = variable < lp.n ? ONE : null;
    return new Range(
        range.lower() != null ? ZERO : far == null ? null : far.negate(),
        range.upper() != null ? ZERO : far);
  }

  private boolean hasRay() {
    ExactOptimum ray = new ExactOptimum(simplex, true, budget);
    return ray.kind == Kind.OPTIMAL && ray.cost().signum() < 0;
  }

  /** The least value of the objective. */
  public Rational cost() {
    return Rational.of(lp.objective.valueAt(values.numerators), values.denominator);
  }

  /** The columns' values at the optimum. */
  public Rational[] point() {
    Rational[] point = new Rational[lp.n];
    for (int j = 0; j < lp.n; j++) {
      budget.spend(100 + 4 * Integers.cost(values.numerators[j]));
      point[j] = Rational.of(values.numerators[j], values.denominator);
    }
    return point;
  }

  /** Gives {@link Kind#RAY} on the word of floating point. */
  private Kind refine() {
    for (int round = 0; round < ROUNDS; round++) {
      DualSimplex.End end = simplex.solve(Double.POSITIVE_INFINITY);
      if (end == DualSimplex.End.UNBOUNDED || end == DualSimplex.End.STOPPED) {
        return end == DualSimplex.End.UNBOUNDED ? Kind.RAY : Kind.NOTHING;
      }
      int blocked = end == DualSimplex.End.INFEASIBLE ? simplex.basis.head[simplex.blocked] : -1;
      BasisEquations equations = new BasisEquations(simplex.basis, budget);
      if (blocked >= 0 && refutes(equations, blocked)) {
        return Kind.INFEASIBLE;
      }
      BasisEquations.Vector point = values(equations);
      BasisEquations.Vector costs = point == null ? null : reduced(equations, lp.objective);
      if (point == null || costs == null) {
        return Kind.NOTHING;
      }
      values = point;
      if (!magnify(costs)) {
        return Kind.OPTIMAL;
      }
    }
    return Kind.NOTHING;
  }

  /** The value of every variable. */
  private BasisEquations.@Nullable Vector values(BasisEquations equations) {
    Basis basis = simplex.basis;
    BigInteger[] all = new BigInteger[ranges.length];
    Arrays.setAll(all, k -> basis.place[k] >= 0 ? ZERO : resting(k));
    BigInteger[] side = new BigInteger[lp.m()];
    Arrays.setAll(side, i -> lp.rows.get(i).form().valueAt(all).subtract(all[lp.n + i]));
    budget.spend(40L * lp.byRow.size());
    BasisEquations.Vector basic = equations.solve(side);
    if (basic == null) {
      return null;
    }
    Arrays.setAll(
        all,
        k ->
            basis.place[k] >= 0
                ? basic.numerators[basis.place[k]]
                : all[k].multiply(basic.denominator));
    return new BasisEquations.Vector(all, basic.denominator);
  }

  private BigInteger resting(int variable) {
    boolean high = simplex.basis.high[variable];
    return requireNonNullElse(
        ranges[variable].end(high), requireNonNullElse(ranges[variable].end(!high), ZERO));
  }

  /** The same function as a form, written in the variables that are not basic. */
  private BasisEquations.@Nullable Vector reduced(BasisEquations equations, LinearForm form) {
    BigInteger[] side = new BigInteger[lp.m()];
    Arrays.setAll(side, position -> form.coefficientOf(simplex.basis.head[position]));
    BasisEquations.Vector multipliers = equations.solveTransposed(side);
    if (multipliers == null) {
      return null;
    }
    BigInteger[] all = new BigInteger[ranges.length];
    Arrays.setAll(all, k -> form.coefficientOf(k).multiply(multipliers.denominator));
    for (int i = 0; i < side.length; i++) {
      BigInteger multiplier = multipliers.numerators[i];
      LinearForm row = lp.rows.get(i).form();
      all[lp.n + i] = all[lp.n + i].subtract(multiplier);
      for (int t = 0; multiplier.signum() != 0 && t < row.size(); t++) {
        budget.spend(60 + multiplier.bitLength() / 16);
        all[row.variableAt(t)] =
            all[row.variableAt(t)].add(multiplier.multiply(row.coefficientAt(t)));
      }
    }
    return new BasisEquations.Vector(all, multipliers.denominator);
  }

  /** Whether a variable's row of the tableau keeps it out of its range. */
  private boolean refutes(BasisEquations equations, int variable) {
    BasisEquations.Vector row = reduced(equations, LinearForm.variable(variable));
    return row != null
        && LinearForm.dense(row.numerators)
            .span(k -> ranges[k])
            .intersect(ranges[variable].times(row.denominator))
            .isEmpty();
  }

  /** Returns false if the values and the reduced costs have no fault. */
  private boolean magnify(BasisEquations.Vector costs) {
    double primalFault = 0;
    double dualFault = 0;
    boolean faulty = false;
    for (int k = 0; k < ranges.length; k++) {
      budget.spend(200 + values.denominator.bitLength() / 4);
      BigInteger value = values.numerators[k];
      Range range = ranges[k].times(values.denominator);
      BigInteger outside = value.subtract(range.nearest(value));
      int sign = costs.numerators[k].signum();
      boolean wrongSide = sign != 0 && !value.equals(range.end(sign < 0));
      faulty |= wrongSide || outside.signum() != 0;
      primalFault =
          Math.max(
              primalFault, Math.abs(Integers.ratio(outside, values.denominator)) / lp.scale[k]);
      dualFault = Math.max(dualFault, wrongSide ? Math.abs(scaledCost(costs, k)) : 0);
    }
    for (int k = 0; faulty && k < ranges.length; k++) {
      moveBounds(k, values.numerators[k], values.denominator, magnification(primalFault));
      lp.cost[k] = scaledCost(costs, k) * magnification(dualFault);
    }
    return faulty;
  }

  private static double magnification(double fault) {
    return fault == 0 ? 1 : Math.max(1, Math.min(1e100, 1 / fault));
  }

  private double scaledCost(BasisEquations.Vector costs, int variable) {
    return Integers.ratio(costs.numerators[variable], costs.denominator)
        * lp.scale[variable]
        / lp.costScale;
  }

  /** Sets a variable's bounds to their magnified distances from a fraction. */
  private void moveBounds(
      int variable, BigInteger numerator, BigInteger denominator, double factor) {
    Range moved = ranges[variable].times(denominator).minus(numerator);
    double unit = factor / lp.scale[variable];
    lp.lower[variable] =
        moved.lower() == null
            ? Double.NEGATIVE_INFINITY
            : Integers.ratio(moved.lower(), denominator) * unit;
    lp.upper[variable] =
        moved.upper() == null
            ? Double.POSITIVE_INFINITY
            : Integers.ratio(moved.upper(), denominator) * unit;
  }
}
