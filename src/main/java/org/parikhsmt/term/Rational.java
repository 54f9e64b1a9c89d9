package org.parikhsmt.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TEN;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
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

  /** Reduces the fraction only once, which is most of the work. */
  public static Rational sum(List<Rational> summands) {
    BigInteger top = BigInteger.ZERO;
    BigInteger bottom = ONE;
    boolean whole = true;
    for (Rational summand : summands) {
      whole &= summand.whole;
      if (whole || summand.denominator.equals(bottom)) {
        top = top.add(summand.numerator);
      } else if (summand.signum() != 0) {
        BigInteger common = Integers.gcd(bottom, summand.denominator, Budget.unlimited());
        BigInteger growth = summand.denominator.divide(common);
        top = top.multiply(growth).add(summand.numerator.multiply(bottom.divide(common)));
        bottom = bottom.multiply(growth);
      }
    }
    return whole ? of(top) : of(top, bottom);
  }

  /** Cancels crosswise, which is quick if one of the two is short. */
  public Rational times(Rational other) {
    if (whole && other.whole) {
      return of(numerator.multiply(other.numerator));
    }
    Rational first = of(numerator, other.denominator);
    Rational second = of(other.numerator, denominator);
    return new Rational(
        first.numerator.multiply(second.numerator),
        first.denominator.multiply(second.denominator),
        first.whole && second.whole);
  }

  public double toDouble() {
    return Integers.ratio(numerator, denominator);
  }

  /** The exact value of a finite double. */
  public static Rational of(double value) {
    int exponent = value == 0 ? 0 : Math.getExponent(value) - 52;
    BigInteger digits = BigInteger.valueOf((long) Math.scalb(value, -exponent));
    return of(digits.shiftLeft(Math.max(0, exponent)), ONE.shiftLeft(Math.max(0, -exponent)));
  }

  public static Rational of(BigDecimal value) {
    BigInteger power = TEN.pow(Math.abs(value.scale()));
    return value.scale() > 0
        ? of(value.unscaledValue(), power)
        : of(value.unscaledValue().multiply(power));
  }

  public BigInteger ceiling() {
    return negate().floor().negate();
  }

  public Rational minus(Rational other) {
    return plus(other.negate());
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
