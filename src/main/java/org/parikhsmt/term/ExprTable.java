package org.parikhsmt.term;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The hash-consing table: open addressing over 64-bit keys. A negative key spells out a small
 * number or a term of at most two arguments, so that a match needs no look at the term, which would
 * miss the cache; a positive key is only a hash. {@code order} lists the places in use, oldest
 * first. Emptying them newest first leaves every remaining probe sequence whole.
 */
final class ExprTable {
  private static final int ID_BITS = 29;
  private static final long MIX = 0x9E3779B97F4A7C15L;

  private long[] keys = new long[512];
  private @Nullable Expr[] entries = new Expr[512];
  private int[] order = new int[256];
  private int size;
  private long serial;

  ExprTable copy() {
    ExprTable copy = new ExprTable();
    copy.keys = keys.clone();
    copy.entries = entries.clone();
    copy.order = order.clone();
    copy.size = size;
    copy.serial = serial;
    return copy;
  }

  Expr fresh(Op op, Sort sort, Expr[] args, @Nullable Object payload) {
    return new Expr(serial++, op, sort, args, payload);
  }

  /** The operator, the arguments and the payload must determine the sort. */
  Expr intern(Op op, Sort sort, Expr[] args, @Nullable Object payload) {
    if (size == order.length) {
      grow();
    }
    long key = key(op, args, payload);
    int place = home(key, keys.length);
    for (; keys[place] != 0; place = (place + 1) & (keys.length - 1)) {
      if (keys[place] == key) {
        Expr entry = requireNonNull(entries[place]);
        if (key < 0
            || (entry.op() == op
                && Arrays.equals(entry.args, args)
                && Objects.equals(entry.payload, payload))) {
          return entry;
        }
      }
    }
    Expr made = fresh(op, sort, args, payload);
    keys[place] = key;
    entries[place] = made;
    order[size++] = place;
    return made;
  }

  @SuppressWarnings("EnumOrdinal") // The key never leaves this table.
  private static long key(Op op, Expr[] args, @Nullable Object payload) {
    assert op.ordinal() < 1 << (63 - 2 * ID_BITS);
    long spelt = Long.MIN_VALUE | ((long) op.ordinal() << (2 * ID_BITS));
    if (payload instanceof BigInteger number && number.bitLength() < 2 * ID_BITS) {
      return spelt | (number.longValue() & ((1L << (2 * ID_BITS)) - 1));
    }
    if (payload == null && args.length <= 2) {
      long first = args[0].id();
      long last = args[args.length - 1].id();
      // One argument cannot be mistaken for two equal ones: no operator is stored with both.
      if ((first | last) >>> ID_BITS == 0) {
        return spelt | (first << ID_BITS) | last;
      }
    }
    long hash = payload == null ? spelt : payload.hashCode() * MIX;
    for (Expr arg : args) {
      hash = (hash + arg.id()) * MIX;
    }
    return (hash >>> 1) | 1;
  }

  private static int home(long key, int capacity) {
    return (int) (((key ^ (key >>> 32)) * MIX) >>> 33) & (capacity - 1);
  }

  int size() {
    return size;
  }

  void truncate(int mark) {
    while (size > mark) {
      keys[order[--size]] = 0;
      entries[order[size]] = null;
    }
  }

  // Allocates everything first: running out of memory must leave the table whole.
  private void grow() {
    long[] moreKeys = new long[4 * size];
    @Nullable Expr[] moreEntries = new Expr[4 * size];
    int[] moreOrder = new int[2 * size];
    for (int i = 0; i < size; i++) {
      int place = home(keys[order[i]], moreKeys.length);
      while (moreKeys[place] != 0) {
        place = (place + 1) & (moreKeys.length - 1);
      }
      moreKeys[place] = keys[order[i]];
      moreEntries[place] = entries[order[i]];
      moreOrder[i] = place;
    }
    keys = moreKeys;
    entries = moreEntries;
    order = moreOrder;
  }
}
