package org.parikhsmt.count.hilbert;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.lattice.Euclid;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Integers;

/** A basis of a lattice, at first of all integer vectors, that is cut down one plane at a time. */
final class Sublattice {
  private final int dimension;
  private final Budget budget;
  private final List<BigInteger[]> basis = new ArrayList<>();

  Sublattice(int dimension, Budget budget) {
    this.dimension = dimension;
    this.budget = budget;
    budget.require(8L * dimension * dimension);
    for (int i = 0; i < dimension; i++) {
      budget.spend(dimension);
      BigInteger[] unit = new BigInteger[dimension];
      Arrays.fill(unit, ZERO);
      unit[i] = ONE;
      basis.add(unit);
    }
  }

  boolean isTrivial() {
    return basis.isEmpty();
  }

  /**
   * Keeps the vectors at which a linear function is zero. Returns a vector with the least positive
   * value, which with those generates the lattice as it was; null if nothing changed.
   */
  BigInteger @Nullable [] remove(Function<BigInteger[], BigInteger> function) {
    budget.spend(100L * basis.size());
    BigInteger[] values = basis.stream().map(function).toArray(BigInteger[]::new);
    int pivot =
        Euclid.isolate(
            values,
            (target, factor, source) ->
                basis.set(target, reduce(basis.get(target), factor, basis.get(source), ONE)),
            budget);
    if (pivot < 0) {
      return null;
    }
    BigInteger[] vector = basis.remove(pivot);
    return values[pivot].signum() > 0
        ? vector
        : Arrays.stream(vector).map(BigInteger::negate).toArray(BigInteger[]::new);
  }

  /** The vector less {@code floor(numerator / denominator)} steps. */
  BigInteger[] reduce(
      BigInteger[] vector, BigInteger numerator, BigInteger[] step, BigInteger denominator) {
    BigInteger times = Integers.floorDiv(numerator, denominator);
    if (times.signum() == 0) {
      budget.spend(20);
      return vector;
    }
    budget.spend(dimension * Integers.cost(times));
    BigInteger[] rest = new BigInteger[dimension];
    Arrays.setAll(rest, i -> vector[i].subtract(times.multiply(step[i])));
    return rest;
  }

  /** A coordinate that is not zero throughout, and moves in the smallest steps. */
  int finestCoordinate() {
    int best = -1;
    BigInteger finest = ZERO;
    for (int c = 0; c < dimension && !finest.equals(ONE); c++) {
      budget.spend(20L * basis.size());
      BigInteger gcd = ZERO;
      for (BigInteger[] vector : basis) {
        gcd = Integers.gcd(gcd, vector[c], budget);
      }
      if (gcd.signum() != 0 && (best < 0 || gcd.compareTo(finest) < 0)) {
        best = c;
        finest = gcd;
      }
    }
    return best;
  }
}
