package org.parikhsmt.smtlib.lex;

import java.math.BigInteger;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.TooLarge;

/** Reads numerals. */
public final class Numerals {

  private Numerals() {}

  /** Whether the range holds digits, at least one, and nothing else. */
  public static boolean areDigits(String text, int from, int to, int radix) {
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c >= 128 || Character.digit(c, radix) < 0) {
        return false;
      }
    }
    return from < to;
  }

  /**
   * The number that the token's digits spell, from an index of its text on, and without a point.
   */
  public static BigInteger value(Token token, int from, Chunk chunk) {
    String text = token.getText().replace(".", "");
    if (text.length() - from > TooLarge.MAX_DIGITS) {
      throw chunk.refused(token, TooLarge.NUMBER);
    }
    return parse(text, from, text.length());
  }

  /** The value of some digits. BigInteger's own constructor takes quadratic time. */
  public static BigInteger parse(String text, int from, int to) {
    if (to - from <= 18) {
      return BigInteger.valueOf(Long.parseLong(text, from, to, 10));
    }
    if (to - from <= 1000) {
      return new BigInteger(text.substring(from, to));
    }
    int middle = (from + to) >>> 1;
    BigInteger high = parse(text, from, middle).multiply(BigInteger.TEN.pow(to - middle));
    return high.add(parse(text, middle, to));
  }

  /** The argument of push or pop, which is 1 when left out. */
  public static int levels(@Nullable Token numeral, Chunk chunk) {
    if (numeral == null) {
      return 1;
    }
    BigInteger levels = value(numeral, 0, chunk);
    if (levels.bitLength() > 31) {
      throw chunk.malformed(numeral, "at most " + Integer.MAX_VALUE + " levels fit one command");
    }
    return levels.intValue();
  }
}
