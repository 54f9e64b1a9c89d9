package org.parikhsmt.lattice;

import static org.parikhsmt.tuning.Parameter.LLL_LEADING_BITS;
import static org.parikhsmt.tuning.Parameter.LLL_WORD_BITS;

import java.math.BigInteger;
import java.util.Arrays;
import org.parikhsmt.limit.Budget;

/**
 * Lattice basis reduction after Lenstra, Lenstra and Lovász, for entries of any size.
 *
 * <p>Small entries are reduced in machine words. Large ones are first shortened by reducing their
 * leading bits, as in Lehmer's gcd; what machine words cannot finish goes to {@link IntegralLll}.
 */
public final class Lll {

  private Lll() {}

  /**
   * Reduces the rows in place by exact unimodular row operations.
   *
   * @param measured how many leading coordinates count towards the norm; these parts of the rows
   *     must be linearly independent, and the other coordinates ride along
   */
  public static void reduce(BigInteger[][] rows, int measured, Budget budget) {
    if (rows.length < 2) {
      return;
    }
    boolean shrinking = true;
    while (shrinking && bits(rows, measured) > budget.tuned(LLL_WORD_BITS)) {
      shrinking = shorten(rows, measured, budget);
    }
    if (!shrinking || !reduceInWords(rows, measured, budget)) {
      new IntegralLll(rows, measured, budget).reduce();
    }
  }

  private static boolean reduceInWords(BigInteger[][] rows, int measured, Budget budget) {
    int width = rows[0].length;
    boolean ridersFit = bits(rows, width) <= budget.tuned(LLL_WORD_BITS);
    long[][] words =
        ridersFit ? words(rows, width, 0, false) : words(rows, measured, 0, /* identity= */ true);
    boolean reduced = new WordLattice(words, measured, budget).reduce(0, rows.length);
    BigInteger[][] result = ridersFit ? big(words) : transformed(rows, words, measured, budget);
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(result[i], 0, rows[i], 0, width);
    }
    return reduced;
  }

  /** Applies the transform that reduces the leading bits, if that makes the rows shorter. */
  private static boolean shorten(BigInteger[][] rows, int measured, Budget budget) {
    long[][] words =
        words(rows, measured, bits(rows, measured) - budget.tuned(LLL_LEADING_BITS), true);
    // Measuring the identity too keeps the rows independent and the transform small.
    new WordLattice(words, measured + rows.length, budget).reduce(0, rows.length);
    BigInteger[][] result = transformed(rows, words, measured, budget);
    if (totalBits(result, measured) >= totalBits(rows, measured)) {
      return false;
    }
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(result[i], 0, rows[i], 0, rows[i].length);
    }
    return true;
  }

  private static long[][] words(BigInteger[][] rows, int width, int shift, boolean identity) {
    long[][] words = new long[rows.length][width + (identity ? rows.length : 0)];
    for (int i = 0; i < rows.length; i++) {
      for (int c = 0; c < width; c++) {
        BigInteger entry = rows[i][c];
        words[i][c] = entry.signum() * entry.abs().shiftRight(shift).longValue();
      }
      if (identity) {
        words[i][width + i] = 1;
      }
    }
    return words;
  }

  private static BigInteger[][] big(long[][] words) {
    BigInteger[][] rows = new BigInteger[words.length][words[0].length];
    for (int i = 0; i < rows.length; i++) {
      for (int c = 0; c < rows[i].length; c++) {
        rows[i][c] = BigInteger.valueOf(words[i][c]);
      }
    }
    return rows;
  }

  /** The rows times the square matrix that starts at a column of {@code words}. */
  private static BigInteger[][] transformed(
      BigInteger[][] rows, long[][] words, int start, Budget budget) {
    BigInteger[][] result = new BigInteger[rows.length][rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      Arrays.fill(result[i], BigInteger.ZERO);
      for (int k = 0; k < rows.length; k++) {
        if (words[i][start + k] != 0) {
          IntegralLll.addMultiple(
              result[i], BigInteger.valueOf(words[i][start + k]), rows[k], budget);
        }
      }
    }
    return result;
  }

  private static int bits(BigInteger[][] rows, int width) {
    int most = 0;
    for (BigInteger[] row : rows) {
      most = Math.max(most, bits(row, width));
    }
    return most;
  }

  private static int bits(BigInteger[] row, int width) {
    int most = 0;
    for (int c = 0; c < width; c++) {
      most = Math.max(most, row[c].bitLength());
    }
    return most;
  }

  private static long totalBits(BigInteger[][] rows, int width) {
    long total = 0;
    for (BigInteger[] row : rows) {
      total += bits(row, width);
    }
    return total;
  }
}
