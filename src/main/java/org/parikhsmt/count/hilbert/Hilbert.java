package org.parikhsmt.count.hilbert;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Equations;
import org.parikhsmt.linear.LinearForm;

/**
 * The minimal natural solutions of linear equations, by project and lift.
 *
 * <p>The integer solutions of {@code A x = t b} form a lattice in (t, x). Its coordinates are made
 * non-negative one at a time, and after each the vectors at hand are the Hilbert basis of the
 * lattice's projection onto the coordinates done. In the end the vectors with t = 0 are the Hilbert
 * basis of {@code A x = 0}, and those with t = 1 the minimal solutions. None with a larger t is
 * ever formed.
 */
public final class Hilbert {
  private final int dimension;
  private final Lattice lattice;
  private final Budget budget;
  private final Consumer<Supplier<String>> progress;

  /** The coordinates that are done. Coordinate 0 is t, and comes first. */
  private final BitSet done = new BitSet();

  private List<BigInteger[]> vectors = new ArrayList<>();

  private Hilbert(
      Equations equations,
      boolean homogeneous,
      Budget budget,
      Consumer<Supplier<String>> progress) {
    this.budget = budget;
    this.progress = progress;
    Equations plain = equations.withoutUpperBounds();
    dimension = plain.columns() + 1;
    lattice = new Lattice(dimension, budget);
    if (homogeneous) {
      lattice.remove(vector -> vector[0]);
    }
    for (int j = 0; j < plain.rows().size(); j++) {
      BigInteger side = plain.rightSide().get(j);
      LinearForm row = plain.rows().get(j).renamed(c -> c + 1);
      lattice.remove(vector -> row.valueAt(vector).subtract(side.multiply(vector[0])));
    }
    done.set(0);
  }

  /**
   * The solutions of {@code A x = 0} that are not the sum of two others; zero is not among them.
   */
  public static List<BigInteger[]> basis(
      Equations equations, Budget budget, Consumer<Supplier<String>> progress) {
    return new Hilbert(equations, true, budget, progress).lift(ZERO, equations.columns());
  }

  /**
   * The solutions of {@code A x = b} that are not another one plus a solution of {@code A x = 0}.
   */
  public static List<BigInteger[]> minimal(
      Equations equations, Budget budget, Consumer<Supplier<String>> progress) {
    Hilbert hilbert = new Hilbert(equations, false, budget, progress);
    BigInteger[] particular = hilbert.lattice.remove(vector -> vector[0]);
    if (particular == null || !particular[0].equals(ONE)) {
      return new ArrayList<>();
    }
    hilbert.vectors.add(particular);
    return hilbert.lift(ONE, equations.columns());
  }

  private List<BigInteger[]> lift(BigInteger t, int columns) {
    while (done.cardinality() < dimension) {
      int next = lattice.isTrivial() ? easiest() : lattice.finestCoordinate();
      BigInteger[] step = lattice.remove(vector -> vector[next]);
      if (step != null) {
        split(next, step);
      }
      vectors = Completion.run(vectors, done.stream().toArray(), next, budget, progress);
      if (step != null) {
        vectors.add(step);
      }
      done.set(next);
    }
    List<BigInteger[]> result = new ArrayList<>();
    for (BigInteger[] vector : vectors) {
      if (vector[0].equals(t)) {
        result.add(Arrays.copyOfRange(vector, 1, 1 + columns));
      }
    }
    return result;
  }

  /**
   * The step is zero on the coordinates done, so each vector can slide along it. Keeps the places
   * next to zero on either side.
   */
  private void split(int coordinate, BigInteger[] step) {
    List<BigInteger[]> nearest = new ArrayList<>();
    for (BigInteger[] vector : vectors) {
      BigInteger[] above = lattice.reduce(vector, vector[coordinate], step, step[coordinate]);
      nearest.add(above);
      if (above[coordinate].signum() > 0) {
        nearest.add(lattice.reduce(above, ONE, step, ONE));
      }
    }
    vectors = nearest;
  }

  /** The coordinate that promises the fewest sums: pairs of opposite sign, weighted by size. */
  private int easiest() {
    int best = -1;
    BigInteger least = ZERO;
    for (int c = done.nextClearBit(0); c < dimension; c = done.nextClearBit(c + 1)) {
      budget.spend(30L * vectors.size());
      BigInteger up = ZERO;
      BigInteger down = ZERO;
      for (BigInteger[] vector : vectors) {
        up = up.add(vector[c].max(ZERO));
        down = down.subtract(vector[c].min(ZERO));
      }
      BigInteger price = up.multiply(down);
      if (best < 0 || price.compareTo(least) < 0) {
        best = c;
        least = price;
      }
    }
    return best;
  }
}
