package org.parikhsmt.integer;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.FIRST_BOX_BITS;
import static org.parikhsmt.tuning.Parameter.LAST_BOX_BITS;
import static org.parikhsmt.tuning.Parameter.ROUNDING_NODES;
import static org.parikhsmt.tuning.Parameter.ROUNDING_VARIABLES;
import static org.parikhsmt.tuning.Parameter.ROUNDING_WEIGHT;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.lattice.Lll;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.tuning.Tuning;

/**
 * The tactic that looks for a solution near the middle of the polyhedron, in floating point: it
 * reduces the lattice to the shape at the analytic centre, and fixes the thinnest coordinates
 * first, centring again after each. It can only find solutions, and checks each one exactly.
 */
final class Rounding {

  private final Elimination elimination;
  private final Query query;

  /** The half-width, in bits, of the box that stands in for unbounded directions. */
  private int boxBits;

  // The polytope of the current box, in the coordinates y with x = sum of y[k] * basis[k].
  private double[][] matrix = new double[0][];
  private BigInteger[][] basis = new BigInteger[0][];
  private double[] values = new double[0];
  private final Deque<Node> path = new ArrayDeque<>();
  private int nodesLeft;

  /** A section of the polytope, and how many values of its last coordinate have been tried. */
  private static final class Node {
    final AnalyticCentre centre;
    final double[] sides;
    int tried;

    Node(AnalyticCentre centre, double[] sides) {
      this.centre = centre;
      this.sides = sides;
    }
  }

  private Rounding(Elimination elimination, Query query) {
    this.elimination = elimination;
    this.query = query;
    boxBits = query.budget().tuned(FIRST_BOX_BITS);
  }

  /** The equations must have been eliminated, under the given share. */
  static void enter(Elimination elimination, Query query, Race<Feasibility> race, Share before) {
    Tuning tuning = query.budget().tuning();
    double ease =
        Math.min(1, (double) tuning.get(ROUNDING_VARIABLES) / elimination.system().variables());
    Rounding rounding = new Rounding(elimination, query);
    race.enter(
        before.followedBy(tuning.fraction(ROUNDING_WEIGHT) * ease * ease * ease),
        () -> rounding.resume().offerTo(race));
  }

  private Feasibility resume() {
    for (;
        boxBits <= query.budget().tuned(LAST_BOX_BITS);
        boxBits += Math.max(5, (3 * boxBits + 1) / 7)) {
      BigInteger[] point = path.isEmpty() ? start(Math.scalb(1.0, boxBits)) : null;
      while (point == null && !path.isEmpty() && nodesLeft > 0) {
        point = descend();
      }
      if (point != null) {
        return new Feasibility.Feasible(elimination.back(point), "rounding");
      }
      path.clear();
    }
    return new Feasibility.Undecided("no solution near the centre");
  }

  private BigInteger @Nullable [] start(double radius) {
    List<Constraint> rows = elimination.system().constraints();
    int n = elimination.system().variables();
    // The dense matrices are paid for first, so that a short turn does not allocate them.
    long cells = (rows.size() + 4L * n) * n;
    query.budget().require(8 * cells);
    query.budget().spend(4 * cells);
    double[] sides = new double[2 * (rows.size() + n)];
    for (int i = 0; i < rows.size() + n; i++) {
      // Half a unit of room adds no integer point, and gives a flat polytope an interior.
      sides[2 * i] =
          i < rows.size() ? side(rows.get(i).lower(), Double.NEGATIVE_INFINITY) - 0.5 : -radius;
      sides[2 * i + 1] =
          i < rows.size() ? side(rows.get(i).upper(), Double.POSITIVE_INFINITY) + 0.5 : radius;
    }
    basis = new BigInteger[n][n];
    for (int k = 0; k < n; k++) {
      Arrays.fill(basis[k], ZERO);
      basis[k][k] = ONE;
    }
    AnalyticCentre centre = centre(sides);
    if (centre != null) {
      reduceTo(centre.factor);
      centre = centre(sides);
    }
    values = new double[n];
    nodesLeft = query.budget().tuned(ROUNDING_NODES) * n;
    return centre == null ? null : enter(centre, sides);
  }

  private static double side(@Nullable BigInteger value, double absent) {
    return value == null ? absent : value.doubleValue();
  }

  private @Nullable AnalyticCentre centre(double[] sides) {
    List<Constraint> rows = elimination.system().constraints();
    int n = basis.length;
    double[][] vectors = new double[n][n];
    matrix = new double[rows.size() + n][n];
    for (int k = 0; k < n; k++) {
      for (int v = 0; v < n; v++) {
        vectors[v][k] = basis[k][v].doubleValue();
      }
    }
    for (int i = 0; i < rows.size(); i++) {
      LinearForm form = rows.get(i).form();
      query.budget().spend((long) n * form.size());
      for (int term = 0; term < form.size(); term++) {
        double coefficient = form.coefficientAt(term).doubleValue();
        for (int k = 0; k < n; k++) {
          matrix[i][k] += coefficient * vectors[form.variableAt(term)][k];
        }
      }
    }
    System.arraycopy(vectors, 0, matrix, rows.size(), n);
    return AnalyticCentre.of(matrix, sides, new double[n], query.budget());
  }

  /** Reduces the basis in the norm of the ellipsoid that has this Cholesky factor. */
  private void reduceTo(double[][] factor) {
    int n = basis.length;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < n; k++) {
      least = Math.min(least, factor[k][k]);
    }
    BigInteger[][] rows = new BigInteger[n][2 * n];
    for (int k = 0; k < n; k++) {
      for (int j = 0; j < n; j++) {
        double entry = Math.max(-1e30, Math.min(1e30, Math.rint(factor[k][j] / least * 64)));
        rows[k][j] =
            Math.abs(entry) < 1e18
                ? BigInteger.valueOf((long) entry)
                : new BigDecimal(entry).toBigInteger();
      }
      System.arraycopy(basis[k], 0, rows[k], n, n);
    }
    Lll.reduce(rows, n, query.budget());
    for (int k = 0; k < n; k++) {
      basis[k] = Arrays.copyOfRange(rows[k], n, 2 * n);
    }
  }

  /** Tries the next value of the deepest section's last coordinate: the nearest, then the other. */
  private BigInteger @Nullable [] descend() {
    Node node = path.element();
    int last = node.centre.point.length - 1;
    if (node.tried == 2 || last == 0) {
      path.pop();
      return null;
    }
    double middle = node.centre.point[last];
    double nearest = Math.rint(middle);
    values[last] = node.tried == 0 ? nearest : nearest + (middle > nearest ? 1 : -1);
    double[] sides = node.sides.clone();
    for (int side = 0; side < sides.length; side++) {
      sides[side] -= matrix[side / 2][last] * values[last];
    }
    AnalyticCentre centre =
        AnalyticCentre.of(matrix, sides, node.centre.section(values[last]), query.budget());
    node.tried++;
    nodesLeft--;
    return centre == null ? null : enter(centre, sides);
  }

  /** Pushes a section, and returns the solution to which its centre rounds, if it does. */
  private BigInteger @Nullable [] enter(AnalyticCentre centre, double[] sides) {
    path.push(new Node(centre, sides));
    double[] rounded = centre.rounded();
    for (int i = 0; i < matrix.length; i++) {
      double value = AnalyticCentre.dot(matrix[i], rounded, rounded.length);
      if (!(sides[2 * i] <= value && value <= sides[2 * i + 1])) {
        return null;
      }
    }
    BigInteger[] point = new BigInteger[basis.length];
    Arrays.fill(point, ZERO);
    for (int k = 0; k < basis.length; k++) {
      BigInteger y = BigInteger.valueOf((long) (k < rounded.length ? rounded[k] : values[k]));
      for (int v = 0; v < point.length; v++) {
        point[v] = point[v].add(y.multiply(basis[k][v]));
      }
    }
    return elimination.system().holdsAt(point) ? point : null;
  }
}
