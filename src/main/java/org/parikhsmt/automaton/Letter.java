package org.parikhsmt.automaton;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** A multiple of a column that a search reads once or not at all. */
public final class Letter {
  /** The sum of a row's letters stays below this, so that a few such sums fit a long. */
  static final double LARGEST_SUM = 0x1p59;

  public final int column;
  final long times;
  public final long[] vector;

  public Letter(Trimmed system, int[] rows, int column, long times) {
    this.column = column;
    this.times = times;
    vector = new long[rows.length];
    for (int j = 0; j < rows.length; j++) {
      vector[j] = times * system.coefficient(rows[j], column).longValue();
    }
  }

  /** Whether the system is bounded, and every sum of its columns is small enough for letters. */
  public static boolean canSpell(Trimmed system) {
    if (!system.isBounded()) {
      return false;
    }
    for (int j = 0; j < system.rows(); j++) {
      double sum = system.side(j).doubleValue();
      for (int i = 0; i < system.columns(); i++) {
        sum += Math.abs(system.coefficient(j, i).doubleValue()) * system.range(i).doubleValue();
      }
      if (!(sum < LARGEST_SUM)) {
        return false;
      }
    }
    return true;
  }

  /** Letters, column by column, whose subsets give each column exactly its range of counts. */
  public static List<Letter> spell(Trimmed system, int[] rows) {
    List<Letter> letters = new ArrayList<>();
    for (int i = 0; i < system.columns(); i++) {
      for (long times : parts(system.range(i).longValueExact())) {
        letters.add(new Letter(system, rows, i, times));
      }
    }
    return letters;
  }

  /** The fewest numbers, ascending, whose subset sums are exactly 0 to {@code range}. */
  public static long[] parts(long range) {
    long[] parts = new long[Long.SIZE - Long.numberOfLeadingZeros(range)];
    for (int i = parts.length - 1; i >= 0; i--) {
      parts[i] = range - range / 2;
      range /= 2;
    }
    return parts;
  }

  /** Counts one reading of this letter, at the given binary digit of its column. */
  public void countIn(BigInteger[] counts, int digit) {
    counts[column] = counts[column].add(BigInteger.valueOf(times).shiftLeft(digit));
  }

  /** The absolute sum of the letters' entries of one sign in a row. */
  public static long sum(List<Letter> letters, int row, int sign) {
    long sum = 0;
    for (Letter letter : letters) {
      sum += Math.max(0, sign * letter.vector[row]);
    }
    return sum;
  }
}
