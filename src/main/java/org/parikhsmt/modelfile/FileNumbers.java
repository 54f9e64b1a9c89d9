package org.parikhsmt.modelfile;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Text;

/** Reads the numbers of a model file exactly. */
final class FileNumbers {
  /** As a bound or a side, a number of this size is infinite, as for CPLEX, SCIP and HiGHS. */
  private static final BigDecimal INFINITE = new BigDecimal("1e20");

  private static final int MOST_PLACES = 1_000;

  private FileNumbers() {}

  static boolean isInfinity(String word) {
    return word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity");
  }

  /** A decimal, whose exponent may follow Fortran's D. */
  static BigDecimal finite(String text, int line) {
    try {
      if (text.length() <= MOST_PLACES) {
        BigDecimal number = new BigDecimal(text.replace('D', 'E').replace('d', 'E'));
        if (Math.abs((long) number.scale()) <= MOST_PLACES) {
          return number;
        }
      }
    } catch (NumberFormatException e) {
      throw new ModelFileException(line, "'" + Text.shown(text) + "' is not a number");
    }
    throw new ModelFileException(
        line,
        "'" + Text.shown(text) + "' has more than " + MOST_PLACES + " decimal places or digits");
  }

  /** The same, or a word for infinity, which gives a number that {@link #bound} takes for that. */
  static BigDecimal extended(String text, int line) {
    boolean signed = text.startsWith("-") || text.startsWith("+");
    return !isInfinity(text.substring(signed ? 1 : 0))
        ? finite(text, line)
        : text.startsWith("-") ? INFINITE.negate() : INFINITE;
  }

  /** Null if it is infinite on that side. */
  static @Nullable BigDecimal bound(BigDecimal value, boolean upper, int line) {
    if (value.abs().compareTo(INFINITE) < 0) {
      return value;
    } else if (value.signum() > 0 != upper) {
      throw new ModelFileException(
          line,
          "no value is " + (upper ? "at most minus" : "at least") + " infinity (1e20 or more)");
    }
    return null;
  }
}
