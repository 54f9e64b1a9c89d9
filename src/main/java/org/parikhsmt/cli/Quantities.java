package org.parikhsmt.cli;

import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Reads the numbers that flags take. */
final class Quantities {
  /** Less than this would not hold the Java runtime itself. */
  private static final long LEAST_MEGABYTES = 32;

  private Quantities() {}

  static long whole(String flag, String value, long least, long most) throws UsageException {
    long number;
    try {
      number = Long.parseLong(value);
    } catch (NumberFormatException e) {
      throw misfit(flag, "a whole number", value);
    }
    if (number < least || number > most) {
      throw misfit(flag, number < least ? "at least " + least : "at most " + most, value);
    }
    return number;
  }

  /** A time limit; null for 0, which means none. */
  static @Nullable Duration seconds(String flag, String value) throws UsageException {
    double seconds;
    try {
      seconds = new BigDecimal(value).doubleValue();
    } catch (NumberFormatException e) {
      seconds = -1;
    }
    if (seconds < 0) {
      throw misfit(flag, "a number of seconds, such as 10 or 0.5", value);
    }
    return seconds == 0 ? null : Duration.ofNanos((long) Math.ceil(seconds * 1e9));
  }

  /** A fraction of one, which may be given in percent. */
  static double fraction(String flag, String value) throws UsageException {
    if (!value.matches("(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d{1,2})?%?")) {
      throw misfit(flag, "a fraction or a percentage, such as 0.01 or 1%", value);
    }
    return Double.parseDouble(value.replace("%", "")) / (value.endsWith("%") ? 100 : 1);
  }

  /** A memory limit in bytes; 0 means none. */
  static long megabytes(String flag, String value) throws UsageException {
    return value.equals("0")
        ? Long.MAX_VALUE
        : whole(flag, value, LEAST_MEGABYTES, 99_999_999) << 20;
  }

  private static UsageException misfit(String flag, String wanted, String value) {
    return new UsageException(flag + " takes " + wanted + ", not '" + value + "'");
  }
}
