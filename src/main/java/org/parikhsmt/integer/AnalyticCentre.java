package org.parikhsmt.integer;

import static org.parikhsmt.tuning.Parameter.NEWTON_STEPS;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;

/**
 * The point of {@code lower <= A y <= upper} that is furthest from the sides in the logarithmic
 * sense, by a primal-dual Newton method that may start outside. Floating point: only a guide.
 */
final class AnalyticCentre {

  final double[] point;

  /** The lower Cholesky factor of the Hessian, whose ellipsoid has the shape of the polytope. */
  final double[][] factor;

  private final double[][] matrix;
  private final int n;

  // Entry 2i is for the lower side of row i, and entry 2i + 1 for the upper; absent ones are
  // infinite.
  private final double[] sides;
  private final double[] slack;
  private final double[] dual;

  private AnalyticCentre(double[][] matrix, double[] sides, double[] start) {
    this.matrix = matrix;
    this.sides = sides;
    n = start.length;
    point = start.clone();
    factor = new double[n][n];
    slack = new double[sides.length];
    dual = new double[sides.length];
  }

  /** Uses as many columns as the start has entries. Null if it finds no interior point. */
  static @Nullable AnalyticCentre of(
      double[][] matrix, double[] sides, double[] start, Budget budget) {
    AnalyticCentre centre = new AnalyticCentre(matrix, sides, start);
    return centre.converge(budget) ? centre : null;
  }

  static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  private double distance(int side, double value) {
    return side % 2 == 0 ? value - sides[side] : sides[side] - value;
  }

  private boolean converge(Budget budget) {
    for (int side = 0; side < sides.length; side++) {
      double[] row = matrix[side / 2];
      slack[side] =
          Math.max(Math.abs(distance(side, dot(row, point, n))), Math.sqrt(dot(row, row, n)) + 0.5);
      dual[side] = 1 / slack[side];
    }
    boolean inside = false;
    double[] residual = new double[sides.length];
    for (int step = 0; step < budget.tuned(NEWTON_STEPS); step++) {
      budget.spend((long) n * n * (matrix.length + n) / 3 + 8L * n * matrix.length);
      double[] direction = assemble(residual, budget);
      if (!factorise(budget)) {
        return false;
      }
      solve(direction);
      double[] slackChange = new double[sides.length];
      double[] dualChange = new double[sides.length];
      double primalStep = 1;
      double dualStep = 1;
      double imbalance = 0;
      for (int side = 0; side < sides.length; side++) {
        if (Double.isFinite(sides[side])) {
          double change = dot(matrix[side / 2], direction, n);
          slackChange[side] = (side % 2 == 0 ? change : -change) + residual[side];
          dualChange[side] = (1 - dual[side] * slackChange[side]) / slack[side] - dual[side];
          primalStep =
              slackChange[side] < 0
                  ? Math.min(primalStep, -0.9 * slack[side] / slackChange[side])
                  : primalStep;
          dualStep =
              dualChange[side] < 0
                  ? Math.min(dualStep, -0.9 * dual[side] / dualChange[side])
                  : dualStep;
          imbalance = Math.max(imbalance, Math.abs(slackChange[side] / slack[side]));
        }
      }
      for (int k = 0; k < n; k++) {
        point[k] += primalStep * direction[k];
      }
      for (int side = 0; side < sides.length; side++) {
        slack[side] += primalStep * slackChange[side];
        dual[side] += dualStep * dualChange[side];
      }
      inside |= primalStep == 1;
      if (inside && dualStep == 1 && imbalance < 0.25) {
        return true;
      }
      if (!(primalStep > 1e-7)) {
        return false;
      }
    }
    return inside;
  }

  /** Fills in the Hessian and the residuals, and returns the right side of the Newton system. */
  private double[] assemble(double[] residual, Budget budget) {
    double[] rightSide = new double[n];
    for (double[] row : factor) {
      Arrays.fill(row, 0);
    }
    for (int i = 0; i < matrix.length; i++) {
      double[] row = matrix[i];
      double value = dot(row, point, n);
      double weight = 0;
      double pull = 0;
      for (int side = 2 * i; side < 2 * i + 2; side++) {
        if (Double.isFinite(sides[side])) {
          residual[side] = distance(side, value) - slack[side];
          weight += dual[side] / slack[side];
          pull += (side % 2 == 0 ? 1 : -1) * (1 - dual[side] * residual[side]) / slack[side];
        }
      }
      for (int j = 0; j < n; j++) {
        if (row[j] != 0) {
          rightSide[j] += pull * row[j];
          budget.tick(j);
          addMultiple(factor[j], weight * row[j], row, j + 1);
        }
      }
    }
    return rightSide;
  }

  private static void addMultiple(double[] target, double scale, double[] source, int length) {
    for (int k = 0; k < length; k++) {
      target[k] += scale * source[k];
    }
  }

  private boolean factorise(Budget budget) {
    for (int j = 0; j < n; j++) {
      double[] row = factor[j];
      budget.tick((long) j * j / 2);
      for (int k = 0; k < j; k++) {
        row[k] = (row[k] - dot(row, factor[k], k)) / factor[k][k];
      }
      // Cancellation can eat a pivot; a floor under it only damps the step in that direction.
      row[j] = Math.sqrt(Math.max(row[j] - dot(row, row, j), row[j] * 1e-15));
      if (!(row[j] > 0) || Double.isInfinite(row[j])) {
        return false;
      }
    }
    return true;
  }

  private void solve(double[] vector) {
    for (int j = 0; j < n; j++) {
      vector[j] = (vector[j] - dot(factor[j], vector, j)) / factor[j][j];
    }
    for (int j = n - 1; j >= 0; j--) {
      vector[j] /= factor[j][j];
      addMultiple(vector, -vector[j], factor[j], j);
    }
  }

  /** The centre of the ellipsoid's section at which the last coordinate has the given value. */
  double[] section(double last) {
    double[] shift = new double[n];
    shift[n - 1] = last - point[n - 1];
    double[] result = new double[n - 1];
    for (int j = n - 2; j >= 0; j--) {
      shift[j] = conditionalShift(j, shift);
      result[j] = point[j] + shift[j];
    }
    return result;
  }

  /** An integer point near the centre in the ellipsoid's norm (Babai's nearest plane). */
  double[] rounded() {
    double[] shift = new double[n];
    double[] result = new double[n];
    for (int j = n - 1; j >= 0; j--) {
      result[j] = Math.rint(point[j] + conditionalShift(j, shift));
      shift[j] = result[j] - point[j];
    }
    return result;
  }

  private double conditionalShift(int j, double[] shift) {
    double sum = 0;
    for (int k = j + 1; k < n; k++) {
      sum += factor[k][j] * shift[k];
    }
    return -sum / factor[j][j];
  }
}
