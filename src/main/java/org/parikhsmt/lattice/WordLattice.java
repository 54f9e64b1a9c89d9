package org.parikhsmt.lattice;

import static org.parikhsmt.tuning.Parameter.LLL_DELTA;
import static org.parikhsmt.tuning.Parameter.SIZE_REDUCTION_PASSES;

import org.parikhsmt.limit.Budget;

/**
 * A lattice basis in machine words, with Gram-Schmidt in floating point after Schnorr and Euchner.
 *
 * <p>Row operations are exact and unimodular, so the rows are a basis of the same lattice whatever
 * the rounding does. A method returns false, having stopped between two such operations, when an
 * entry would grow too large or the precision does not suffice.
 */
public final class WordLattice {
  /** No entry may exceed this. */
  public static final double LARGEST = 0x1p52;

  private static final double ETA = 0.505;

  private final long[][] rows;
  private final int measured;
  private final Budget budget;
  private final double[][] mu;
  private final double[] squares;
  private final double[] products;

  /** For each row, a bound on its entries' absolute values. */
  private final double[] heights;

  /** For each row, how many of its leading coefficients in {@code mu} are up to date. */
  private final int[] fresh;

  /** Works on the given rows in place; only the first {@code measured} coordinates count. */
  public WordLattice(long[][] rows, int measured, Budget budget) {
    this.rows = rows;
    this.measured = measured;
    this.budget = budget;
    mu = new double[rows.length][rows.length];
    squares = new double[rows.length];
    products = new double[rows.length];
    heights = new double[rows.length];
    fresh = new int[rows.length];
    for (int k = 0; k < rows.length; k++) {
      heights[k] = height(rows[k]);
    }
  }

  public int size() {
    return rows.length;
  }

  /** The Gram-Schmidt coefficient of a reduced row on an earlier one. */
  public double mu(int row, int earlier) {
    return mu[row][earlier];
  }

  /** The squared length of a reduced row's part that is orthogonal to the earlier rows. */
  public double square(int row) {
    return squares[row];
  }

  /** LLL-reduces the rows before {@code end}, given that those before {@code start} are reduced. */
  public boolean reduce(int start, int end) {
    // Exact arithmetic needs fewer steps than this, so more mean that rounding has made a cycle.
    long steps = 1000 + 4000L * end * end;
    int k = start;
    while (k < end) {
      if (steps-- == 0 || !sizeReduce(k)) {
        return false;
      }
      // Summing from the front avoids the cancellation in a tiny squares[k].
      double rest = dot(k, k);
      for (int j = 0; j < k - 1; j++) {
        rest -= mu[k][j] * mu[k][j] * squares[j];
      }
      if (k > 0 && rest < budget.tuning().fraction(LLL_DELTA) * squares[k - 1]) {
        swap(k - 1, k);
        k--;
      } else {
        squares[k] = k == 0 ? rest : rest - mu[k][k - 1] * mu[k][k - 1] * squares[k - 1];
        if (!(squares[k] > 0)) {
          return false;
        }
        k++;
      }
    }
    return true;
  }

  /** Subtracts the nearest combination of the earlier rows, which must be reduced. */
  public boolean sizeReduce(int k) {
    double[] own = mu[k];
    for (int pass = 0; pass < budget.tuned(SIZE_REDUCTION_PASSES); pass++) {
      orthogonalise(k);
      double largest = 0;
      for (int j = k - 1; j >= 0; j--) {
        if (!(Math.abs(own[j]) <= ETA)) {
          double factor = Math.rint(own[j]);
          if (!combine(k, -factor, j)) {
            return false;
          }
          subtract(own, factor, mu[j], j);
          own[j] -= factor;
          largest = Math.max(largest, Math.abs(factor));
        }
      }
      if (largest == 0) {
        return true;
      }
      fresh[k] = 0;
    }
    return false;
  }

  /** Adds a multiple of one row to another; the rows from the target on are no longer reduced. */
  public boolean add(int target, long factor, int source) {
    forgetFrom(target);
    fresh[target] = 0;
    return combine(target, (double) factor, source);
  }

  /** Exchanges two rows; the rows from the first on are no longer reduced. */
  public void swap(int first, int second) {
    long[] row = rows[first];
    rows[first] = rows[second];
    rows[second] = row;
    double[] coefficients = mu[first];
    mu[first] = mu[second];
    mu[second] = coefficients;
    double height = heights[first];
    heights[first] = heights[second];
    heights[second] = height;
    int count = fresh[first];
    fresh[first] = fresh[second];
    fresh[second] = count;
    forgetFrom(Math.min(first, second));
  }

  private void forgetFrom(int changed) {
    for (int k = changed; k < rows.length; k++) {
      fresh[k] = Math.min(fresh[k], changed);
    }
  }

  private void orthogonalise(int k) {
    double[] own = mu[k];
    budget.spend(20 + k + (long) (k - fresh[k]) * (measured + k) / 2);
    for (int j = 0; j < k; j++) {
      if (j < fresh[k]) {
        products[j] = own[j] * squares[j];
      } else {
        products[j] = dot(k, j) - dot(mu[j], products, j);
        own[j] = products[j] / squares[j];
      }
    }
    fresh[k] = k;
  }

  private boolean combine(int target, double factor, int source) {
    if (!(heights[target] + Math.abs(factor) * heights[source] <= 0x1p24)) {
      heights[target] = height(rows[target]);
      heights[source] = height(rows[source]);
    }
    double height = heights[target] + Math.abs(factor) * heights[source];
    if (!(height <= LARGEST)) {
      return false;
    }
    heights[target] = height;
    long[] row = rows[target];
    long[] other = rows[source];
    long times = (long) factor;
    for (int c = 0; c < row.length; c++) {
      row[c] += times * other[c];
    }
    budget.spend(10 + row.length / 2);
    return true;
  }

  /** The inner product of two rows, rounded only at the end. */
  private double dot(int first, int second) {
    long[] a = rows[first];
    long[] b = rows[second];
    long low = 0;
    for (int c = 0; c < measured; c++) {
      low += a[c] * b[c];
    }
    if (heights[first] * heights[second] * measured < 0x1p62) {
      return (double) low;
    }
    // The wrapped sum is right modulo 2^64, and a rough sum tells how often it wrapped.
    double rough = 0;
    for (int c = 0; c < measured; c++) {
      rough += (double) a[c] * (double) b[c];
    }
    return Math.rint((rough - (double) low) * 0x1p-64) * 0x1p64 + (double) low;
  }

  private static double dot(double[] a, double[] b, int length) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < length; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (i < length ? a[i] * b[i] : 0);
  }

  private static void subtract(double[] a, double factor, double[] b, int length) {
    for (int i = 0; i < length; i++) {
      a[i] -= factor * b[i];
    }
  }

  private static double height(long[] row) {
    long most = 0;
    for (long entry : row) {
      most = Math.max(most, Math.abs(entry));
    }
    return (double) most;
  }
}
