package org.parikhsmt.smtlib.lex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Classifies symbols, keywords and numbers, and remembers recent ones. A word that comes again is
 * the same string, so it is neither copied nor hashed again on its way through the symbol tables.
 */
public final class Words {

  private static final int LONGEST_KEPT = 200;

  record Word(String text, int type) {}

  private final Map<String, Integer> reserved;
  private final @Nullable Word[] recent;

  /** Remembers up to 2^bits words. The map gives the token type of each reserved one. */
  public Words(int bits, Map<String, Integer> reserved) {
    this.reserved = reserved;
    recent = new Word[1 << bits];
  }

  /** The word in a range of ASCII bytes, given any hash of them. */
  Word get(byte[] bytes, int from, int to, int hash) {
    int slot = (hash ^ (hash >>> 13)) & (recent.length - 1);
    Word word = recent[slot];
    if (word == null || !spells(word.text(), bytes, from, to)) {
      String text = new String(bytes, from, to - from, ISO_8859_1);
      word = new Word(text, type(text));
      recent[slot] = text.length() <= LONGEST_KEPT ? word : null;
    }
    return word;
  }

  private static boolean spells(String text, byte[] bytes, int from, int to) {
    if (text.length() != to - from) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) != bytes[from + i]) {
        return false;
      }
    }
    return true;
  }

  private int type(String text) {
    char first = text.charAt(0);
    if (first == ':') {
      return text.length() > 1 ? SmtLibLexer.KEYWORD : SmtLibLexer.UNEXPECTED;
    } else if (first == '#' || (first >= '0' && first <= '9')) {
      return numberType(text);
    }
    return reserved.getOrDefault(text, SmtLibLexer.SYMBOL);
  }

  private static int numberType(String text) {
    int length = text.length();
    if (Numerals.areDigits(text, 0, length, 10)) {
      return SmtLibLexer.NUMERAL;
    } else if (text.startsWith("#x") && Numerals.areDigits(text, 2, length, 16)) {
      return SmtLibLexer.HEXADECIMAL;
    } else if (text.startsWith("#b") && Numerals.areDigits(text, 2, length, 2)) {
      return SmtLibLexer.BINARY;
    }
    int point = text.indexOf('.');
    return Numerals.areDigits(text, 0, point, 10) && Numerals.areDigits(text, point + 1, length, 10)
        ? SmtLibLexer.DECIMAL
        : SmtLibLexer.MALFORMED;
  }
}
