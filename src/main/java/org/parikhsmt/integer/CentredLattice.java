package org.parikhsmt.integer;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.Emptiness;
import org.parikhsmt.automaton.Trimmed;
import org.parikhsmt.lattice.Lll;
import org.parikhsmt.lattice.WordLattice;
import org.parikhsmt.limit.Budget;

/**
 * The integer solutions of a bounded system's rows, as a lattice and one more vector to shift it.
 *
 * <p>A solution x is the point with coordinates {@code scale_i * (u_i - 2 x_i)}. The scales make
 * the box {@code 0 <= x <= u} nearly a cube around the origin, so points inside it are short.
 *
 * <p>The kernel comes out of one LLL reduction with heavily weighted rows, not out of {@link
 * org.parikhsmt.lattice.Euclid}: enumeration needs it reduced in this norm anyway.
 */
final class CentredLattice {
  private final Trimmed system;
  private final Budget budget;
  private final long[] scales;

  /** Half the box's side along each coordinate. */
  private final long[] reach;

  /** A basis of the lattice, then the shift. */
  private final long[][] rows;

  private final WordLattice lattice;
  private @Nullable Emptiness solution;

  /** Empty if reduction shows no integer solution of the rows, or none in machine words. */
  static Optional<CentredLattice> of(Trimmed system, Budget budget) {
    int n = system.columns();
    long widest = 0;
    for (int i = 0; i < n; i++) {
      widest = Math.max(widest, system.range(i).longValueExact());
    }
    long[] scales = new long[n];
    for (int i = 0; i < n; i++) {
      scales[i] = Math.round(4.0 * (double) widest / system.range(i).doubleValue());
    }
    BigInteger tag = BigInteger.valueOf(8 * widest * n);
    BigInteger[][] embedding = embed(system, scales, tag);
    Lll.reduce(embedding, embedding[0].length, budget);
    return extract(embedding, n, tag).map(rows -> new CentredLattice(system, scales, rows, budget));
  }

  /** A vector for each column and one for b: its point, a tag on b, and heavily weighted rows. */
  private static BigInteger[][] embed(Trimmed system, long[] scales, BigInteger tag) {
    int n = scales.length;
    BigInteger weight = tag.shiftLeft(6);
    BigInteger[][] vectors = new BigInteger[n + 1][n + 1 + system.rows()];
    for (int i = 0; i <= n; i++) {
      Arrays.fill(vectors[i], ZERO);
      for (int j = 0; j < system.rows(); j++) {
        vectors[i][n + 1 + j] = weight.multiply(i < n ? system.coefficient(j, i) : system.side(j));
      }
    }
    for (int i = 0; i < n; i++) {
      vectors[i][i] = BigInteger.valueOf(2 * scales[i]);
      vectors[n][i] = BigInteger.valueOf(scales[i]).multiply(system.range(i));
    }
    vectors[n][n] = tag;
    return vectors;
  }

  /** The reduced vectors that satisfy the rows: those without b, then one that takes b once. */
  private static Optional<long[][]> extract(BigInteger[][] vectors, int n, BigInteger tag) {
    List<long[]> rows = new ArrayList<>();
    BigInteger[] shift = null;
    for (BigInteger[] vector : vectors) {
      if (Arrays.stream(vector, n + 1, vector.length).anyMatch(entry -> entry.signum() != 0)) {
        continue;
      }
      if (shift == null && vector[n].abs().equals(tag)) {
        shift = vector[n].signum() > 0 ? vector : negated(vector);
      } else if (vector[n].signum() == 0) {
        words(vector, n).ifPresent(rows::add);
      }
    }
    if (shift == null) {
      return Optional.empty();
    }
    return words(shift, n)
        .map(
            last -> {
              rows.add(last);
              return rows.toArray(new long[0][]);
            });
  }

  private static BigInteger[] negated(BigInteger[] vector) {
    return Arrays.stream(vector).map(BigInteger::negate).toArray(BigInteger[]::new);
  }

  private static Optional<long[]> words(BigInteger[] vector, int n) {
    return Arrays.stream(vector, 0, n).allMatch(e -> e.abs().doubleValue() <= WordLattice.LARGEST)
        ? Optional.of(Arrays.stream(vector, 0, n).mapToLong(BigInteger::longValue).toArray())
        : Optional.empty();
  }

  private CentredLattice(Trimmed system, long[] scales, long[][] rows, Budget budget) {
    this.system = system;
    this.scales = scales;
    this.rows = rows;
    this.budget = budget;
    reach = new long[scales.length];
    Arrays.setAll(reach, i -> scales[i] * system.range(i).longValue());
    lattice = new WordLattice(rows, scales.length, budget);
    tryPoint(new double[0]);
  }

  int dimension() {
    return rows.length - 1;
  }

  /** The basis and, as its last row, the shift. */
  WordLattice lattice() {
    return lattice;
  }

  /** The solution that {@link #tryPoint} has found, if any. */
  @Nullable Emptiness solution() {
    return solution;
  }

  /**
   * The squared distance, within the lattice's span, at which to look: a multiple of where the
   * nearest point is to be expected, but no further than the box's corners. The shift must be
   * size-reduced.
   */
  double squaredRadius(double growth) {
    int d = dimension();
    double logVolume = 0;
    for (int k = 0; k < d; k++) {
      logVolume += StrictMath.log(lattice.square(k));
    }
    // Gauss's heuristic: the ball that holds one point has the volume of the lattice's cell.
    double expected = (d + 4) / (2 * Math.PI * Math.E) * StrictMath.exp(logVolume / Math.max(1, d));
    // A column with an odd range is never at the centre.
    double least = -squaredHeight();
    for (int i = 0; i < scales.length; i++) {
      least += system.range(i).testBit(0) ? (double) scales[i] * (double) scales[i] : 0;
    }
    return Math.min(squaredCorner(), 1.2 * growth * Math.max(expected, least));
  }

  /** Whether that radius takes in the whole box. */
  boolean isWholeBox(double growth) {
    return squaredRadius(growth) >= squaredCorner();
  }

  private double squaredCorner() {
    double corner = 0;
    for (long side : reach) {
      corner += (double) side * (double) side;
    }
    return corner * 1.0001 - squaredHeight();
  }

  /** The squared distance from the origin to the space that holds all the points. */
  private double squaredHeight() {
    int d = dimension();
    double height = 0;
    for (long entry : rows[d]) {
      height += (double) entry * (double) entry;
    }
    for (int k = 0; k < d; k++) {
      height -= lattice.mu(d, k) * lattice.mu(d, k) * lattice.square(k);
    }
    return height;
  }

  /** Whether the shift plus a combination of the basis is a solution, checked exactly. */
  boolean tryPoint(double[] combination) {
    long[] point = new long[scales.length];
    for (int i = 0; i < point.length; i++) {
      budget.spend(combination.length);
      point[i] = rows[dimension()][i];
      for (int k = 0; k < combination.length; k++) {
        point[i] += ((long) combination[k]) * rows[k][i];
      }
      if (Math.abs(point[i]) > reach[i]) {
        return false;
      }
    }
    BigInteger[] counts = new BigInteger[point.length];
    Arrays.setAll(counts, i -> BigInteger.valueOf((reach[i] - point[i]) / (2 * scales[i])));
    if (!system.holdsAt(counts)) {
      return false;
    }
    solution = system.accept(counts);
    return true;
  }
}
