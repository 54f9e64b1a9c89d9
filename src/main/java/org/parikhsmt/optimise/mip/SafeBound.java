package org.parikhsmt.optimise.mip;

import java.util.Arrays;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;

/**
 * An exact identity from rounded multipliers (after Neumaier and Shcherbina 2004): at every point,
 * {@code 2^shift * form = sum of multiplier * row + sum of rest * variable}. Whatever the
 * multipliers are, the box then gives a true bound on the form.
 */
final class SafeBound {
  final IntList rows = new IntList();
  final long[] multipliers;
  final long[] rests;
  final int shift;
  private final FloatSimplex lp;

  /**
   * Takes the multipliers from a line of the tableau, times a sign.
   *
   * @param form a coefficient for each variable
   * @param precision the most binary places to keep
   */
  SafeBound(
      long[] form,
      FloatSimplex.Line line,
      int sign,
      FloatSimplex lp,
      int precision,
      Budget budget) {
    this.lp = lp;
    double[] duals = new double[lp.n + 1];
    double size = 1;
    for (int j = 0; j <= lp.n; j++) {
      int variable = j < lp.n ? lp.columns[j] : line.basic;
      double dual = sign * (j < lp.n ? line.entries[j] : -1);
      size += j < lp.n ? (double) Math.abs(form[j]) : 0;
      if (variable >= lp.n && Math.abs(dual) > 1e-12 && Math.abs(dual) < WordRow.LARGEST) {
        duals[rows.size()] = dual / lp.pool.get(variable - lp.n).norm;
        rows.add(variable - lp.n);
        size += Math.abs(dual) + lp.pool.get(variable - lp.n).norm / 0x1p10;
      }
    }
    shift = Math.max(0, Math.min(precision, 59 - Math.getExponent(size)));
    rows.truncate(size < 0x1p59 ? rows.size() : 0);
    multipliers = new long[rows.size()];
    rests = new long[lp.n];
    Arrays.setAll(rests, j -> Math.multiplyExact(form[j], 1L << shift));
    long work = 10L * lp.n;
    for (int k = 0; k < multipliers.length; k++) {
      WordRow row = lp.pool.get(rows.get(k));
      multipliers[k] = Math.round(Math.scalb(duals[k], shift));
      for (int i = 0; i < row.variables.length; i++) {
        rests[row.variables[i]] =
            Math.subtractExact(
                rests[row.variables[i]], Math.multiplyExact(multipliers[k], row.coefficients[i]));
      }
      work += 20 + 2L * row.variables.length;
    }
    budget.spend(work);
  }

  /** The least value of {@code 2^shift * form} within the current bounds. */
  Int least() {
    Int sum = Int.ZERO;
    for (int k = 0; k < multipliers.length; k++) {
      WordRow row = lp.pool.get(rows.get(k));
      sum =
          sum.plus(
              Int.of(multipliers[k]).times(Int.of(multipliers[k] > 0 ? row.lower : row.upper)));
    }
    for (int j = 0; j < rests.length; j++) {
      long end = rests[j] > 0 ? lp.lower[j] : lp.upper[j];
      sum = end == 0 ? sum : sum.plus(Int.of(rests[j]).times(Int.of(end)));
    }
    return sum;
  }

  /** For the zero form: whether no point within the bounds satisfies the rows. */
  boolean refutes() {
    return least().signum() > 0;
  }
}
