package org.parikhsmt.integer;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.Integers;
import org.parikhsmt.simplex.Relaxation;
import org.parikhsmt.simplex.Row;

/**
 * Reduces a system to the constraints whose forms are bounded on it (after Bromberger 2018).
 *
 * <p>Those are the forms that vanish on the whole recession cone. The cone then has an integer ray
 * that moves away from the side of every other constraint, so any solution of the bounded part
 * becomes one of the system, far enough along that ray.
 */
final class BoundedPart {
  private static final long PRIME = 2_147_483_629L;

  private final LinearSystem whole;
  private final LinearSystem polytope;
  private final UnaryOperator<BigInteger[]> embed;
  private final BigInteger[] ray;

  /** Finds the bounded constraints, and keeps its progress when interrupted. */
  static final class Finder {
    private final Relaxation cone;
    private final BitSet bounded = new BitSet();

    Finder(LinearSystem system, Budget budget) {
      cone = new Relaxation(system, budget);
    }

    BoundedPart find(Budget budget) {
      return new BoundedPart(rows(), cone, budget);
    }

    LinearSystem rows() {
      // Ask for a ray that leaves every remaining side; a conflict names sides that none leaves.
      while (!cone.solve(this::direction)) {
        cone.blame(bounded);
      }
      return new LinearSystem(
          cone.system.variables(),
          bounded.stream().mapToObj(cone.system.constraints()::get).toList());
    }

    private Constraint direction(int index) {
      Constraint row = cone.system.constraints().get(index);
      if (row.lower() != null && row.upper() != null) {
        bounded.set(index);
      }
      if (bounded.get(index)) {
        return new Constraint(row.form(), ZERO, ZERO, row.origin());
      }
      return new Constraint(
          row.form(),
          row.lower() == null ? null : ONE,
          row.upper() == null ? null : ONE.negate(),
          row.origin());
    }
  }

  private BoundedPart(LinearSystem part, Relaxation cone, Budget budget) {
    whole = cone.system;
    ray = integerMultiple(cone, budget);

    if (hasFullRank(part, budget)) {
      polytope = part;
      embed = UnaryOperator.identity();
    } else {
      ChangeOfVariables frame = new ChangeOfVariables(part, budget);
      frame.dropLineality();
      frame.reduce();
      polytope = frame.system();
      embed = frame::back;
    }
  }

  /** A system with finitely many solutions, which has one exactly if the whole system has. */
  LinearSystem polytope() {
    return polytope;
  }

  /** A solution of the whole system, from one of the polytope. */
  BigInteger[] back(BigInteger[] solution) {
    BigInteger[] point = embed.apply(solution).clone();
    BigInteger steps = ZERO;
    for (Constraint row : whole.constraints()) {
      BigInteger value = row.form().valueAt(point);
      if (!row.admits(value)) {
        steps =
            steps.max(
                Integers.ceilDiv(row.nearest(value).subtract(value), row.form().valueAt(ray)));
      }
    }
    for (int v = 0; v < point.length; v++) {
      point[v] = point[v].add(steps.multiply(ray[v]));
    }
    return point;
  }

  private static BigInteger[] integerMultiple(Relaxation cone, Budget budget) {
    Int scale = Int.ONE;
    for (int v = 0; v < cone.system.variables(); v++) {
      Row row = cone.simplex.row(v);
      if (row != null) {
        scale = scale.times(row.denominator().floorDiv(scale.gcd(row.denominator(), budget)));
      }
    }
    BigInteger[] ray = new BigInteger[cone.system.variables()];
    for (int v = 0; v < ray.length; v++) {
      Row row = cone.simplex.row(v);
      ray[v] =
          (row == null
                  ? cone.simplex.floor(v).times(scale)
                  : row.sum().times(scale).floorDiv(row.denominator()))
              .toBig();
    }
    return ray;
  }

  /** Full rank modulo a prime proves full rank; a false "no" only costs time. */
  private static boolean hasFullRank(LinearSystem system, Budget budget) {
    int n = system.variables();
    long[][] pivots = new long[n][];
    int rank = 0;
    for (Constraint constraint : system.constraints()) {
      budget.spend(2L * n * n);
      long[] row = new long[n];
      for (int i = 0; i < constraint.form().size(); i++) {
        row[constraint.form().variableAt(i)] =
            constraint.form().coefficientAt(i).mod(BigInteger.valueOf(PRIME)).longValue();
      }
      for (int v = 0; v < n && rank < n; v++) {
        long factor = row[v];
        if (factor != 0 && pivots[v] == null) {
          pivots[v] = row;
          rank++;
          break;
        }
        for (int k = v; factor != 0 && k < n; k++) {
          row[k] = (row[k] * pivots[v][v] - factor * pivots[v][k]) % PRIME;
        }
      }
    }
    return rank == n;
  }
}
