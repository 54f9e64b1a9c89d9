package org.parikhsmt.mip.lp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.IntList;

/**
 * A basis of a {@link FloatProgram}, with the values and reduced costs that it gives. Arrays are
 * indexed by variable, but for those that say they are by position in the basis.
 */
final class Basis {
  /** How far a value may be outside its bounds, and a reduced cost on the wrong side of zero. */
  static final double TOLERANCE = 1e-8;

  final FloatProgram lp;
  final int[] head;

  /** The position of a basic variable, and -1 for any other. */
  final int[] place;

  /** Whether a variable that is not basic is at its upper bound. */
  final boolean[] high;

  final double[] value;
  final double[] reduced;

  /** The costs, with the shifts that keep the basis dual feasible. */
  final double[] cost;

  /** By position: the squared norm of that row of the inverse, or an estimate of it. */
  final double[] weight;

  /** By position: the square of the distance from the value to its range. */
  final double[] violation;

  double[] lower;
  double[] upper;
  double objective;
  boolean shifted;
  private @Nullable BasisFactors factors;
  private final double[] dense;
  private long work;

  /** The basis of all logical variables. */
  Basis(FloatProgram lp) {
    this.lp = lp;
    int size = lp.n + lp.m();
    head = new int[lp.m()];
    place = new int[size];
    high = new boolean[size];
    value = new double[size];
    reduced = new double[size];
    cost = new double[size];
    weight = new double[lp.m()];
    violation = new double[lp.m()];
    dense = new double[lp.m()];
    lower = lp.lower;
    upper = lp.upper;
    Arrays.setAll(head, i -> lp.n + i);
    Arrays.setAll(place, k -> Math.max(-1, k - lp.n));
    Arrays.fill(weight, 1);
  }

  /** Takes over all but the factors from another basis of the same size. */
  void copy(Basis other) {
    System.arraycopy(other.head, 0, head, 0, head.length);
    System.arraycopy(other.weight, 0, weight, 0, head.length);
    System.arraycopy(other.violation, 0, violation, 0, head.length);
    System.arraycopy(other.place, 0, place, 0, place.length);
    System.arraycopy(other.high, 0, high, 0, place.length);
    System.arraycopy(other.value, 0, value, 0, place.length);
    System.arraycopy(other.reduced, 0, reduced, 0, place.length);
    System.arraycopy(other.cost, 0, cost, 0, place.length);
    objective = other.objective;
    shifted = other.shifted;
    work += 2L * place.length;
  }

  /** Makes these variables basic; there must be one for each row. */
  void choose(IntList basic, double[] weights) {
    Arrays.fill(place, -1);
    for (int i = 0; i < head.length; i++) {
      head[i] = basic.get(i);
      place[head[i]] = i;
      weight[i] = weights[i];
    }
    factors = null;
  }

  long collectWork() {
    long total = work + (factors == null ? 0 : factors.work);
    work = 0;
    if (factors != null) {
      factors.work = 0;
    }
    return total;
  }

  BasisFactors factors() {
    return factors != null ? factors : refactor();
  }

  /** Factors the basis afresh. Logical variables take the place of any dependent columns. */
  BasisFactors refactor() {
    boolean[] open = new boolean[head.length];
    IntList columns = new IntList();
    double[] old = weight.clone();
    for (int i = 0; i < head.length; i++) {
      open[i] = place[lp.n + i] < 0;
      if (head[i] < lp.n) {
        columns.add(head[i]);
      }
    }
    Markowitz steps = new Markowitz(lp.byColumn, columns, open);
    Arrays.setAll(head, i -> lp.n + i);
    for (int step = 0; step < steps.pivotRows.size(); step++) {
      head[steps.pivotRows.get(step)] = columns.get(steps.pivotColumns.get(step));
    }
    Arrays.setAll(weight, i -> place[head[i]] < 0 ? 1 : old[place[head[i]]]);
    Arrays.fill(place, -1);
    for (int i = 0; i < head.length; i++) {
      place[head[i]] = i;
    }
    if (steps.pivotRows.size() < columns.size()) {
      work += steps.work;
      return refactor();
    }
    factors = new BasisFactors(steps, lp.byColumn, columns, open);
    return factors;
  }

  /** Adds a multiple of a variable's column to a vector. */
  void addColumn(int variable, double factor, double[] into) {
    if (variable < lp.n) {
      work += 2L * lp.byColumn.scatter(variable, factor, into);
    } else {
      into[variable - lp.n] += factor;
    }
  }

  /** Adds a combination of the equations to a vector over the variables. */
  void addRows(double[] multipliers, double sign, double[] into) {
    for (int i = 0; i < multipliers.length; i++) {
      if (Math.abs(multipliers[i]) > BasisFactors.NEGLIGIBLE) {
        work += 6 + 2L * lp.byRow.scatter(i, sign * multipliers[i], into);
        into[lp.n + i] += sign * multipliers[i];
      }
    }
  }

  void computeReducedCosts() {
    BasisFactors inverse = factors();
    for (int i = 0; i < head.length; i++) {
      dense[i] = cost[head[i]];
    }
    inverse.solveTransposed(dense);
    System.arraycopy(cost, 0, reduced, 0, cost.length);
    addRows(dense, -1, reduced);
    for (int k : head) {
      reduced[k] = 0;
    }
    work += 4L * head.length;
  }

  /**
   * Puts each variable that is not basic at the bound that its reduced cost asks for. Where that
   * bound is missing, its cost is shifted instead.
   *
   * @return the largest such shift
   */
  double placeAtBounds() {
    double largest = 0;
    for (int k = 0; k < place.length; k++) {
      if (place[k] >= 0) {
        continue;
      }
      boolean hasLower = lower[k] > Double.NEGATIVE_INFINITY;
      boolean hasUpper = upper[k] < Double.POSITIVE_INFINITY;
      double d = reduced[k];
      high[k] = hasUpper && (!hasLower || d < -TOLERANCE || (d <= TOLERANCE && high[k]));
      value[k] = high[k] ? upper[k] : hasLower ? lower[k] : 0;
      if ((d > TOLERANCE && !hasLower) || (d < -TOLERANCE && !hasUpper)) {
        largest = Math.max(largest, Math.abs(d));
        shift(k, -d);
      }
    }
    work += 5L * place.length;
    return largest;
  }

  /** Changes the cost of a variable that is not basic. */
  void shift(int variable, double amount) {
    cost[variable] += amount;
    reduced[variable] += amount;
    shifted = true;
  }

  void computeValues() {
    Arrays.fill(dense, 0);
    objective = 0;
    for (int k = 0; k < place.length; k++) {
      if (value[k] != 0 && place[k] < 0) {
        addColumn(k, -value[k], dense);
        objective += value[k] * lp.cost[k];
      }
    }
    factors().solve(dense);
    for (int i = 0; i < head.length; i++) {
      setValue(i, dense[i]);
      objective += dense[i] * lp.cost[head[i]];
    }
    work += 2L * place.length + 6L * head.length;
  }

  void setValue(int position, double now) {
    int k = head[position];
    value[k] = now;
    double outside = now < lower[k] ? lower[k] - now : now - upper[k];
    violation[position] = outside > TOLERANCE + 1e-13 * Math.abs(now) ? outside * outside : 0;
  }

  /** Takes a multiple of a solved column from the basic values. */
  void move(double[] column, double step) {
    for (int i = 0; i < column.length; i++) {
      if (column[i] != 0) {
        setValue(i, value[head[i]] - step * column[i]);
        work += 5;
      }
    }
  }

  /** The position whose violation is greatest along its edge; -1 if there is none. */
  int mostViolated() {
    int best = -1;
    double bestScore = 0;
    for (int i = 0; i < violation.length; i++) {
      if (violation[i] > bestScore * weight[i]) {
        best = i;
        bestScore = violation[i] / weight[i];
      }
    }
    return best;
  }
}
