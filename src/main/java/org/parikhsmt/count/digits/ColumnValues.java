package org.parikhsmt.count.digits;

import java.math.BigInteger;

/** The value of each column, set digit by digit without allocating. */
final class ColumnValues {
  private final int[] starts;
  private final long[] words;

  ColumnValues(Reading reading) {
    starts = new int[reading.columns().size() + 1];
    for (Digit digit : reading.digits()) {
      int end = digit.column() + 1;
      starts[end] = Math.max(starts[end], digit.position() / Field.WORD + 1);
    }
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    words = new long[starts[starts.length - 1]];
  }

  /** The natural number whose words these are, least significant first. */
  static BigInteger toBigInteger(long[] words, int from, int length) {
    BigInteger value = length == 0 ? BigInteger.ZERO : BigInteger.valueOf(words[from + length - 1]);
    for (int i = length - 2; i >= 0; i--) {
      value = value.shiftLeft(Field.WORD).add(BigInteger.valueOf(words[from + i]));
    }
    return value;
  }

  void set(Digit digit, boolean one) {
    int word = starts[digit.column()] + digit.position() / Field.WORD;
    long bit = 1L << (digit.position() % Field.WORD);
    words[word] = one ? words[word] | bit : words[word] & ~bit;
  }

  BigInteger[] values() {
    BigInteger[] values = new BigInteger[starts.length - 1];
    for (int i = 0; i < values.length; i++) {
      values[i] = toBigInteger(words, starts[i], starts[i + 1] - starts[i]);
    }
    return values;
  }
}
