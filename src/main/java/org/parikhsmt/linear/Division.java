package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Integers;
import org.parikhsmt.math.Range;

/**
 * Euclidean division by a number other than zero: the one definition of {@code div} and {@code
 * mod}.
 */
public record Division(Affine dividend, BigInteger divisor) {
  /** The quotient, if it is linear because the divisor divides every coefficient. */
  public @Nullable Affine linearQuotient(Budget budget) {
    BigInteger size = divisor.abs();
    if (dividend.form().gcd(budget).mod(size).signum() != 0) {
      return null;
    }
    return new Affine(dividend.form().dividedBy(size), Integers.floorDiv(dividend.constant(), size))
        .times(BigInteger.valueOf(divisor.signum()));
  }

  public Affine remainder(Affine quotient) {
    return dividend.plus(divisor.negate(), quotient);
  }

  /** A term is the quotient exactly if its {@link #remainder} lies here. */
  public Range remainders() {
    return new Range(ZERO, divisor.abs().subtract(ONE));
  }

  // Written out, since linking the generated ones takes a new process 40 ms.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Division that
        && dividend.equals(that.dividend)
        && divisor.equals(that.divisor);
  }

  @Override
  public int hashCode() {
    return 31 * dividend.hashCode() + divisor.hashCode();
  }
}
