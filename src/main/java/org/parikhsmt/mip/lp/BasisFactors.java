package org.parikhsmt.mip.lp;

import java.util.Arrays;
import org.parikhsmt.math.IntList;

/**
 * The inverse of a basis, as triangular factors followed by one elementary matrix for each pivot
 * since. A basic variable's position is the row of its pivot, so solving permutes nothing.
 */
final class BasisFactors {
  /** Smaller numbers are taken for what rounding has left of a zero. */
  static final double NEGLIGIBLE = 1e-14;

  /** The work since it was last collected. */
  long work;

  private final int[] order;
  private final double[] inverses;
  private final int[] logicalRows;

  /** The steps whose multipliers are not all zero. */
  private final IntList lowerSteps = new IntList();

  private final SparseLines lower;
  private final SparseLines upperColumns = new SparseLines();
  private final SparseLines upperRows;

  /** For each update: its column without the pivot, the pivot's position, and its inverse. */
  private final SparseLines etas = new SparseLines();

  private final IntList etaRows = new IntList();
  private double[] etaInverses = new double[16];
  private final long factoringWork;
  private long updateWork;

  /** The elimination must have found a pivot for each of the chosen columns. */
  BasisFactors(Markowitz steps, SparseLines matrix, IntList chosen, boolean[] open) {
    order = steps.pivotRows.toArray();
    inverses = new double[order.length];
    lower = steps.lower;

    SparseLines byColumn = steps.upper.transposed(order.length);
    for (int step = 0; step < order.length; step++) {
      int column = steps.pivotColumns.get(step);
      inverses[step] = 1 / steps.pivots[step];
      for (int p = byColumn.start[column]; p < byColumn.start[column + 1]; p++) {
        upperColumns.add(order[byColumn.index[p]], byColumn.value[p]);
      }
      int line = chosen.get(column);
      for (int p = matrix.start[line]; p < matrix.start[line + 1]; p++) {
        if (!open[matrix.index[p]]) {
          upperColumns.add(matrix.index[p], matrix.value[p]);
        }
      }
      upperColumns.close();
      if (lower.length(step) > 0) {
        lowerSteps.add(step);
      }
    }
    upperRows = upperColumns.transposed(open.length);
    upperRows.rename(order);
    logicalRows = new int[open.length - order.length];
    for (int row = 0, count = 0; row < open.length; row++) {
      if (!open[row]) {
        logicalRows[count++] = row;
      }
    }
    factoringWork = steps.work + 20L * upperColumns.size() + 30L * open.length;
    work = factoringWork;
  }

  int updates() {
    return etaRows.size();
  }

  /** Whether the updates have cost the solves more than factoring afresh would. */
  boolean isWorn() {
    return updateWork > 2 * factoringWork;
  }

  /** Replaces the column at a position by one that has been {@linkplain #solve solved}. */
  void update(int position, double[] column) {
    for (int row = 0; row < column.length; row++) {
      if (row != position && Math.abs(column[row]) > NEGLIGIBLE) {
        etas.add(row, column[row]);
      }
    }
    etas.close();
    if (updates() == etaInverses.length) {
      etaInverses = Arrays.copyOf(etaInverses, 2 * updates());
    }
    etaInverses[updates()] = 1 / column[position];
    etaRows.add(position);
    work += column.length;
    updateWork += 3L * etas.size();
  }

  /** Takes back all updates but the first. */
  void truncate(int updates) {
    etas.truncate(updates);
    etaRows.truncate(updates);
  }

  /** Multiplies a column by the inverse, in place. */
  void solve(double[] x) {
    long entries = 0;
    for (int k = 0; k < lowerSteps.size(); k++) {
      double entry = x[order[lowerSteps.get(k)]];
      if (Math.abs(entry) > NEGLIGIBLE) {
        entries += lower.scatter(lowerSteps.get(k), -entry, x);
      }
    }
    for (int step = order.length - 1; step >= 0; step--) {
      double entry = x[order[step]];
      if (entry != 0) {
        entry = Math.abs(entry) > NEGLIGIBLE ? entry * inverses[step] : 0;
        x[order[step]] = entry;
        entries += entry == 0 ? 0 : 4 + upperColumns.scatter(step, -entry, x);
      }
    }
    for (int k = 0; k < etaRows.size(); k++) {
      int row = etaRows.get(k);
      if (Math.abs(x[row]) > NEGLIGIBLE) {
        x[row] *= etaInverses[k];
        entries += etas.scatter(k, -x[row], x);
      }
    }
    work += 2 * (entries + order.length + etaRows.size());
  }

  /** Multiplies a row by the inverse, in place. */
  void solveTransposed(double[] y) {
    for (int k = etaRows.size() - 1; k >= 0; k--) {
      y[etaRows.get(k)] = (y[etaRows.get(k)] - etas.dot(k, y)) * etaInverses[k];
    }
    long entries = (long) etas.size() + lower.size();
    for (int row : logicalRows) {
      if (Math.abs(y[row]) > NEGLIGIBLE) {
        entries += upperRows.scatter(row, -y[row], y);
      }
    }
    for (int step = 0; step < order.length; step++) {
      double entry = y[order[step]];
      if (entry != 0) {
        entry = Math.abs(entry) > NEGLIGIBLE ? entry * inverses[step] : 0;
        y[order[step]] = entry;
        entries += entry == 0 ? 0 : 4 + upperRows.scatter(order[step], -entry, y);
      }
    }
    for (int k = lowerSteps.size() - 1; k >= 0; k--) {
      y[order[lowerSteps.get(k)]] -= lower.dot(lowerSteps.get(k), y);
    }
    work += 2 * entries + y.length;
  }
}
