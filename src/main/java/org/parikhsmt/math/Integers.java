package org.parikhsmt.math;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.TooLarge;

/** Rounded division and greatest common divisors. */
public final class Integers {
  private Integers() {}

  public static BigInteger floorDiv(BigInteger a, BigInteger b) {
    if (a.bitLength() < 63 && b.bitLength() < 63) {
      return BigInteger.valueOf(Math.floorDiv(a.longValue(), b.longValue()));
    }
    BigInteger[] qr = a.divideAndRemainder(b);
    return qr[1].signum() * b.signum() < 0 ? qr[0].subtract(ONE) : qr[0];
  }

  public static BigInteger ceilDiv(BigInteger a, BigInteger b) {
    return floorDiv(a.negate(), b).negate();
  }

  /** The integer nearest to a / b; halves round up. */
  public static BigInteger roundDiv(BigInteger a, BigInteger b) {
    return floorDiv(a.shiftLeft(1).add(b), b.shiftLeft(1));
  }

  /**
   * Lehmer's algorithm, which is many times faster than the JDK's on numbers of equal length. It is
   * still quadratic, so it minds the clock.
   */
  public static BigInteger gcd(BigInteger a, BigInteger b, Budget budget) {
    if (a.bitLength() < 63 && b.bitLength() < 63) {
      return BigInteger.valueOf(gcd(a.longValue(), b.longValue()));
    }
    BigInteger large = a.abs().max(b.abs());
    BigInteger small = a.abs().min(b.abs());
    while (small.bitLength() >= 63) {
      // Run Euclid on the leading bits for as long as the quotients are certain.
      budget.tick(large.bitLength() / 2);
      int shift = large.bitLength() - 61;
      long x = large.shiftRight(shift).longValue();
      long y = small.shiftRight(shift).longValue();
      long p = 1;
      long q = 0;
      long r = 0;
      long s = 1;
      while (y + r > 0 && y + s > 0 && (x + p) / (y + r) == (x + q) / (y + s)) {
        long quotient = (x + p) / (y + r);
        long nextR = p - quotient * r;
        long nextS = q - quotient * s;
        long nextY = x - quotient * y;
        p = r;
        q = s;
        x = y;
        r = nextR;
        s = nextS;
        y = nextY;
      }
      BigInteger next = q == 0 ? large.mod(small) : combine(r, large, s, small);
      large = q == 0 ? small : combine(p, large, q, small);
      small = next;
    }
    return small.signum() == 0
        ? large
        : BigInteger.valueOf(gcd(small.longValue(), large.mod(small).longValue()));
  }

  /** The least common multiple of positive numbers, under the limit of {@link #boundedProduct}. */
  public static BigInteger lcm(BigInteger a, BigInteger b) {
    return b.equals(ONE) ? a : boundedProduct(a, b.divide(gcd(a, b, Budget.unlimited())));
  }

  /** The integer nearest to a finite double. */
  public static BigInteger nearest(double value) {
    int excess = Math.max(0, Math.getExponent(value) - 61);
    return BigInteger.valueOf(Math.round(Math.scalb(value, -excess))).shiftLeft(excess);
  }

  /** A quotient in floating point, of numbers that may each be too long for it. */
  public static double ratio(BigInteger a, BigInteger b) {
    int first = Math.max(0, a.bitLength() - 100);
    int second = Math.max(0, b.bitLength() - 100);
    return Math.scalb(
        a.shiftRight(first).doubleValue() / b.shiftRight(second).doubleValue(), first - second);
  }

  private static BigInteger combine(long p, BigInteger a, long q, BigInteger b) {
    return a.multiply(BigInteger.valueOf(p)).add(b.multiply(BigInteger.valueOf(q)));
  }

  /** Neither argument may be {@code Long.MIN_VALUE}. */
  public static long gcd(long a, long b) {
    long small = Math.min(Math.abs(a), Math.abs(b));
    long large = Math.max(Math.abs(a), Math.abs(b));
    if (small <= 1) {
      return small == 0 ? large : 1;
    }
    // One division evens out the sizes, which Stein's algorithm is slow to do.
    large %= small;
    if (large == 0) {
      return small;
    }
    int twos = Long.numberOfTrailingZeros(small | large);
    small >>= Long.numberOfTrailingZeros(small);
    while (large != 0) {
      large >>= Long.numberOfTrailingZeros(large);
      long difference = large - small;
      small = Math.min(small, large);
      large = Math.abs(difference);
    }
    return small << twos;
  }

  /** The product; throws {@link TooLarge} rather than let nested squarings fill the memory. */
  public static BigInteger boundedProduct(BigInteger a, BigInteger b) {
    if (a.bitLength() + b.bitLength() - 1 > TooLarge.MAX_BITS) {
      throw new TooLarge(TooLarge.NUMBER);
    }
    return a.multiply(b);
  }

  /** The power, under the same limit. The exponent must not be negative. */
  public static BigInteger boundedPower(BigInteger base, BigInteger exponent) {
    if (base.abs().compareTo(ONE) <= 0) {
      return exponent.signum() == 0 ? ONE : exponent.testBit(0) ? base : base.abs();
    }
    BigInteger power = ONE;
    for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
      power = boundedProduct(boundedProduct(power, power), exponent.testBit(bit) ? base : ONE);
    }
    return power;
  }

  /** The work, in the units of a budget, of multiplying or dividing by a number. */
  public static long cost(BigInteger a) {
    long words = a.bitLength() >> 6;
    return 30 + words * (20 + words);
  }

  /** The work of multiplying or dividing one number by another. */
  public static long cost(BigInteger a, BigInteger b) {
    long first = a.bitLength() >> 6;
    long second = b.bitLength() >> 6;
    return 30 + 10 * (first + second) + first * second;
  }
}
