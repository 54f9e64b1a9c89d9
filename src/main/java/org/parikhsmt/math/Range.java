package org.parikhsmt.math;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The integers from one end to the other; a null end is absent. */
public record Range(@Nullable BigInteger lower, @Nullable BigInteger upper) {
  public static final Range ALL = new Range(null, null);
  public static final Range NATURAL = atLeast(BigInteger.ZERO);

  public static Range point(BigInteger value) {
    return new Range(value, value);
  }

  /** The numbers from 0 up that have at most that many bits. */
  public static Range ofBits(int bits) {
    return new Range(BigInteger.ZERO, BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE));
  }

  public static Range atLeast(BigInteger lower) {
    return new Range(lower, null);
  }

  public static Range atMost(BigInteger upper) {
    return new Range(null, upper);
  }

  /** The lower end, which must be there. */
  public BigInteger least() {
    return requireNonNull(lower);
  }

  /** The upper end, which must be there. */
  public BigInteger greatest() {
    return requireNonNull(upper);
  }

  public boolean isBounded() {
    return lower != null && upper != null;
  }

  public boolean isEmpty() {
    return lower != null && upper != null && lower.compareTo(upper) > 0;
  }

  public boolean isPoint() {
    return lower != null && lower.equals(upper);
  }

  /** The number of integers in a bounded range that is not empty. */
  public BigInteger size() {
    return greatest().subtract(least()).add(ONE);
  }

  public boolean contains(BigInteger value) {
    return nearest(value).equals(value);
  }

  public boolean contains(Range other) {
    return intersect(other).equals(other);
  }

  public BigInteger nearest(BigInteger value) {
    BigInteger raised = lower == null ? value : value.max(lower);
    return upper == null ? raised : raised.min(upper);
  }

  public Range intersect(Range other) {
    return new Range(
        lower == null ? other.lower : other.lower == null ? lower : lower.max(other.lower),
        upper == null ? other.upper : other.upper == null ? upper : upper.min(other.upper));
  }

  public Range plus(Range other) {
    return new Range(
        lower == null || other.lower == null ? null : lower.add(other.lower),
        upper == null || other.upper == null ? null : upper.add(other.upper));
  }

  public Range negate() {
    return new Range(upper == null ? null : upper.negate(), lower == null ? null : lower.negate());
  }

  public Range minus(BigInteger offset) {
    return plus(point(offset.negate()));
  }

  /** The factor must not be zero. */
  public Range times(BigInteger factor) {
    BigInteger a = lower == null ? null : lower.multiply(factor);
    BigInteger b = upper == null ? null : upper.multiply(factor);
    return factor.signum() > 0 ? new Range(a, b) : new Range(b, a);
  }

  /** The integers whose product with a non-zero factor lies in this range. */
  public Range dividedBy(BigInteger factor) {
    BigInteger a = factor.signum() > 0 ? lower : upper;
    BigInteger b = factor.signum() > 0 ? upper : lower;
    return new Range(
        a == null ? null : Integers.ceilDiv(a, factor),
        b == null ? null : Integers.floorDiv(b, factor));
  }

  /** The least range that holds both. */
  public Range hull(Range other) {
    return new Range(
        lower == null || other.lower == null ? null : lower.min(other.lower),
        upper == null || other.upper == null ? null : upper.max(other.upper));
  }

  public @Nullable BigInteger end(boolean upperEnd) {
    return upperEnd ? upper : lower;
  }

  /** The distance between the ends, negative if the range is empty; null if one is absent. */
  public @Nullable BigInteger width() {
    return lower == null || upper == null ? null : upper.subtract(lower);
  }
}
