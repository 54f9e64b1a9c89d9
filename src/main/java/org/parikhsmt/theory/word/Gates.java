package org.parikhsmt.theory.word;

import java.util.Arrays;

/**
 * Hashed gates over bits. Signal {@code 2g} is the output of gate g, and {@code 2g + 1} its
 * negation. One product of words has thousands of gates, so they lie in one array and never become
 * terms.
 *
 * <p>A gate is a kind, three inputs, and the next gate of its hash bucket. Buckets are stacks, so
 * the latest gates can be dropped at a pop.
 */
final class Gates {
  static final int FALSE = 0;
  static final int TRUE = 1;

  /** What a gate computes. The first two take no inputs, and the next two take two. */
  enum Kind {
    CONSTANT,
    INPUT,
    AND,
    XOR,
    ITE,
    MAJORITY
  }

  private static final int STRIDE = 4;
  private static final int NEXT = 3;

  private Kind[] kinds = new Kind[1024];
  private int[] cells = new int[STRIDE * 1024];
  private int[] buckets = new int[1024];
  private int count = 1;

  Gates() {
    kinds[0] = Kind.CONSTANT;
  }

  int count() {
    return count;
  }

  Kind kind(int signal) {
    return kinds[signal >> 1];
  }

  /** An input of the gate behind a signal. */
  int input(int signal, int index) {
    return cells[STRIDE * (signal >> 1) + index];
  }

  void truncate(int size) {
    while (count > size) {
      count--;
      buckets[bucket(count)] = cells[STRIDE * count + NEXT];
    }
  }

  int newInput() {
    return gate(Kind.INPUT, count, 0, 0);
  }

  int and(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    return low == FALSE || low == (high ^ 1)
        ? FALSE
        : low == TRUE || low == high ? high : gate(Kind.AND, low, high, 0);
  }

  int or(int a, int b) {
    return and(a ^ 1, b ^ 1) ^ 1;
  }

  int xor(int a, int b) {
    int low = Math.min(a, b) & ~1;
    int high = Math.max(a, b) & ~1;
    return (low == high ? FALSE : low == FALSE ? high : gate(Kind.XOR, low, high, 0))
        ^ ((a ^ b) & 1);
  }

  int ite(int condition, int then, int otherwise) {
    if (condition == TRUE || then == otherwise) {
      return then;
    } else if (condition == FALSE) {
      return otherwise;
    } else if ((condition & 1) != 0) {
      return ite(condition ^ 1, otherwise, then);
    } else if (then == (otherwise ^ 1)) {
      return xor(condition, otherwise);
    } else if (then <= TRUE || then >> 1 == condition >> 1) {
      return then == TRUE || then == condition
          ? or(condition, otherwise)
          : and(condition ^ 1, otherwise);
    } else if (otherwise <= TRUE || otherwise >> 1 == condition >> 1) {
      return otherwise == FALSE || otherwise == condition
          ? and(condition, then)
          : or(condition ^ 1, then);
    }
    int flip = then & 1;
    return gate(Kind.ITE, condition, then ^ flip, otherwise ^ flip) ^ flip;
  }

  /** The carry of a full adder. */
  int majority(int a, int b, int c) {
    int low = Math.min(a, Math.min(b, c));
    int high = Math.max(a, Math.max(b, c));
    int middle = a ^ b ^ c ^ low ^ high;
    if (low >> 1 == middle >> 1) {
      return low == middle ? low : high;
    } else if (middle >> 1 == high >> 1) {
      return middle == high ? high : low;
    } else if (low <= TRUE) {
      return low == TRUE ? or(middle, high) : and(middle, high);
    }
    int flip = low & 1;
    return gate(Kind.MAJORITY, low ^ flip, middle ^ flip, high ^ flip) ^ flip;
  }

  private int gate(Kind kind, int a, int b, int c) {
    for (int gate = buckets[hash(a, b, c)]; gate != 0; gate = cells[STRIDE * gate + NEXT]) {
      int at = STRIDE * gate;
      if (cells[at] == a && cells[at + 1] == b && cells[at + 2] == c && kinds[gate] == kind) {
        return 2 * gate;
      }
    }
    if (count == kinds.length) {
      kinds = Arrays.copyOf(kinds, 2 * count);
      cells = Arrays.copyOf(cells, 2 * STRIDE * count);
      buckets = new int[2 * count];
      for (int gate = 1; gate < count; gate++) {
        link(gate);
      }
    }
    kinds[count] = kind;
    cells[STRIDE * count] = a;
    cells[STRIDE * count + 1] = b;
    cells[STRIDE * count + 2] = c;
    link(count);
    return 2 * count++;
  }

  private void link(int gate) {
    cells[STRIDE * gate + NEXT] = buckets[bucket(gate)];
    buckets[bucket(gate)] = gate;
  }

  private int bucket(int gate) {
    return hash(cells[STRIDE * gate], cells[STRIDE * gate + 1], cells[STRIDE * gate + 2]);
  }

  private int hash(int a, int b, int c) {
    int mixed = ((a * 0x9E3779B1 + b) * 0x85EBCA6B + c) * 0xC2B2AE35;
    return (mixed ^ mixed >>> 15) & (buckets.length - 1);
  }
}
