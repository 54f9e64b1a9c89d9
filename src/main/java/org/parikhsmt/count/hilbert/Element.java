package org.parikhsmt.count.hilbert;

import java.math.BigInteger;

/**
 * A lattice vector during one {@link Completion}, with machine words for quick comparisons.
 *
 * <p>The key holds the coordinates that are done, and last the size of the one being lifted. An
 * entry stops at {@link #CAP}; where that is reached, the exact vector decides.
 */
final class Element {
  static final long CAP = 1L << 61;

  final BigInteger[] vector;
  final long[] key;

  /** Bit {@code i mod 64} is set if entry i of the key is not zero. */
  final long support;

  Element(BigInteger[] vector, int[] coordinates) {
    this.vector = vector;
    key = new long[coordinates.length];
    for (int i = 0; i < key.length; i++) {
      BigInteger size = vector[coordinates[i]].abs();
      key[i] = size.bitLength() < 62 ? size.longValue() : CAP;
    }
    support = support(key);
  }

  static long support(long[] key) {
    long support = 0;
    for (int i = 0; i < key.length; i++) {
      support |= key[i] != 0 ? 1L << (i & 63) : 0;
    }
    return support;
  }

  /** Whether no entry of the key is above the other key's. */
  boolean isBelow(long[] other, long otherSupport) {
    if ((support & ~otherSupport) != 0) {
      return false;
    }
    for (int i = key.length - 1; i >= 0; i--) {
      if (key[i] > other[i]) {
        return false;
      }
    }
    return true;
  }
}
