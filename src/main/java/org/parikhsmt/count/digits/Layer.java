package org.parikhsmt.count.digits;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * The states after some number of digits, in ascending order of their keys, in flat arrays.
 *
 * <p>State s has its key at {@code keys[s * words]}, and the number of paths that reach it at
 * {@code counts[s * limbs]}, least significant word first. {@code byZero[s]} and {@code byOne[s]}
 * are its predecessors in the layer before, or {@link #NONE}: it has at most one for each digit.
 */
final class Layer {
  static final int NONE = -1;

  final int words;
  int size = 1;
  int limbs = 1;
  long[] keys;
  long[] counts = {1};
  int[] byZero = {NONE};
  int[] byOne = {NONE};

  /** Whether the sum of two counts may need one more limb. */
  boolean nearlyFull;

  /** The first layer. */
  Layer(int words) {
    this.words = words;
    keys = new long[words];
  }

  /** A copy without spare capacity. */
  Layer copy() {
    Layer copy = new Layer(words);
    copy.size = size;
    copy.limbs = limbs;
    copy.nearlyFull = nearlyFull;
    copy.keys = Arrays.copyOf(keys, size * words);
    copy.counts = Arrays.copyOf(counts, size * limbs);
    copy.byZero = Arrays.copyOf(byZero, size);
    copy.byOne = Arrays.copyOf(byOne, size);
    return copy;
  }

  long bytes() {
    return 120 + 8L * keys.length + 8L * counts.length + 8L * byZero.length;
  }

  /** The number of paths to a state; zero for {@link #NONE}. */
  BigInteger count(int state) {
    if (state == NONE) {
      return BigInteger.ZERO;
    }
    return ColumnValues.toBigInteger(counts, state * limbs, limbs);
  }
}
