package org.parikhsmt.explain.report;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** Maps the integers from {@code low} to {@code high}, of any size, onto a range of pixels. */
record Scale(BigInteger low, BigInteger high, double from, double to) {
  double at(BigInteger value) {
    if (low.equals(high)) {
      return (from + to) / 2;
    }
    BigDecimal share =
        new BigDecimal(value.subtract(low))
            .divide(new BigDecimal(high.subtract(low)), MathContext.DECIMAL32);
    return from + share.doubleValue() * (to - from);
  }

  /** A number short enough for an axis. */
  static String label(BigInteger value) {
    String digits = value.toString();
    return digits.length() <= 7 ? digits : new BigDecimal(value, new MathContext(2)).toString();
  }
}
