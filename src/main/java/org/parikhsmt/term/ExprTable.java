package org.parikhsmt.term;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The hash-consing table. Entry i is the i-th term made; {@code buckets} and {@code next} chain
 * entries newest first, as index + 1, so that the newest ones can be dropped again.
 */
final class ExprTable {
  private Expr[] entries = new Expr[256];
  private int[] hashes = new int[256];
  private int[] next = new int[256];
  private int[] buckets = new int[512];
  private int size;
  private int serial;

  Expr fresh(Op op, Sort sort, Expr[] args, @Nullable Object payload) {
    return new Expr(serial++, op, sort, args, payload);
  }

  Expr intern(Op op, Sort sort, Expr[] args, @Nullable BigInteger number) {
    int hash = number == null ? op.symbol().hashCode() : number.hashCode();
    for (Expr arg : args) {
      hash = hash * 0x9E3779B1 + arg.id();
    }
    hash ^= hash >>> 15;
    for (int i = buckets[hash & (buckets.length - 1)]; i != 0; i = next[i - 1]) {
      if (hashes[i - 1] == hash) {
        Expr entry = entries[i - 1];
        if (entry.op() == op
            && (number == null ? Arrays.equals(entry.args, args) : number.equals(entry.number()))) {
          return entry;
        }
      }
    }
    if (size == entries.length) {
      grow();
    }
    Expr made = fresh(op, sort, args, number);
    entries[size] = made;
    hashes[size] = hash;
    link(size++);
    return made;
  }

  int size() {
    return size;
  }

  void truncate(int mark) {
    int before = size;
    while (size > mark) {
      size--;
      buckets[hashes[size] & (buckets.length - 1)] = next[size];
    }
    Arrays.fill(entries, size, before, null);
  }

  private void link(int index) {
    int bucket = hashes[index] & (buckets.length - 1);
    next[index] = buckets[bucket];
    buckets[bucket] = index + 1;
  }

  // Allocates everything first: running out of memory must leave the table whole.
  private void grow() {
    Expr[] moreEntries = Arrays.copyOf(entries, 2 * size);
    int[] moreHashes = Arrays.copyOf(hashes, 2 * size);
    int[] moreNext = new int[2 * size];
    buckets = new int[4 * size];
    entries = moreEntries;
    hashes = moreHashes;
    next = moreNext;
    for (int i = 0; i < size; i++) {
      link(i);
    }
  }
}
