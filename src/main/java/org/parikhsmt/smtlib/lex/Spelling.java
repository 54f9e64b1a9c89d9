package org.parikhsmt.smtlib.lex;

import java.util.Collection;
import java.util.Locale;

/** Suggests what a misspelt word was meant to be. */
public final class Spelling {
  private static final int LONGEST_WORD = 64;

  /** Keeps a script with many symbols and many errors from taking quadratic time. */
  public static final int MOST_CANDIDATES = 2000;

  private Spelling() {}

  /** "; did you mean ...?" with the first of the nearest candidates, or "" if none is near. */
  public static String hint(String word, Collection<String> candidates) {
    if (word.length() > LONGEST_WORD) {
      return "";
    }
    String lower = word.toLowerCase(Locale.ROOT);
    String best = null;
    int bound = word.length() < 2 ? 1 : word.length() < 6 ? 2 : 3;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - word.length()) < bound) {
        int distance = distance(lower, candidate.toLowerCase(Locale.ROOT));
        if (distance < bound) {
          bound = distance;
          best = candidate;
        }
      }
    }
    return best == null ? "" : "; did you mean '" + Text.shown(best) + "'?";
  }

  /** The number of insertions, deletions, replacements and swaps of neighbours from a to b. */
  private static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
