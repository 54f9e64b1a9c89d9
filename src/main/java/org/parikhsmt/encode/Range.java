package org.parikhsmt.encode;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An interval of integers; a null end is infinite. */
record Range(@Nullable BigInteger least, @Nullable BigInteger most) {
  static final Range ALL = new Range(null, null);

  Range hull(Range other) {
    return new Range(
        least == null || other.least == null ? null : least.min(other.least),
        most == null || other.most == null ? null : most.max(other.most));
  }

  Range meet(Range other) {
    return new Range(
        least == null ? other.least : other.least == null ? least : least.max(other.least),
        most == null ? other.most : other.most == null ? most : most.min(other.most));
  }

  /** The values of a member of this range plus a multiple of a member of the other. */
  Range plus(BigInteger factor, Range other) {
    BigInteger low = factor.signum() > 0 ? other.least : other.most;
    BigInteger high = factor.signum() > 0 ? other.most : other.least;
    return new Range(
        least == null || low == null ? null : least.add(factor.multiply(low)),
        most == null || high == null ? null : most.add(factor.multiply(high)));
  }

  /** The distance between the ends, negative if the range is empty; null if it is infinite. */
  @Nullable BigInteger width() {
    return least == null || most == null ? null : most.subtract(least);
  }
}
