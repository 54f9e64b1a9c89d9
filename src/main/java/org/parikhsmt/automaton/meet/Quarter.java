package org.parikhsmt.automaton.meet;

import java.math.BigInteger;
import java.util.List;
import org.parikhsmt.limit.Budget;

/**
 * Every assignment of some digits, as the key of its state, sorted by the state's class.
 *
 * <p>Key and class are linear functions of the state, modulo {@link #PRIME} and modulo the number
 * of classes, so those of a sum are the sums of those of its parts.
 */
final class Quarter {
  /** The largest prime below 2^62. */
  static final long PRIME = (1L << 62) - 57;

  static final int BYTES_PER_ENTRY = 28;
  static final int WORK_PER_ENTRY = 20;

  /** A part of a column's count: {@code times} times a number below {@code radix}. */
  record Digit(int column, BigInteger times, int radix) {}

  /** A linear function modulo a number, by its values at the columns and at the origin. */
  static final class Hash {
    final long modulus;
    final long origin;
    private final BigInteger[] columns;

    Hash(long modulus, long origin, BigInteger[] columns) {
      this.modulus = modulus;
      this.origin = origin;
      this.columns = columns;
    }

    Hash from(long newOrigin) {
      return new Hash(modulus, newOrigin, columns);
    }

    /** The value at every assignment, with the first digit running fastest. */
    long[] tabulate(List<Digit> digits, int sign, int size) {
      long[] values = new long[size];
      values[0] = origin;
      int filled = 1;
      for (Digit digit : digits) {
        BigInteger change = columns[digit.column()].multiply(digit.times());
        long step =
            (sign > 0 ? change : change.negate()).mod(BigInteger.valueOf(modulus)).longValue();
        for (int i = filled; i < filled * digit.radix(); i++) {
          long sum = values[i - filled] + step - modulus;
          values[i] = sum + (sum >> 63 & modulus);
        }
        filled *= digit.radix();
      }
      return values;
    }
  }

  final long[] keys;
  final int[] classes;

  /** The entries of class c are those from {@code starts[c]} up to {@code starts[c + 1]}. */
  final int[] starts;

  private final int[] assignments;
  private final List<Digit> digits;

  /** The states that adding (sign 1) or subtracting (sign -1) the digits leads to. */
  Quarter(List<Digit> digits, int sign, Hash key, Hash residue, Budget budget) {
    this.digits = digits;
    int size = (int) size(digits);
    budget.spend((long) WORK_PER_ENTRY * size + residue.modulus);
    long[] unsortedKeys = key.tabulate(digits, sign, size);
    long[] unsortedClasses = residue.tabulate(digits, sign, size);
    starts = new int[(int) residue.modulus + 2];
    for (long c : unsortedClasses) {
      starts[(int) c + 2]++;
    }
    for (int c = 2; c < starts.length; c++) {
      starts[c] += starts[c - 1];
    }
    keys = new long[size];
    classes = new int[size];
    assignments = new int[size];
    for (int i = 0; i < size; i++) {
      int place = starts[(int) unsortedClasses[i] + 1]++;
      keys[place] = unsortedKeys[i];
      classes[place] = (int) unsortedClasses[i];
      assignments[place] = i;
    }
  }

  static double size(List<Digit> digits) {
    double size = 1;
    for (Digit digit : digits) {
      size *= digit.radix();
    }
    return size;
  }

  /** Adds an entry's assignment to the counts of the columns. */
  void countIn(BigInteger[] counts, int entry) {
    int rest = assignments[entry];
    for (Digit digit : digits) {
      BigInteger value = BigInteger.valueOf(rest % digit.radix());
      counts[digit.column()] = counts[digit.column()].add(digit.times().multiply(value));
      rest /= digit.radix();
    }
  }
}
