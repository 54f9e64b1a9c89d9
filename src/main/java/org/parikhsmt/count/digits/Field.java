package org.parikhsmt.count.digits;

import java.math.BigInteger;
import java.util.BitSet;

/**
 * Where the key of a state keeps one row. A key is a few words of {@link #WORD} bits; a field lies
 * inside one word or, if it is wider, takes whole words, the most significant first, because keys
 * are sorted word by word.
 */
record Field(int offset, int width) {
  /** Leaves room in a long for the sum of two words and for a sign. */
  static final int WORD = 62;

  static final long WORD_MASK = (1L << WORD) - 1;

  /** Takes the first place that is free and wide enough. */
  static Field allocate(int bits, BitSet used) {
    int width = bits <= WORD ? bits : (bits + WORD - 1) / WORD * WORD;
    int offset = 0;
    while (width > 0) {
      offset = used.nextClearBit(offset);
      if (offset % WORD > 0 && offset % WORD + width > WORD) {
        offset += WORD - offset % WORD;
      }
      int taken = used.nextSetBit(offset);
      if (taken < 0 || taken >= offset + width) {
        break;
      }
      offset = taken;
    }
    used.set(offset, offset + width);
    return new Field(offset, width);
  }

  void release(BitSet used) {
    used.clear(offset, offset + width);
  }

  int word() {
    return offset / WORD;
  }

  int shift() {
    return offset % WORD;
  }

  /** The bits of the field within each of its words, before shifting. */
  long mask() {
    return (1L << Math.min(width, WORD)) - 1;
  }

  private int words() {
    return (width + WORD - 1) / WORD;
  }

  BigInteger read(long[] key) {
    BigInteger value = BigInteger.ZERO;
    for (int i = word(); i < word() + words(); i++) {
      value = value.shiftLeft(WORD).or(BigInteger.valueOf((key[i] >>> shift()) & mask()));
    }
    return value;
  }

  void write(long[] key, BigInteger value) {
    BigInteger rest = value;
    for (int i = word() + words() - 1; i >= word(); i--) {
      key[i] = (key[i] & ~(mask() << shift())) | ((rest.longValue() & mask()) << shift());
      rest = rest.shiftRight(WORD);
    }
  }
}
