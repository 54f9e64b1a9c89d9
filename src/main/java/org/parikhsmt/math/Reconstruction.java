package org.parikhsmt.math;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import org.parikhsmt.limit.Budget;

/** Finds the fractions that some numbers stand for, once enough of their digits are known. */
public final class Reconstruction {
  private Reconstruction() {}

  /**
   * The least multiplier that makes all residues short. If they are the digits of fractions, in a
   * p-adic or in a positional system, it is their common denominator once the power is well above
   * its square. Otherwise it is useless, so the caller must check the result.
   */
  public static BigInteger commonDenominator(
      BigInteger[] residues, BigInteger power, Budget budget) {
    BigInteger factor = ONE;
    for (int k = 0; k < residues.length && 2 * factor.bitLength() < power.bitLength(); k++) {
      factor = factor.multiply(denominatorOf(residues[k].multiply(factor), power, budget));
    }
    return factor;
  }

  private static BigInteger denominatorOf(BigInteger residue, BigInteger power, Budget budget) {
    BigInteger[] remainders = {power, centred(residue, power, budget).abs()};
    BigInteger[] multipliers = {ZERO, ONE};
    while (2 * remainders[1].bitLength() >= power.bitLength()) {
      budget.spend(200 + power.bitLength() / 4);
      BigInteger[] division = remainders[0].divideAndRemainder(remainders[1]);
      remainders = new BigInteger[] {remainders[1], division[1]};
      multipliers =
          new BigInteger[] {
            multipliers[1], multipliers[0].add(division[0].multiply(multipliers[1]))
          };
    }
    return multipliers[1];
  }

  /** The residue of least absolute value. */
  public static BigInteger centred(BigInteger value, BigInteger power, Budget budget) {
    budget.spend(2 * Integers.cost(power));
    BigInteger residue = power.bitCount() == 1 ? value.and(power.subtract(ONE)) : value.mod(power);
    return residue.shiftLeft(1).compareTo(power) > 0 ? residue.subtract(power) : residue;
  }
}
