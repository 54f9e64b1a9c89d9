package org.parikhsmt.automaton.sweep;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A set of states as a bitset in pages of equal length. A missing page holds no state.
 *
 * <p>Pages let the sweep skip what is still empty, and let its inner loop use one index for every
 * array, which is the only form that the JIT compiler turns into vector instructions.
 */
final class Bits {

  final long[] @Nullable [] pages;
  final int pageShift;
  final int pageWords;

  /** An empty set with room for at least that many bits, in pages of up to 2^shift words. */
  Bits(long size, int shift) {
    pageShift = pageShift(size, shift);
    pageWords = 1 << pageShift;
    pages = new long[(int) (words(size, shift) >> pageShift)][];
  }

  private static int pageShift(long size, int largest) {
    return Math.min(largest, Long.SIZE - Long.numberOfLeadingZeros((size - 1) >> 6));
  }

  /** The words that a set of that many bits takes when no page is missing. */
  static long words(long size, int largestShift) {
    int shift = pageShift(size, largestShift);
    return (((size - 1) >> (6 + shift)) + 1) << shift;
  }

  /** The words in the pages that hold the bits from first to last. */
  static long wordsBetween(long size, int largestShift, long first, long last) {
    int shift = pageShift(size, largestShift);
    long from = Math.max(first, 0) >> (6 + shift);
    long to = Math.min(last, size - 1) >> (6 + shift);
    return Math.max(0, to - from + 1) << shift;
  }

  long capacity() {
    return (long) pages.length << (6 + pageShift);
  }

  Bits copy() {
    Bits copy = new Bits(capacity(), pageShift);
    for (int p = 0; p < pages.length; p++) {
      long[] page = pages[p];
      copy.pages[p] = page == null ? null : page.clone();
    }
    return copy;
  }

  /** Whether a bit is set; false outside the set's room. */
  boolean get(long bit) {
    return (word(bit >> 6) >>> bit & 1) != 0;
  }

  /** The 64 bits that start at a position. */
  long read(long bit) {
    return word(bit >> 6) >>> bit | word((bit >> 6) + 1) << 1 << ~bit;
  }

  /** Adds 64 bits at a position. Those that are set must lie within the set's room. */
  void add(long bit, long bits) {
    addWord(bit >> 6, bits << bit);
    addWord((bit >> 6) + 1, bits >>> 1 >>> ~bit);
  }

  long count() {
    long count = 0;
    for (long[] page : pages) {
      if (page != null) {
        for (long word : page) {
          count += Long.bitCount(word);
        }
      }
    }
    return count;
  }

  /** Drops the states that {@code seen} holds, adds the others to it, and tells if any are left. */
  boolean keepNew(Bits seen) {
    boolean any = false;
    for (int p = 0; p < pages.length; p++) {
      long[] page = pages[p];
      if (page != null) {
        long[] old = seen.page(p);
        for (int i = 0; i < page.length; i++) {
          page[i] &= ~old[i];
          old[i] |= page[i];
          any |= page[i] != 0;
        }
      }
    }
    return any;
  }

  /** Whether the page that holds a word exists. */
  boolean hasPageAt(long word) {
    return pageAt(word) != null;
  }

  /** Copies a page's worth of words, which may start anywhere, even outside the set's room. */
  void copyWords(long word, long[] target) {
    int offset = (int) word & (pageWords - 1);
    copyOrClear(pageAt(word), offset, target, 0, pageWords - offset);
    copyOrClear(pageAt(word + pageWords), 0, target, pageWords - offset, offset);
  }

  /** A page, which is made if it was missing. */
  long[] page(int p) {
    long[] page = pages[p];
    if (page == null) {
      page = new long[pageWords];
      pages[p] = page;
    }
    return page;
  }

  private static void copyOrClear(long @Nullable [] page, int from, long[] target, int to, int n) {
    if (page == null) {
      Arrays.fill(target, to, to + n, 0);
    } else {
      System.arraycopy(page, from, target, to, n);
    }
  }

  private long @Nullable [] pageAt(long word) {
    long p = word >> pageShift;
    return p < 0 || p >= pages.length ? null : pages[(int) p];
  }

  private long word(long word) {
    long[] page = pageAt(word);
    return page == null ? 0 : page[(int) word & (pageWords - 1)];
  }

  private void addWord(long word, long bits) {
    if (bits != 0) {
      page((int) (word >> pageShift))[(int) word & (pageWords - 1)] |= bits;
    }
  }
}
