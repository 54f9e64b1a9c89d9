package org.parikhsmt.lattice;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;

/**
 * Schnorr and Euchner's depth-first walk through the short combinations of a block of reduced rows,
 * projected away from the earlier rows. Coefficients are fixed from the last row to the first, each
 * zigzagging outwards from the value that adds the least length.
 */
public final class Enumeration {
  public static final int WORK_PER_NODE = 16;
  private static final int NODES_PER_CHARGE = 1 << 10;

  private final WordLattice lattice;
  private final int start;
  private final int size;
  private final Budget budget;

  /** The squared length allowed once the coefficients from k on are fixed. */
  private final double[] limits;

  private final double[] squares;
  private final double[][] mu;

  /** {@code sums[k][j]} is what the rows from j on contribute along direction k. */
  private final double[][] sums;

  /** The last row whose coefficient has changed since {@code sums[k]} was brought up to date. */
  private final int[] stale;

  private final double[] coefficients;
  private final double[] centres;
  private final double[] steps;
  private final double[] lengths;
  private int level;
  private long nodes;

  public Enumeration(WordLattice lattice, int start, int size, double[] limits, Budget budget) {
    this.lattice = lattice;
    this.start = start;
    this.size = size;
    this.limits = limits;
    this.budget = budget;
    squares = new double[size];
    mu = new double[size][size];
    sums = new double[size][size + 1];
    stale = new int[size + 1];
    coefficients = new double[size];
    centres = new double[size];
    steps = new double[size];
    lengths = new double[size + 1];
    for (int k = 0; k < size; k++) {
      squares[k] = lattice.square(start + k);
      stale[k] = size - 1;
      for (int j = k + 1; j < size; j++) {
        mu[k][j] = lattice.mu(start + j, start + k);
      }
    }
    budget.spend(200 + 3L * size * size);
  }

  public long nodes() {
    return nodes;
  }

  /** Offers the combinations whose sum with a size-reduced row is short, until one is taken. */
  public boolean near(int row, long mostNodes, Predicate<double[]> taker) {
    if (size == 0) {
      return false;
    }
    for (int k = 0; k < size; k++) {
      sums[k][size] = lattice.mu(row, start + k);
    }
    level = size - 1;
    centres[level] = -sums[level][size];
    coefficients[level] = Math.rint(centres[level]);
    steps[level] = centres[level] >= coefficients[level] ? 1 : -1;
    while (level < size && nodes < mostNodes) {
      if (advance(false) && taker.test(coefficients)) {
        return true;
      }
    }
    return false;
  }

  /** The shortest combination within the limits, other than zero; the limits shrink on the way. */
  double @Nullable [] shortest() {
    double[] best = null;
    coefficients[0] = 1;
    while (level < size) {
      if (advance(true)) {
        best = coefficients.clone();
        double shrink = 0.999 * lengths[0] / limits[0];
        for (int k = 0; k < size; k++) {
          limits[k] *= shrink;
        }
      }
    }
    return best;
  }

  /**
   * Walks on for a while, and tells whether it stopped at a whole combination.
   *
   * @param symmetric whether to leave out the negatives of the combinations
   */
  private boolean advance(boolean symmetric) {
    int k = level;
    if (k < 0) {
      k = 0;
      nextValue(0, symmetric);
    }
    int visited = 0;
    while (k < size && visited++ < NODES_PER_CHARGE) {
      double offset = coefficients[k] - centres[k];
      double length = lengths[k + 1] + offset * offset * squares[k];
      if (length <= limits[k]) {
        lengths[k] = length;
        if (--k < 0) {
          break;
        }
        descend(k);
      } else if (++k < size) {
        nextValue(k, symmetric);
      }
    }
    level = k;
    nodes += visited;
    budget.spend((long) WORK_PER_NODE * visited);
    return k < 0;
  }

  private void descend(int k) {
    double[] sum = sums[k];
    double[] along = mu[k];
    int last = Math.max(stale[k], k + 1);
    for (int j = last; j > k; j--) {
      sum[j] = sum[j + 1] + coefficients[j] * along[j];
    }
    if (k > 0) {
      stale[k - 1] = Math.max(stale[k - 1], last);
    }
    stale[k] = k + 1;
    double centre = -sum[k + 1];
    double nearest = Math.rint(centre);
    centres[k] = centre;
    coefficients[k] = nearest;
    steps[k] = Math.copySign(1, centre - nearest);
  }

  private void nextValue(int k, boolean symmetric) {
    if (symmetric && lengths[k + 1] == 0) {
      coefficients[k]++;
    } else {
      coefficients[k] += steps[k];
      steps[k] = -steps[k] - Math.copySign(1, steps[k]);
    }
  }
}
