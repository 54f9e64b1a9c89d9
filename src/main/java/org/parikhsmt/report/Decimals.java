package org.parikhsmt.report;

import static java.math.BigInteger.TEN;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Rational;

/** Writes fractions as decimals. */
public final class Decimals {
  /** Enough to tell any two doubles apart. */
  private static final MathContext CLOSE = new MathContext(17);

  private static final int LEAST_DIGITS = 10;

  private Decimals() {}

  /** Null if the decimal would not end. */
  static @Nullable BigDecimal terminating(Rational value) {
    BigInteger denominator = value.denominator();
    return TEN.modPow(BigInteger.valueOf(denominator.bitLength()), denominator).signum() == 0
        ? new BigDecimal(value.numerator()).divide(new BigDecimal(denominator))
        : null;
  }

  /** A decimal if there is one, and else {@code p/q}. */
  public static String exact(Rational value) {
    BigDecimal decimal = terminating(value);
    return decimal != null ? decimal.toPlainString() : value.toString();
  }

  static BigDecimal rounded(Rational value, MathContext precision) {
    return new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator()), precision);
  }

  /** The exact decimal if there is one, and else the nearest of 17 digits. */
  static BigDecimal close(Rational value) {
    BigDecimal decimal = terminating(value);
    return decimal != null ? decimal : rounded(value, CLOSE);
  }

  /** The same, filled up to ten significant digits. */
  public static String padded(Rational value) {
    BigDecimal decimal = close(value);
    return decimal
        .setScale(decimal.scale() + Math.max(0, LEAST_DIGITS - decimal.precision()))
        .toPlainString();
  }
}
