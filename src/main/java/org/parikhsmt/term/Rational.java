package org.parikhsmt.term;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.math.Integers;

/** An exact number, in lowest terms and with a positive denominator. */
public final class Rational implements Value, Comparable<Rational> {
  private final BigInteger numerator;
  private final BigInteger denominator;
  private final boolean whole;

  private Rational(BigInteger numerator, BigInteger denominator, boolean whole) {
    this.numerator = numerator;
    this.denominator = denominator;
    this.whole = whole;
  }

  public static Rational of(BigInteger integer) {
    return new Rational(integer, ONE, true);
  }

  /** The denominator must not be zero. */
  public static Rational of(BigInteger numerator, BigInteger denominator) {
    BigInteger gcd = Integers.gcd(numerator, denominator, Budget.unlimited());
    BigInteger common = denominator.signum() < 0 ? gcd.negate() : gcd;
    return new Rational(
        numerator.divide(common), denominator.divide(common), common.equals(denominator));
  }

  public BigInteger numerator() {
    return numerator;
  }

  public BigInteger denominator() {
    return denominator;
  }

  public boolean isWhole() {
    return whole;
  }

  /** The number itself, which must be whole. */
  @Override
  public BigInteger code() {
    if (!whole) {
      throw new IllegalStateException(this + " is not an integer");
    }
    return numerator;
  }

  /**
   * The numerator, then the denominator less one, then the length of that in 32 bits. Zero stays
   * zero.
   */
  BigInteger packed() {
    BigInteger low = denominator.subtract(ONE);
    return numerator
        .shiftLeft(low.bitLength())
        .add(low)
        .shiftLeft(32)
        .add(BigInteger.valueOf(low.bitLength()));
  }

  static Rational unpacked(BigInteger code) {
    int length = code.intValue();
    BigInteger parts = code.shiftRight(32);
    BigInteger numerator = parts.shiftRight(length);
    return new Rational(
        numerator, parts.subtract(numerator.shiftLeft(length)).add(ONE), length == 0);
  }

  public int signum() {
    return numerator.signum();
  }

  public BigInteger floor() {
    return whole ? numerator : Integers.floorDiv(numerator, denominator);
  }

  public Rational negate() {
    return new Rational(numerator.negate(), denominator, whole);
  }

  public Rational plus(Rational other) {
    return whole && other.whole
        ? of(numerator.add(other.numerator))
        : of(
            numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
            denominator.multiply(other.denominator));
  }

  public Rational times(Rational other) {
    return whole && other.whole
        ? of(numerator.multiply(other.numerator))
        : of(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  /** The number must not be zero. */
  public Rational inverse() {
    return of(denominator, numerator);
  }

  /** The length of the longer of its two parts. */
  public int bitLength() {
    return whole ? numerator.bitLength() : Math.max(numerator.bitLength(), denominator.bitLength());
  }

  /** Throws {@link TooLarge} if the number is past the limit on digits. */
  Rational bounded() {
    if (bitLength() > TooLarge.MAX_BITS) {
      throw new TooLarge(TooLarge.NUMBER);
    }
    return this;
  }

  @Override
  public int compareTo(Rational other) {
    return whole && other.whole
        ? numerator.compareTo(other.numerator)
        : numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that
        && numerator.equals(that.numerator)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return 31 * numerator.hashCode() + denominator.hashCode();
  }

  @Override
  public String toString() {
    return whole ? numerator.toString() : numerator + "/" + denominator;
  }
}
