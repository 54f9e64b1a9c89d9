package org.parikhsmt.automaton.digits;

import java.util.Arrays;

/** Numbers 64-bit keys from 0 in the order of their arrival, by open addressing. */
final class Numbering {
  private long[] keys = new long[8];

  /** One more than the number of the key in each slot; 0 for none. */
  private int[] slots = new int[16];

  private int size;

  int size() {
    return size;
  }

  long key(int number) {
    return keys[number];
  }

  /** The number of a key, which is {@link #size} as it was if the key is new. */
  int number(long key) {
    if (size == keys.length) {
      grow();
    }
    int slot = home(key);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      if (keys[slots[slot] - 1] == key) {
        return slots[slot] - 1;
      }
    }
    keys[size] = key;
    slots[slot] = ++size;
    return size - 1;
  }

  static long pair(int first, int second) {
    return (long) first << 32 | second;
  }

  static long mix(long key) {
    long mixed = (key + 1) * 0x9E3779B97F4A7C15L;
    return (mixed ^ mixed >>> 32) * 0xBF58476D1CE4E5B9L;
  }

  private int home(long key) {
    return (int) (mix(key) >>> 33) & (slots.length - 1);
  }

  private void grow() {
    keys = Arrays.copyOf(keys, 2 * size);
    slots = new int[4 * size];
    for (int number = 0; number < size; number++) {
      int slot = home(keys[number]);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = number + 1;
    }
  }
}
