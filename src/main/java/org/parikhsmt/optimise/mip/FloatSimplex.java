package org.parikhsmt.optimise.mip;

import static org.parikhsmt.tuning.Parameter.REFACTOR_PIVOTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.IntList;

/**
 * The dual simplex in floating point, on a dense tableau of the rows that currently matter. Every
 * variable is boxed, so any basis becomes dual feasible by moving its other variables to the right
 * ends. It only proposes: {@link SafeBound} confirms what its multipliers prove.
 *
 * <p>Variables below n are the program's; n + r is row r of the pool, divided by its norm.
 */
final class FloatSimplex {
  static final double TOLERANCE = 1e-7;

  enum End {
    OPTIMAL,
    INFEASIBLE,
    /** The cost has passed the cutoff, or the pivots their limit. */
    STOPPED
  }

  /** A basic variable: its value, and its coefficients on the others. */
  static final class Line {
    int basic;
    double value;
    final double[] entries;

    Line(int basic, int width) {
      this.basic = basic;
      entries = new double[width];
    }
  }

  final int n;
  final List<WordRow> pool;
  final long[] lower;
  final long[] upper;
  final List<Line> lines = new ArrayList<>();

  /** The variable of each column, and its value. */
  final int[] columns;

  private final double[] values;

  /** The cost, with its reduced coefficients. */
  final Line objective;

  /** After {@link End#INFEASIBLE}, the line that cannot reach its bound. */
  Line failed;

  private final double[] costs;
  private final BitSet active = new BitSet();
  private final Budget budget;
  private final int[] candidates;
  private int sinceRefactoring;

  /** Shares the pool and the bounds with the caller. */
  FloatSimplex(double[] costs, List<WordRow> pool, long[] lower, long[] upper, Budget budget) {
    n = costs.length;
    this.costs = costs;
    this.pool = pool;
    this.lower = lower;
    this.upper = upper;
    this.budget = budget;
    columns = new int[n];
    values = new double[n];
    candidates = new int[n];
    objective = new Line(-1, n);
    failed = objective;
    Arrays.setAll(columns, j -> j);
    System.arraycopy(costs, 0, objective.entries, 0, n);
  }

  double end(int variable, boolean up) {
    if (variable < n) {
      return (double) (up ? upper[variable] : lower[variable]);
    }
    WordRow row = pool.get(variable - n);
    return (double) (up ? row.upper : row.lower) / row.norm;
  }

  /** The current values of the program's variables. */
  double[] point() {
    double[] point = new double[n];
    for (int j = 0; j < n; j++) {
      if (columns[j] < n) {
        point[columns[j]] = values[j];
      }
    }
    for (Line line : lines) {
      if (line.basic < n) {
        point[line.basic] = line.value;
      }
    }
    return point;
  }

  /** Solves under the current bounds, bringing in rows of the pool as they are violated. */
  End solve(double cutoff) {
    if (sinceRefactoring > budget.tuned(REFACTOR_PIVOTS)) {
      refactor();
    }
    for (int j = 0; j < n; j++) {
      double cost = objective.entries[j];
      double least = end(columns[j], false);
      move(
          j,
          cost > TOLERANCE || (cost >= -TOLERANCE && values[j] <= least)
              ? least
              : end(columns[j], true));
    }
    for (int left = 200 + 20 * (n + pool.size()); left > 0 && objective.value <= cutoff; left--) {
      Line line = mostViolated();
      if (line == null && !activateViolated()) {
        return End.OPTIMAL;
      }
      if (line != null && !repair(line)) {
        failed = line;
        return End.INFEASIBLE;
      }
    }
    return End.STOPPED;
  }

  private void move(int column, double value) {
    double change = value - values[column];
    if (change != 0) {
      budget.spend(5 + 2L * lines.size());
      values[column] = value;
      objective.value += change * objective.entries[column];
      for (Line line : lines) {
        line.value += change * line.entries[column];
      }
    }
  }

  /** Positive if the line is below its range, negative if above. */
  double shortfall(Line line) {
    return Math.max(0, end(line.basic, false) - line.value)
        - Math.max(0, line.value - end(line.basic, true));
  }

  /** By steepest edge. */
  private @Nullable Line mostViolated() {
    Line best = null;
    double bestScore = 0;
    long work = 10L * lines.size();
    for (Line line : lines) {
      double shortfall = shortfall(line);
      if (Math.abs(shortfall) > TOLERANCE + 1e-13 * Math.abs(line.value)
          && shortfall * shortfall > bestScore) {
        double norm = 1 + squaredLength(line.entries);
        work += n;
        if (shortfall * shortfall / norm > bestScore) {
          best = line;
          bestScore = shortfall * shortfall / norm;
        }
      }
    }
    budget.spend(work);
    return best;
  }

  /** In separate sums, as the compiler may not reorder one. */
  private static double squaredLength(double[] entries) {
    double a = 0;
    double b = 0;
    double c = 0;
    int j = 0;
    for (; j + 2 < entries.length; j += 3) {
      a += entries[j] * entries[j];
      b += entries[j + 1] * entries[j + 1];
      c += entries[j + 2] * entries[j + 2];
    }
    for (; j < entries.length; j++) {
      a += entries[j] * entries[j];
    }
    return a + b + c;
  }

  /** One dual step, which flips the columns that it passes; false if the line cannot get there. */
  private boolean repair(Line line) {
    double sign = Math.signum(shortfall(line));
    double target = end(line.basic, sign < 0);
    int count = 0;
    for (int j = 0; j < n; j++) {
      if (Math.abs(line.entries[j]) > 1e-9
          && end(columns[j], sign * line.entries[j] > 0) != values[j]) {
        candidates[count++] = j;
      }
    }
    for (; count > 0; count--) {
      budget.spend(4L * count);
      int best = cheapest(line, count);
      int column = candidates[best];
      double far = end(columns[column], sign * line.entries[column] > 0);
      if (sign * (target - line.value - (far - values[column]) * line.entries[column])
          <= TOLERANCE) {
        move(column, values[column] + (target - line.value) / line.entries[column]);
        pivot(line, column, target);
        return true;
      }
      move(column, far);
      candidates[best] = candidates[count - 1];
    }
    return false;
  }

  /** Harris's ratio test: the largest pivot among the ratios that are nearly the least. */
  private int cheapest(Line line, int count) {
    double limit = Double.POSITIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      limit =
          Math.min(
              limit,
              (Math.abs(objective.entries[candidates[k]]) + 1e-9)
                  / Math.abs(line.entries[candidates[k]]));
    }
    int best = 0;
    double largest = 0;
    for (int k = 0; k < count; k++) {
      double size = Math.abs(line.entries[candidates[k]]);
      if (size > largest && Math.abs(objective.entries[candidates[k]]) <= limit * size) {
        best = k;
        largest = size;
      }
    }
    return best;
  }

  private void pivot(Line line, int column, double leavingValue) {
    double inverse = 1 / line.entries[column];
    for (int j = 0; j < n; j++) {
      line.entries[j] *= -inverse;
    }
    line.entries[column] = inverse;
    int leaving = line.basic;
    line.basic = columns[column];
    line.value = values[column];
    columns[column] = leaving;
    values[column] = leavingValue;
    long work = 50 + 2L * n + eliminate(objective, column, line);
    for (Line other : lines) {
      work += other == line ? 0 : eliminate(other, column, line);
    }
    sinceRefactoring++;
    budget.spend(work);
  }

  private long eliminate(Line target, int column, Line source) {
    double factor = target.entries[column];
    target.entries[column] = 0;
    if (Math.abs(factor) < 1e-12) {
      return 2;
    }
    addMultiple(target.entries, factor, source.entries);
    return 10L + n / 3;
  }

  private static void addMultiple(double[] target, double factor, double[] source) {
    for (int j = 0; j < target.length; j++) {
      target[j] += factor * source[j];
    }
  }

  private boolean activateViolated() {
    double[] point = point();
    IntList violated = new IntList();
    long work = 5L * n;
    for (int r = active.nextClearBit(0); r < pool.size(); r = active.nextClearBit(r + 1)) {
      work += 5 + pool.get(r).variables.length;
      if (pool.get(r).violation(point) > 10 * TOLERANCE) {
        violated.add(r);
      }
    }
    activate(violated);
    budget.spend(work);
    return !violated.isEmpty();
  }

  private void activate(IntList rows) {
    budget.require(8L * n * (lines.size() + rows.size()));
    int[] places = new int[n];
    for (int j = 0; j < n; j++) {
      if (columns[j] < n) {
        places[columns[j]] = j;
      }
    }
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).basic < n) {
        places[lines.get(i).basic] = ~i;
      }
    }
    for (int k = 0; k < rows.size(); k++) {
      WordRow row = pool.get(rows.get(k));
      Line line = new Line(n + rows.get(k), n);
      long work = n;
      for (int i = 0; i < row.variables.length; i++) {
        int place = places[row.variables[i]];
        double factor = (double) row.coefficients[i] / row.norm;
        line.value += factor * (place >= 0 ? values[place] : lines.get(~place).value);
        if (place >= 0) {
          line.entries[place] += factor;
        } else {
          addMultiple(line.entries, factor, lines.get(~place).entries);
          work += n / 3;
        }
      }
      lines.add(line);
      active.set(rows.get(k));
      budget.spend(work);
    }
  }

  /** Sends the rows that do not bind back to the pool. */
  void purge() {
    lines.removeIf(
        line -> {
          if (line.basic >= n) {
            active.clear(line.basic - n);
          }
          return line.basic >= n;
        });
  }

  /** Removes the rows of the pool, from an index on, that do not bind. */
  void dropSlackRowsFrom(int first) {
    purge();
    int[] images = new int[pool.size()];
    List<WordRow> kept = new ArrayList<>();
    for (int r = 0; r < images.length; r++) {
      images[r] = kept.size();
      if (r < first || active.get(r)) {
        kept.add(pool.get(r));
      }
    }
    pool.clear();
    pool.addAll(kept);
    active.clear();
    for (int j = 0; j < n; j++) {
      if (columns[j] >= n) {
        columns[j] = n + images[columns[j] - n];
        active.set(columns[j] - n);
      }
    }
  }

  /** Builds the same basis from the rows again, without the rounding errors of its history. */
  private void refactor() {
    purge();
    BitSet wasBasic = new BitSet();
    lines.forEach(line -> wasBasic.set(line.basic));
    IntList binding = IntList.of(active.stream().toArray());
    lines.clear();
    active.clear();
    Arrays.setAll(columns, j -> j);
    Arrays.fill(values, 0);
    System.arraycopy(costs, 0, objective.entries, 0, n);
    objective.value = 0;
    sinceRefactoring = -binding.size();
    activate(binding);
    for (Line line : lines) {
      int best = -1;
      for (int j = wasBasic.nextSetBit(0); j >= 0; j = wasBasic.nextSetBit(j + 1)) {
        best = best < 0 || Math.abs(line.entries[j]) > Math.abs(line.entries[best]) ? j : best;
      }
      if (best >= 0 && Math.abs(line.entries[best]) > TOLERANCE) {
        wasBasic.clear(best);
        pivot(line, best, line.value);
      }
    }
  }
}
