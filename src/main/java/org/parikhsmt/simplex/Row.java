package org.parikhsmt.simplex;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.Int;

/**
 * One row of the tableau: {@code denominator * basic = sum of coefficient * variable}.
 *
 * <p>The row is fraction-free: its numbers are integers without a common factor, the denominator is
 * positive, and the variables, all non-basic, are sorted. The coefficients are in {@code small}
 * while each has at most 62 bits, and otherwise all in {@code big}. Non-basic variables only take
 * integer values, perhaps perturbed, so the value of the right side, {@code sum}, is of that kind
 * too.
 */
public final class Row {
  int basic;
  int size;
  int[] variables;
  long[] small;
  BigInteger @Nullable [] big;
  Int denominator = Int.ONE;
  Int sum = Int.ZERO;

  /** The bitwise or of the absolute values in {@code small}. */
  long magnitude;

  /** Marks the row as seen during a pass over a column. */
  long stamp;

  Row(int basic, int capacity) {
    this.basic = basic;
    variables = new int[capacity];
    small = new long[capacity];
  }

  public int basic() {
    return basic;
  }

  public int size() {
    return size;
  }

  public int variableAt(int term) {
    return variables[term];
  }

  public Int coefficientAt(int term) {
    return big == null ? Int.of(small[term]) : Int.of(big[term]);
  }

  /** A coefficient of a row whose {@link #bitLength} is below 62. */
  public long smallAt(int term) {
    return small[term];
  }

  /** At least the length of its longest number. */
  public int bitLength() {
    return big != null
        ? Integer.MAX_VALUE / 2
        : Math.max(64 - Long.numberOfLeadingZeros(magnitude), denominator.bitLength());
  }

  public Int denominator() {
    return denominator;
  }

  public Int sum() {
    return sum;
  }

  public int signAt(int term) {
    return big == null ? Long.signum(small[term]) : big[term].signum();
  }

  /** The position of a variable; negative if it does not occur. */
  int find(int variable) {
    return Arrays.binarySearch(variables, 0, size, variable);
  }

  BigInteger bigAt(int term) {
    return big == null ? BigInteger.valueOf(small[term]) : big[term];
  }

  /** Takes the first {@code size} of these coefficients, as small ones if they all fit. */
  void store(BigInteger[] coefficients) {
    for (int i = 0; i < size; i++) {
      if (coefficients[i].bitLength() > 61) {
        big = coefficients;
        return;
      }
    }
    big = null;
    magnitude = 0;
    if (small.length < variables.length) {
      small = new long[variables.length];
    }
    for (int i = 0; i < size; i++) {
      small[i] = coefficients[i].longValue();
      magnitude |= Math.abs(small[i]);
    }
  }

  /** Solves the row for the variable at a position. The caller sets {@code sum}. */
  void solveFor(int term) {
    int entering = variables[term];
    boolean negate = signAt(term) > 0;
    Int leavingCoefficient = negate ? denominator : denominator.negate();
    denominator = coefficientAt(term).abs();
    int target = -find(basic) - 1;
    target -= target > term ? 1 : 0;
    shift(variables, term, target);
    variables[target] = basic;
    basic = entering;
    if (big == null && leavingCoefficient.bitLength() <= 61) {
      shift(small, term, target);
      for (int i = 0; negate && i < size; i++) {
        small[i] = -small[i];
      }
      small[target] = leavingCoefficient.small();
      magnitude |= Math.abs(small[target]);
    } else {
      BigInteger[] coefficients = new BigInteger[size];
      for (int i = 0; i < size; i++) {
        coefficients[i] = negate ? bigAt(i).negate() : bigAt(i);
      }
      shift(coefficients, term, target);
      coefficients[target] = leavingCoefficient.toBig();
      store(coefficients);
    }
  }

  /** Closes the gap at one position of an array and opens one at another. */
  private static void shift(Object array, int from, int to) {
    if (from < to) {
      System.arraycopy(array, from + 1, array, from, to - from);
    } else {
      System.arraycopy(array, to, array, to + 1, from - to);
    }
  }
}
