package org.parikhsmt.product;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.Integers;
import org.parikhsmt.math.Range;

/**
 * Interval arithmetic for products, and for their inverses. Each operation works on the positive
 * and the negative part of a range apart, where it is monotone.
 */
final class RangeProducts {
  static final Range EMPTY = new Range(ONE, ZERO);
  static final Range NOUGHT = Range.point(ZERO);
  private static final Range POSITIVE = Range.atLeast(ONE);
  private static final int[] SIGNS = {1, -1};

  private RangeProducts() {}

  /** The hull, to which an empty range adds nothing. */
  static Range join(Range a, Range b) {
    return a.isEmpty() ? b : b.isEmpty() ? a : a.hull(b);
  }

  static Range signed(Range a, int sign) {
    return sign > 0 ? a : a.negate();
  }

  /** The absolute values of the members that have a sign. */
  private static Range sizes(Range a, int sign) {
    BigInteger far = a.end(sign > 0);
    return far != null && far.signum() != sign ? EMPTY : signed(a, sign).intersect(POSITIVE);
  }

  static Range abs(Range a) {
    return join(a.intersect(Range.NATURAL), sizes(a, -1));
  }

  /** The members of a range whose absolute value is among some natural numbers. */
  static Range withAbs(Range own, Range sizes) {
    return join(own.intersect(sizes), own.intersect(sizes.negate()));
  }

  static Range product(Range a, Range b) {
    if (isNatural(a) && isNatural(b)) {
      return naturalProduct(a, b);
    }
    Range all = a.contains(ZERO) || b.contains(ZERO) ? NOUGHT : EMPTY;
    for (int s : SIGNS) {
      for (int t : SIGNS) {
        Range left = sizes(a, s);
        Range right = sizes(b, t);
        if (!left.isEmpty() && !right.isEmpty()) {
          all = join(all, signed(naturalProduct(left, right), s * t));
        }
      }
    }
    return all;
  }

  private static boolean isNatural(Range a) {
    return a.lower() != null && a.least().signum() >= 0;
  }

  private static Range naturalProduct(Range a, Range b) {
    return a.equals(NOUGHT) || b.equals(NOUGHT)
        ? NOUGHT
        : new Range(
            a.least().multiply(b.least()),
            a.isBounded() && b.isBounded() ? a.greatest().multiply(b.greatest()) : null);
  }

  /** The members of a range that some member of the other multiplies into the product's. */
  static Range factor(Range own, Range other, Range product) {
    boolean vanishes = product.contains(ZERO);
    if (vanishes && other.contains(ZERO)) {
      return own;
    }
    Range all = vanishes ? own.intersect(NOUGHT) : EMPTY;
    for (int t : SIGNS) {
      Range by = sizes(other, t);
      for (int s = -1; s <= 1 && !by.isEmpty(); s += 2) {
        Range total = sizes(product, s * t);
        if (!total.isEmpty()) {
          Range fits =
              new Range(
                  by.isBounded() ? Integers.ceilDiv(total.least(), by.greatest()) : ONE,
                  total.isBounded() ? total.greatest().divide(by.least()) : null);
          all = join(all, own.intersect(signed(fits, s)));
        }
      }
    }
    return all;
  }

  static Range square(Range a) {
    Range sizes = abs(a);
    return naturalProduct(sizes, sizes);
  }

  /** The members of a range whose square is among some natural numbers. */
  static Range root(Range own, Range square) {
    BigInteger least = square.least();
    return withAbs(
        own,
        new Range(
            least.signum() == 0 ? ZERO : least.subtract(ONE).sqrt().add(ONE),
            square.isBounded() ? square.greatest().sqrt() : null));
  }

  /** The Euclidean quotients by the divisors other than zero. */
  static Range quotient(Range dividend, Range divisor) {
    Range all = EMPTY;
    for (int s : SIGNS) {
      Range by = sizes(divisor, s);
      if (!by.isEmpty()) {
        Range floors =
            new Range(floor(dividend.lower(), by, false), floor(dividend.upper(), by, true));
        all = join(all, signed(floors, s));
      }
    }
    return all;
  }

  private static @Nullable BigInteger floor(@Nullable BigInteger end, Range by, boolean greatest) {
    if (end == null) {
      return null;
    }
    BigInteger divisor = by.end(greatest == end.signum() < 0);
    return divisor != null
        ? Integers.floorDiv(end, divisor)
        : end.signum() < 0 ? ONE.negate() : ZERO;
  }

  /** The remainders by the divisors other than zero. */
  static Range remainder(Range dividend, Range divisor) {
    BigInteger largest = abs(divisor).upper();
    Range below = new Range(ZERO, largest == null ? null : largest.subtract(ONE));
    return isNatural(dividend) ? below.intersect(new Range(ZERO, dividend.upper())) : below;
  }
}
