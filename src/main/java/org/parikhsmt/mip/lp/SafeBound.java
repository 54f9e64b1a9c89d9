package org.parikhsmt.mip.lp;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.Integers;

/**
 * An exact identity from rounded multipliers (after Neumaier and Shcherbina 2004): at every point,
 * {@code 2^shift * objective = sum of multiplier * row + sum of rest * column}. Whatever the
 * multipliers are, the sides and bounds then give a true lower bound on the objective.
 */
public final class SafeBound {
  /** The binary places of a multiplier, beyond those that its row's scale takes up. */
  private static final int PLACES = 34;

  public final int shift;
  public final Int[] rests;

  /** The least value of {@code 2^shift * objective}; null if that takes a bound that is missing. */
  public final @Nullable Int least;

  /** From the reduced costs of the simplex, for columns within the given bounds. */
  public static SafeBound ofCost(DualSimplex simplex, long[] lower, long[] upper, Budget budget) {
    FloatProgram lp = simplex.lp;
    double[] multipliers = Arrays.copyOfRange(simplex.basis.reduced, lp.n, lp.n + lp.m());
    return new SafeBound(lp, lp.objective, multipliers, lp.costScale, lower, upper, budget);
  }

  /** Whether the row at which the simplex was blocked shows that the bounds hold no solution. */
  public static boolean refutes(DualSimplex simplex, long[] lower, long[] upper, Budget budget) {
    Basis basis = simplex.basis;
    int variable = basis.head[simplex.blocked];
    double sign = basis.value[variable] > basis.upper[variable] ? -1 : 1;
    double[] multipliers = simplex.tableauMultipliers(variable);
    Arrays.setAll(multipliers, i -> sign * multipliers[i]);
    Int least =
        new SafeBound(simplex.lp, LinearForm.EMPTY, multipliers, 1, lower, upper, budget).least;
    return least != null && least.signum() > 0;
  }

  /** The multipliers are those of the scaled rows, in some unit. */
  SafeBound(
      FloatProgram lp,
      LinearForm objective,
      double[] multipliers,
      double unit,
      long[] lower,
      long[] upper,
      Budget budget) {
    int places = 0;
    for (int i = 0; i < multipliers.length; i++) {
      if (isUseful(lp, i, multipliers[i])) {
        places = Math.max(places, PLACES + Math.getExponent(lp.scale[lp.n + i] / unit));
      }
    }
    shift = places;
    rests = new Int[lp.n];
    Arrays.fill(rests, Int.ZERO);
    Int power = Int.of(ONE.shiftLeft(shift));
    for (int t = 0; t < objective.size(); t++) {
      rests[objective.variableAt(t)] = Int.of(objective.coefficientAt(t)).times(power);
    }
    Int sum = Int.ZERO;
    long work = 25L * lp.n + 4L * multipliers.length;
    for (int i = 0; i < multipliers.length; i++) {
      if (isUseful(lp, i, multipliers[i])) {
        Constraint row = lp.rows.get(i);
        Int multiplier =
            Int.of(Integers.nearest(Math.scalb(multipliers[i] * unit / lp.scale[lp.n + i], shift)));
        sum =
            sum.plus(
                multiplier.times(
                    Int.of(requireNonNull(multipliers[i] > 0 ? row.lower() : row.upper()))));
        LinearForm form = row.form();
        for (int t = 0; t < form.size(); t++) {
          int j = form.variableAt(t);
          rests[j] = rests[j].minus(Int.of(form.coefficientAt(t)).times(multiplier));
        }
        work += 80 + (shift < 55 ? 15L : 60L) * form.size();
      }
    }
    budget.spend(work);
    least = withColumns(sum, lower, upper);
  }

  /** A multiplier whose side is missing counts as zero. */
  private static boolean isUseful(FloatProgram lp, int row, double multiplier) {
    return Math.abs(multiplier) > 1e-13
        && Math.abs(multiplier) < 1e30
        && Double.isFinite(multiplier > 0 ? lp.lower[lp.n + row] : lp.upper[lp.n + row]);
  }

  private @Nullable Int withColumns(Int ofRows, long[] lower, long[] upper) {
    Int sum = ofRows;
    for (int j = 0; j < rests.length; j++) {
      long end = rests[j].signum() == 0 ? 0 : rests[j].signum() > 0 ? lower[j] : upper[j];
      if (Math.abs(end) >= FloatProgram.INFINITE) {
        return null;
      }
      sum = end == 0 ? sum : sum.plus(rests[j].times(Int.of(end)));
    }
    return sum;
  }

  /** A double that is at most the bound. */
  public double value() {
    if (least == null) {
      return Double.NEGATIVE_INFINITY;
    }
    int excess = Math.max(0, least.bitLength() - 52);
    return Math.scalb(least.toBig().shiftRight(excess).doubleValue(), excess - shift);
  }
}
