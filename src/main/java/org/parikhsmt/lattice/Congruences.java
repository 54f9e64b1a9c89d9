package org.parikhsmt.lattice;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.math.Integers;

/**
 * The integer solutions of linear congruences: an offset plus a lattice with a triangular basis, as
 * in Howell's form. Every multiple of the common modulus is in the lattice, so entries stay below
 * it.
 */
public final class Congruences {
  private final BigInteger modulus;
  private final Budget budget;
  private final List<BigInteger[]> generators = new ArrayList<>();
  private final BigInteger[] offset;

  /** All integer vectors of a length. Each later modulus must divide this one. */
  public Congruences(int length, BigInteger modulus, Budget budget) {
    this.modulus = modulus;
    this.budget = budget;
    budget.require(60L * length * length);
    offset = unit(length, -1, ZERO);
    for (int i = 0; i < length; i++) {
      generators.add(unit(length, i, ONE));
    }
  }

  private BigInteger[] unit(int length, int index, BigInteger value) {
    budget.spend(2L * length);
    BigInteger[] vector = new BigInteger[length];
    Arrays.setAll(vector, i -> i == index ? value : ZERO);
    return vector;
  }

  /** Keeps the solutions of {@code term = 0} modulo a number; false if none is left. */
  public boolean restrict(Affine term, BigInteger divisor) {
    BigInteger[] values = new BigInteger[generators.size()];
    for (int k = 0; k < values.length; k++) {
      budget.spend(term.form().cost());
      values[k] = term.form().valueAt(generators.get(k)).mod(divisor);
    }
    int pivot = isolate(values);
    BigInteger missing = term.valueAt(offset).negate().mod(divisor);
    BigInteger common = pivot < 0 ? divisor : Integers.gcd(values[pivot], divisor, budget);
    if (missing.mod(common).signum() != 0) {
      return false;
    }
    if (pivot >= 0) {
      BigInteger period = divisor.divide(common);
      BigInteger[] vector = generators.get(pivot);
      add(
          offset,
          missing
              .divide(common)
              .multiply(values[pivot].divide(common).modInverse(period))
              .mod(period),
          vector);
      add(vector, period.subtract(ONE), vector);
    }
    return true;
  }

  public BigInteger[] offset() {
    return offset;
  }

  /** A basis whose k-th vector starts at coordinate k. Ends the use of this object. */
  public BigInteger[][] basis() {
    BigInteger[][] basis = new BigInteger[offset.length][];
    for (int k = 0; k < basis.length; k++) {
      int coordinate = k;
      generators.add(unit(offset.length, k, modulus));
      BigInteger[] values =
          generators.stream().map(vector -> vector[coordinate]).toArray(BigInteger[]::new);
      int pivot = isolate(values);
      basis[k] = generators.remove(pivot);
      // Sums were reduced as they were made, so the signs and the leading entry are set here.
      BigInteger[] vector = basis[k];
      if (values[pivot].signum() < 0) {
        Arrays.setAll(vector, i -> vector[i].negate().mod(modulus));
      }
      vector[k] = values[pivot].abs();
    }
    return basis;
  }

  private int isolate(BigInteger[] values) {
    return Euclid.isolate(
        values,
        (target, factor, source) ->
            add(generators.get(target), factor.negate(), generators.get(source)),
        budget);
  }

  private void add(BigInteger[] target, BigInteger factor, BigInteger[] source) {
    for (int i = 0; i < target.length; i++) {
      if (source[i].signum() != 0) {
        budget.spend(3 * Integers.cost(factor, modulus));
        target[i] = target[i].add(factor.multiply(source[i])).mod(modulus);
      }
    }
  }
}
