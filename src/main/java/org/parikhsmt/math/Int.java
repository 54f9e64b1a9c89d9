package org.parikhsmt.math;

import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;

/**
 * An immutable integer of any size. One of at most 62 bits is held in a {@code long}, so that the
 * sum of two cannot overflow; any other is held in a {@link BigInteger}.
 */
public final class Int implements Comparable<Int> {
  public static final Int ZERO = new Int(0, null);
  public static final Int ONE = new Int(1, null);
  public static final Int MINUS_ONE = new Int(-1, null);

  private static final long LIMIT = 1L << 62;

  private final long small;
  private final @Nullable BigInteger big;

  private Int(long small, @Nullable BigInteger big) {
    this.small = small;
    this.big = big;
  }

  public static Int of(long value) {
    return value < LIMIT && value >= -LIMIT
        ? new Int(value, null)
        : new Int(0, BigInteger.valueOf(value));
  }

  public static Int of(BigInteger value) {
    return value.bitLength() <= 62 ? new Int(value.longValue(), null) : new Int(0, value);
  }

  public boolean isSmall() {
    return big == null;
  }

  /** The value, which must be {@linkplain #isSmall small}. */
  public long small() {
    return small;
  }

  public BigInteger toBig() {
    return big == null ? BigInteger.valueOf(small) : big;
  }

  public double toDouble() {
    return big == null ? (double) small : big.doubleValue();
  }

  public int signum() {
    return big == null ? Long.signum(small) : big.signum();
  }

  public boolean isOne() {
    return small == 1;
  }

  public int bitLength() {
    return big == null ? 64 - Long.numberOfLeadingZeros(Math.abs(small)) : big.bitLength();
  }

  public Int negate() {
    return big == null ? of(-small) : of(big.negate());
  }

  public Int abs() {
    return signum() < 0 ? negate() : this;
  }

  public Int plus(Int other) {
    return big == null && other.big == null
        ? of(small + other.small)
        : of(toBig().add(other.toBig()));
  }

  public Int minus(Int other) {
    return big == null && other.big == null
        ? of(small - other.small)
        : of(toBig().subtract(other.toBig()));
  }

  public Int times(Int other) {
    if (other.small == 1) {
      return this;
    }
    if (big == null && other.big == null) {
      long low = small * other.small;
      if (Math.multiplyHigh(small, other.small) == low >> 63) {
        return of(low);
      }
    }
    return of(toBig().multiply(other.toBig()));
  }

  public Int floorDiv(Int divisor) {
    if (divisor.small == 1) {
      return this;
    }
    return big == null && divisor.big == null
        ? of(Math.floorDiv(small, divisor.small))
        : of(Integers.floorDiv(toBig(), divisor.toBig()));
  }

  public Int ceilDiv(Int divisor) {
    return negate().floorDiv(divisor).negate();
  }

  /** The remainder, never negative, by a positive modulus. */
  public Int mod(Int modulus) {
    return big == null && modulus.big == null
        ? of(Math.floorMod(small, modulus.small))
        : of(toBig().mod(modulus.toBig()));
  }

  public Int gcd(Int other, Budget budget) {
    return big == null && other.big == null
        ? of(Integers.gcd(small, other.small))
        : of(Integers.gcd(toBig(), other.toBig(), budget));
  }

  @Override
  public int compareTo(Int other) {
    return big == null && other.big == null
        ? Long.compare(small, other.small)
        : toBig().compareTo(other.toBig());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Int that && small == that.small && Objects.equals(big, that.big);
  }

  @Override
  public int hashCode() {
    return big == null ? Long.hashCode(small) : big.hashCode();
  }

  @Override
  public String toString() {
    return toBig().toString();
  }
}
