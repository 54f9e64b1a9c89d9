package org.parikhsmt.smtlib.parse;

import java.util.HashMap;
import java.util.Map;
import org.parikhsmt.smtlib.lex.Scanner;
import org.parikhsmt.smtlib.lex.Words;

/** The words that the grammar spells out. */
final class ReservedWords {
  /** The token type of each. */
  static final Map<String, Integer> TYPES = read();

  private ReservedWords() {}

  /** A scanner that knows these words, for a short look at a chunk. */
  static Scanner scanner(byte[] bytes, int from, int to) {
    return new Scanner(bytes, from, to, new Words(0, TYPES));
  }

  private static Map<String, Integer> read() {
    Map<String, Integer> words = new HashMap<>(256);
    for (int type = 1; type <= SmtLibParser.VOCABULARY.getMaxTokenType(); type++) {
      String quoted = SmtLibParser.VOCABULARY.getLiteralName(type);
      if (quoted != null) {
        words.put(quoted.substring(1, quoted.length() - 1), type);
      }
    }
    return words;
  }
}
