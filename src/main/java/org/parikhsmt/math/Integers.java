package org.parikhsmt.math;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;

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

  public static BigInteger gcd(BigInteger a, BigInteger b) {
    if (a.bitLength() < 63 && b.bitLength() < 63) {
      return BigInteger.valueOf(gcd(a.longValue(), b.longValue()));
    }
    return a.gcd(b);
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

  /** The work, in the units of a budget, of multiplying or dividing by a number. */
  public static long cost(BigInteger a) {
    long words = a.bitLength() >> 6;
    return 30 + words * (20 + words);
  }
}
