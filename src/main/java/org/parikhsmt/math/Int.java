package org.parikhsmt.math;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;

/**
 * An immutable integer of any size, which may be <em>perturbed</em> by a whole multiple of a
 * positive infinitesimal. Strict bounds on reals need that (Dutertre and de Moura 2006).
 *
 * <p>A plain number of at most 62 bits is held in a {@code long}, so that the sum of two cannot
 * overflow. All others take the slow path, so integers pay nothing for the infinitesimal.
 */
public sealed class Int implements Comparable<Int> {
  public static final Int ZERO = new Int(0, null);
  public static final Int ONE = new Int(1, null);
  public static final Int MINUS_ONE = new Int(-1, null);

  /** The infinitesimal. */
  public static final Int DELTA = perturbed(ZERO, ONE);

  private static final long LIMIT = 1L << 62;

  private final long small;
  private final @Nullable BigInteger big;

  private static final class Perturbed extends Int {
    final Int standard;
    final Int drift;

    Perturbed(Int standard, Int drift) {
      super(0, BigInteger.ZERO);
      this.standard = standard;
      this.drift = drift;
    }
  }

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

  private static Int perturbed(Int standard, Int drift) {
    return drift.signum() == 0 ? standard : new Perturbed(standard, drift);
  }

  public final boolean isPerturbed() {
    return this instanceof Perturbed;
  }

  /** The number without its infinitesimal part. */
  public final Int standard() {
    return this instanceof Perturbed own ? own.standard : this;
  }

  /** The multiple of the infinitesimal. */
  public final Int drift() {
    return this instanceof Perturbed own ? own.drift : ZERO;
  }

  public final boolean isSmall() {
    return big == null;
  }

  /** The value, which must be {@linkplain #isSmall small}. */
  public final long small() {
    return small;
  }

  /**
   * Like the next and like {@link #bitLength}, {@link #mod} and {@link #gcd}, only for a plain
   * number.
   */
  public final BigInteger toBig() {
    assert !isPerturbed() : this;
    return big == null ? BigInteger.valueOf(small) : big;
  }

  public final double toDouble() {
    return big == null ? (double) small : toBig().doubleValue();
  }

  public final int signum() {
    if (big == null) {
      return Long.signum(small);
    }
    return this instanceof Perturbed own
        ? (own.standard.signum() != 0 ? own.standard : own.drift).signum()
        : big.signum();
  }

  public final boolean isOne() {
    return small == 1;
  }

  public final int bitLength() {
    return big == null ? 64 - Long.numberOfLeadingZeros(Math.abs(small)) : toBig().bitLength();
  }

  public final Int negate() {
    return big == null ? of(-small) : ZERO.minus(this);
  }

  public final Int abs() {
    return signum() < 0 ? negate() : this;
  }

  public final Int plus(Int other) {
    return big == null && other.big == null ? of(small + other.small) : slowSum(other);
  }

  private Int slowSum(Int other) {
    return isPerturbed() || other.isPerturbed()
        ? perturbed(standard().plus(other.standard()), drift().plus(other.drift()))
        : of(toBig().add(other.toBig()));
  }

  public final Int minus(Int other) {
    return big == null && other.big == null ? of(small - other.small) : slowDifference(other);
  }

  private Int slowDifference(Int other) {
    return isPerturbed() || other.isPerturbed()
        ? perturbed(standard().minus(other.standard()), drift().minus(other.drift()))
        : of(toBig().subtract(other.toBig()));
  }

  /** One of the two must be plain. */
  public final Int times(Int other) {
    if (other.small == 1) {
      return this;
    }
    if (big == null && other.big == null) {
      long low = small * other.small;
      if (Math.multiplyHigh(small, other.small) == low >> 63) {
        return of(low);
      }
    }
    return slowProduct(other);
  }

  private Int slowProduct(Int other) {
    if (this instanceof Perturbed own) {
      assert !other.isPerturbed() : other;
      return perturbed(own.standard.times(other), own.drift.times(other));
    }
    return other.isPerturbed() ? other.times(this) : of(toBig().multiply(other.toBig()));
  }

  /** The greatest integer that is at most the quotient by a plain number. */
  public final Int floorDiv(Int divisor) {
    if (big == null && divisor.big == null) {
      return divisor.small == 1 ? this : of(Math.floorDiv(small, divisor.small));
    } else if (this instanceof Perturbed own) {
      boolean below = own.drift.signum() != divisor.signum();
      return below ? own.standard.ceilDiv(divisor).minus(ONE) : own.standard.floorDiv(divisor);
    }
    return divisor.small == 1 ? this : of(Integers.floorDiv(toBig(), divisor.toBig()));
  }

  public final Int ceilDiv(Int divisor) {
    return negate().floorDiv(divisor).negate();
  }

  /** The divisor must divide both parts. */
  public final Int exactDiv(Int divisor) {
    return this instanceof Perturbed own && divisor.small != 1
        ? perturbed(own.standard.floorDiv(divisor), own.drift.floorDiv(divisor))
        : divisor.small == 1 ? this : floorDiv(divisor);
  }

  /** The remainder, never negative, by a positive modulus. */
  public final Int mod(Int modulus) {
    return big == null && modulus.big == null
        ? of(Math.floorMod(small, modulus.small))
        : of(toBig().mod(modulus.toBig()));
  }

  /** Whether the quotient by a positive number is an integer. */
  public final boolean isMultipleOf(Int divisor) {
    return !isPerturbed() && (divisor.isOne() || mod(divisor).signum() == 0);
  }

  public final Int gcd(Int other, Budget budget) {
    return big == null && other.big == null
        ? of(Integers.gcd(small, other.small))
        : of(Integers.gcd(toBig(), other.toBig(), budget));
  }

  @Override
  public final int compareTo(Int other) {
    return big == null && other.big == null ? Long.compare(small, other.small) : slowOrder(other);
  }

  private int slowOrder(Int other) {
    if (!isPerturbed() && !other.isPerturbed()) {
      return toBig().compareTo(other.toBig());
    }
    int order = standard().compareTo(other.standard());
    return order != 0 ? order : drift().compareTo(other.drift());
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Int that && compareTo(that) == 0;
  }

  @Override
  public final int hashCode() {
    return this instanceof Perturbed own
        ? 31 * own.standard.hashCode() + own.drift.hashCode()
        : big == null ? Long.hashCode(small) : big.hashCode();
  }

  @Override
  public final String toString() {
    return isPerturbed() ? standard() + " + " + drift() + " delta" : toBig().toString();
  }
}
