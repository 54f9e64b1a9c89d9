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
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;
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
  private final int columns;
  private final int dimension;
  private final Sublattice lattice;
  private final Budget budget;

  /** The coordinates that are done or being lifted. Coordinate 0 is t, and comes first. */
  private final BitSet done = new BitSet();

  private List<BigInteger[]> vectors = new ArrayList<>();
  private @Nullable Completion completion;

  /**
   * Prepares the search. Without minimal solutions it keeps to t = 0; with them, it finds no vector
   * at all if the equations have no integer solution.
   */
  public Hilbert(EquationSystem equations, boolean withMinimal, Budget budget) {
    this.budget = budget;
    EquationSystem plain = equations.withoutUpperBounds();
    columns = equations.columns();
    dimension = plain.columns() + 1;
    lattice = new Sublattice(dimension, budget);
    if (!withMinimal) {
      lattice.remove(vector -> vector[0]);
    }
    for (int j = 0; j < plain.rows().size(); j++) {
      BigInteger side = plain.rightSide().get(j);
      LinearForm row = plain.rows().get(j).renamed(c -> c + 1);
      lattice.remove(vector -> row.valueAt(vector).subtract(side.multiply(vector[0])));
    }
    done.set(0);
    BigInteger[] particular = lattice.remove(vector -> vector[0]);
    if (particular != null && particular[0].equals(ONE)) {
      vectors.add(particular);
    } else if (withMinimal) {
      done.set(0, dimension);
    }
  }

  /** Goes on for about that much work, and says whether the search is finished. */
  public boolean advance(long work, Consumer<Supplier<String>> progress) {
    long start = budget.spent();
    while (completion != null || done.cardinality() < dimension) {
      if (budget.spent() - start > work) {
        return false;
      }
      progress.accept(this::describe);
      if (completion == null) {
        beginCoordinate();
      } else if (!completion.step()) {
        completion = null;
      }
    }
    return true;
  }

  private String describe() {
    return "coordinate "
        + done.cardinality()
        + " of "
        + dimension
        + ", "
        + vectors.size()
        + " vectors";
  }

  /** The non-zero solutions of {@code A x = 0} that are not the sum of two others. */
  public List<BigInteger[]> basis() {
    return withT(ZERO);
  }

  /** The solutions of {@code A x = b} that are not another one plus a vector of the basis. */
  public List<BigInteger[]> minimal() {
    return withT(ONE);
  }

  private List<BigInteger[]> withT(BigInteger t) {
    return vectors.stream()
        .filter(vector -> vector[0].equals(t))
        .map(vector -> Arrays.copyOfRange(vector, 1, 1 + columns))
        .toList();
  }

  private void beginCoordinate() {
    int next = lattice.isTrivial() ? easiest() : lattice.finestCoordinate();
    BigInteger[] step = lattice.remove(vector -> vector[next]);
    if (step != null) {
      split(next, step);
    }
    if (vectors.stream().anyMatch(vector -> vector[next].signum() < 0)) {
      completion = new Completion(vectors, done.stream().toArray(), next, budget);
      vectors = completion.kept();
    }
    if (step != null) {
      vectors.add(step);
    }
    done.set(next);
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
