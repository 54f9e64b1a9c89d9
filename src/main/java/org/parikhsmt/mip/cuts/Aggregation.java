package org.parikhsmt.mip.cuts;

import static org.parikhsmt.tuning.Parameter.AGGREGATED_ROWS;
import static org.parikhsmt.tuning.Parameter.NARROW_VALUES;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.parikhsmt.mip.lp.FloatProgram;

/**
 * Sums of a few rows, to be rounded or paired (Marchand and Wolsey 2001). Starting from each row,
 * it cancels the column with many values that is furthest from its bounds. A column with a
 * <em>variable bound</em>, such as {@code x <= 40 y}, may be measured from that. This finds the
 * covers of knapsacks and flows, and the inequalities of paths.
 */
final class Aggregation {
  private final Site site;
  private final FloatProgram lp;
  private final MixedRounding rounding;
  private final SequentialPairing pairing;
  private final RowSum sum;
  private final RowSum substituted;

  /** For each column, the place in its sparse column of its nearest variable bound; or -1. */
  private final int[] variableBounds;

  /** The columns that are no nearer to a bound of their own than to that. */
  private final BitSet nearVariableBound = new BitSet();

  /** For each column with many values, the scaled distance to its nearest bound of either kind. */
  private final double[] distances;

  Aggregation(Site site, MixedRounding rounding) {
    this.site = site;
    this.rounding = rounding;
    lp = site.lp;
    pairing = new SequentialPairing(site);
    sum = new RowSum(site);
    substituted = new RowSum(site);
    variableBounds = new int[lp.n];
    distances = new double[lp.n];
    Arrays.fill(variableBounds, -1);
    for (int j = 0; j < lp.n; j++) {
      if (isWide(j)) {
        findVariableBound(j);
      }
    }
  }

  private boolean isWide(int column) {
    return site.upper[column] - site.lower[column]
        > (site.whole.get(column) ? site.budget.tuned(NARROW_VALUES) : 0);
  }

  private double slack(int row) {
    return site.distance(lp.n + row) / lp.scale[lp.n + row];
  }

  /** Only one with a fractional switch can help. */
  private void findVariableBound(int column) {
    double own = site.distance(column) / lp.scale[column];
    double nearest = Double.POSITIVE_INFINITY;
    for (int p = lp.byColumn.start[column]; p < lp.byColumn.start[column + 1]; p++) {
      int row = lp.byColumn.index[p];
      int first = lp.byRow.start[row];
      int other =
          lp.byRow.length(row) != 2
              ? column
              : lp.byRow.index[first] + lp.byRow.index[first + 1] - column;
      double distance = slack(row) / Math.abs(lp.byColumn.value[p]);
      if (!isWide(other)
          && site.whole.get(other)
          && distance < nearest
          && (site.isFractional(other) || distance < own - 1e-9)) {
        nearest = distance;
        variableBounds[column] = p;
      }
    }
    nearVariableBound.set(column, nearest < own + 1e-9);
    distances[column] = Math.min(own, nearest);
  }

  void separate() {
    for (int row = 0; row < site.givenRows; row++) {
      if (slack(row) < 0.1 && isPromising(row)) {
        roundFrom(row);
        pairFrom(row, 1);
        pairFrom(row, -1);
      }
    }
  }

  /** Whether it has a column that is strictly between its bounds. */
  private boolean isPromising(int row) {
    site.budget.spend(10 + 3L * lp.byRow.length(row));
    for (int p = lp.byRow.start[row]; p < lp.byRow.start[row + 1]; p++) {
      if (site.distance(lp.byRow.index[p]) > 1e-4) {
        return true;
      }
    }
    return false;
  }

  private void roundFrom(int start) {
    sum.clear();
    sum.addRow(start, 1);
    int rows = 0;
    do {
      int near = substitute(nearVariableBound::get);
      rounding.search(substituted);
      if (substitute(j -> nearVariableBound.get(j) || site.distance(j) > 1e-6) > near) {
        rounding.search(substituted);
      }
    } while (++rows < site.budget.tuned(AGGREGATED_ROWS) && extend(j -> true));
  }

  /** The pairing drops the terms that pull the sum down, so the path follows those. */
  private void pairFrom(int start, int sign) {
    sum.clear();
    sum.addRow(start, sign);
    pairing.clear();
    IntPredicate pullsDown = j -> site.isHigh(j) == sum.entries[j] > 0;
    int rows = 0;
    do {
      substitute(j -> !pullsDown.test(j) && site.distance(j) > 1e-6);
    } while (pairing.add(substituted)
        && ++rows < 3 * site.budget.tuned(AGGREGATED_ROWS)
        && extend(pullsDown));
  }

  /** Measures some columns of the sum from their variable bounds, and counts them. */
  private int substitute(IntPredicate wanted) {
    substituted.copy(sum);
    int count = 0;
    for (int s = 0; s < sum.support.size(); s++) {
      int j = sum.support.get(s);
      if (j < lp.n
          && variableBounds[j] >= 0
          && sum.entries[j] != 0
          && !isUsed(variableBounds[j])
          && wanted.test(j)) {
        cancel(substituted, j, variableBounds[j]);
        count++;
      }
    }
    return count;
  }

  private boolean isUsed(int place) {
    return sum.entries[lp.n + lp.byColumn.index[place]] != 0;
  }

  private void cancel(RowSum equation, int column, int place) {
    equation.addRow(lp.byColumn.index[place], -equation.entries[column] / lp.byColumn.value[place]);
  }

  private boolean extend(IntPredicate eligible) {
    int column = -1;
    int place = -1;
    double best = 1e-6;
    for (int s = 0; s < sum.support.size(); s++) {
      int j = sum.support.get(s);
      double harm = j < lp.n && sum.entries[j] != 0 ? distances[j] * Math.abs(sum.entries[j]) : 0;
      int own = harm > best && eligible.test(j) ? bestRow(j) : -1;
      if (own >= 0) {
        best = harm;
        column = j;
        place = own;
      }
    }
    if (column >= 0) {
      cancel(sum, column, place);
    }
    return column >= 0;
  }

  /** Of the rows that are tight, equations come first, and then short ones. */
  private int bestRow(int column) {
    int best = -1;
    double bestPrice = Double.POSITIVE_INFINITY;
    site.budget.spend(8L * lp.byColumn.length(column));
    for (int p = lp.byColumn.start[column]; p < lp.byColumn.start[column + 1]; p++) {
      int row = lp.byColumn.index[p];
      boolean equation = site.lower[lp.n + row] == site.upper[lp.n + row];
      double price = lp.byRow.length(row) + (equation ? 0 : 1e3) + (row < site.givenRows ? 0 : 1e4);
      if (price < bestPrice
          && !isUsed(p)
          && slack(row) < 1e-6
          && Math.abs(lp.byColumn.value[p]) > 1e-4) {
        best = p;
        bestPrice = price;
      }
    }
    return best;
  }
}
