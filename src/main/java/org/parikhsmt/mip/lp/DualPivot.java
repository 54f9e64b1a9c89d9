package org.parikhsmt.mip.lp;

import java.util.Arrays;
import org.parikhsmt.math.IntList;

/**
 * One iteration of the dual simplex, with the update of the steepest edges (Forrest and Goldfarb
 * 1992).
 */
final class DualPivot {
  enum Result {
    DONE,
    /** Nothing can bring the variable to its bound. */
    BLOCKED,
    /** The row and the column disagree about the pivot, so the factors have lost accuracy. */
    UNSTABLE
  }

  /** The position's row of the inverse. */
  final double[] multipliers;

  private final Basis basis;
  private final RatioTest ratios;
  private final double[] row;
  private final IntList support = new IntList();
  private final double[] column;
  private final double[] other;

  DualPivot(Basis basis) {
    this.basis = basis;
    ratios = new RatioTest(basis);
    row = new double[basis.place.length];
    multipliers = new double[basis.head.length];
    column = new double[basis.head.length];
    other = new double[basis.head.length];
  }

  long collectWork() {
    long work = ratios.work + 300 + row.length + 6L * column.length;
    ratios.work = 0;
    return work;
  }

  /** Sends the basic variable at a position to the bound that it violates. */
  Result leave(int position) {
    int leaving = basis.head[position];
    boolean above = basis.value[leaving] > basis.upper[leaving];
    double target = above ? basis.upper[leaving] : basis.lower[leaving];
    computeRow(position);
    int entering = ratios.choose(row, support, basis.value[leaving] - target);
    if (entering < 0) {
      return Result.BLOCKED;
    }
    Arrays.fill(column, 0);
    basis.addColumn(entering, 1, column);
    basis.factors().solve(column);
    double pivot = column[position];
    double allowed = basis.factors().updates() > 0 ? 1e-7 : 0.1;
    if (!(Math.abs(pivot - row[entering]) <= allowed * Math.abs(pivot))) {
      return Result.UNSTABLE;
    }
    flip();
    double step = (basis.value[leaving] - target) / pivot;
    basis.objective += step * basis.reduced[entering];
    basis.move(column, step);
    updateReducedCosts(entering, leaving, above);
    updateWeights(position);
    basis.factors().update(position, column);
    basis.value[leaving] = target;
    basis.high[leaving] = above;
    basis.place[leaving] = -1;
    basis.place[entering] = position;
    basis.head[position] = entering;
    basis.setValue(position, basis.value[entering] + step);
    return Result.DONE;
  }

  private void computeRow(int position) {
    Arrays.fill(multipliers, 0);
    multipliers[position] = 1;
    basis.factors().solveTransposed(multipliers);
    Arrays.fill(row, 0);
    basis.addRows(multipliers, 1, row);
    support.clear();
    for (int k = 0; k < row.length; k++) {
      if (row[k] != 0 && basis.place[k] < 0) {
        support.add(k);
      }
    }
  }

  private void flip() {
    if (ratios.flips == 0) {
      return;
    }
    Arrays.fill(other, 0);
    for (int c = 0; c < ratios.flips; c++) {
      int k = ratios.candidates[c];
      basis.high[k] = basis.value[k] < basis.upper[k];
      double now = basis.high[k] ? basis.upper[k] : basis.lower[k];
      basis.addColumn(k, now - basis.value[k], other);
      basis.objective += (now - basis.value[k]) * basis.reduced[k];
      basis.value[k] = now;
    }
    basis.factors().solve(other);
    basis.move(other, 1);
  }

  private void updateReducedCosts(int entering, int leaving, boolean above) {
    double[] reduced = basis.reduced;
    double step = reduced[entering] / row[entering];
    if (above ? step < 0 : step > 0) {
      // The reduced cost is slightly wrong, and the step would go backwards.
      basis.cost[entering] -= reduced[entering];
      step = 0;
    }
    for (int s = 0; step != 0 && s < support.size(); s++) {
      reduced[support.get(s)] -= step * row[support.get(s)];
    }
    reduced[entering] = 0;
    reduced[leaving] = -step;
  }

  private void updateWeights(int position) {
    double own = 0;
    for (int i = 0; i < other.length; i++) {
      other[i] = multipliers[i];
      own += other[i] * other[i];
    }
    basis.factors().solve(other);
    double[] weight = basis.weight;
    double inverse = 1 / column[position];
    for (int i = 0; i < column.length; i++) {
      if (column[i] != 0) {
        double ratio = column[i] * inverse;
        double updated = weight[i] + ratio * (ratio * own - 2 * other[i]);
        weight[i] = updated > 1e-4 ? updated : 1e-4;
      }
    }
    weight[position] = Math.max(1e-4, own * inverse * inverse);
  }
}
