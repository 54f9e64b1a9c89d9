package org.parikhsmt.automaton.meet;

import static org.parikhsmt.tuning.Parameter.FILTER_BITS;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.Trimmed;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.tuning.Tuning;

/**
 * Looks for a state on both sides of a meet, one class at a time, in memory of a fixed size.
 *
 * <p>The forward states mark a bit filter. The few backward states that pass it become suspects in
 * a hash table. The forward states are then made again and looked up there. Equal states have equal
 * keys, so nothing is missed, and equal keys are checked against the system itself.
 */
final class Matcher {
  /** The most states in a class whose filters stay in a core's own cache. */
  static final double CACHED = 0x1p16;

  static final int WORK_PER_RUN = 30;

  /** The first solution in some classes, if any, and what it took to look. */
  record Result(@Nullable List<BigInteger> solution, long states, long work) {}

  private final Trimmed system;
  private final Quarter[] quarters;
  private final int classes;
  private final long workPerState;
  private final Budget budget;
  private final long[] marked;
  private final long[] suspected;

  // The suspects: chains through next, where an entry is its place plus one and zero is the end.
  private final int[] heads;
  private final int[] next;
  private final long[] keys;
  private final int[] shortEntries;
  private final int[] longEntries;
  private int suspects;

  private long states;
  private @Nullable List<BigInteger> solution;

  Matcher(Trimmed system, Quarter[] quarters, int classes, double classSize, Budget budget) {
    this.system = system;
    this.quarters = quarters;
    this.classes = classes;
    this.budget = budget;
    workPerState = workPerState(classSize);
    int words = filterWords(classSize, budget.tuning());
    marked = new long[words];
    suspected = new long[words];
    heads = new int[words / 4];
    next = new int[heads.length];
    keys = new long[heads.length];
    shortEntries = new int[heads.length];
    longEntries = new int[heads.length];
  }

  static int workPerState(double classSize) {
    return classSize <= CACHED ? 2 : classSize <= 8 * CACHED ? 4 : 16;
  }

  static double bytes(double classSize, Tuning tuning) {
    return 21.0 * filterWords(classSize, tuning);
  }

  private static int filterWords(double classSize, Tuning tuning) {
    double words = classSize * tuning.get(FILTER_BITS) / Long.SIZE;
    return Integer.highestOneBit((int) Math.max(16, Math.min(1 << 26, 1.5 * words)));
  }

  Result match(int fromClass, int toClass) {
    long before = budget.spent();
    states = 0;
    for (int c = fromClass; c < toClass && solution == null; c++) {
      markForward(c);
      probeBackward(c);
    }
    return new Result(solution, states, budget.spent() - before);
  }

  private void markForward(int c) {
    Arrays.fill(marked, 0);
    Quarter few = quarters[0];
    Quarter many = quarters[1];
    for (int i = 0; i < few.keys.length; i++) {
      int rest = complement(c, few.classes[i]);
      mark(few.keys[i], many.keys, many.starts[rest], many.starts[rest + 1]);
      states += charge(many, rest);
    }
  }

  private void probeBackward(int c) {
    Quarter few = quarters[2];
    Quarter many = quarters[3];
    for (int i = 0; i < few.keys.length && solution == null; i++) {
      int rest = complement(c, few.classes[i]);
      int end = many.starts[rest + 1];
      states += charge(many, rest);
      for (int k = many.starts[rest];
          (k = firstIn(marked, few.keys[i], many.keys, k, end)) < end && solution == null;
          k++) {
        suspect(sum(few.keys[i], many.keys[k]), i, k);
        if (suspects == keys.length) {
          tryForward(c);
        }
      }
    }
    if (suspects > 0) {
      tryForward(c);
    }
  }

  private void suspect(long key, int shortEntry, int longEntry) {
    suspected[(int) (key >>> 6) & (suspected.length - 1)] |= 1L << key;
    int slot = slot(key);
    keys[suspects] = key;
    shortEntries[suspects] = shortEntry;
    longEntries[suspects] = longEntry;
    next[suspects] = heads[slot];
    heads[slot] = ++suspects;
  }

  /** Looks up the forward states among the suspects, and then forgets the suspects. */
  private void tryForward(int c) {
    Quarter few = quarters[0];
    Quarter many = quarters[1];
    for (int i = 0; i < few.keys.length && solution == null; i++) {
      int rest = complement(c, few.classes[i]);
      int end = many.starts[rest + 1];
      charge(many, rest);
      for (int k = many.starts[rest];
          (k = firstIn(suspected, few.keys[i], many.keys, k, end)) < end;
          k++) {
        lookUp(sum(few.keys[i], many.keys[k]), i, k);
      }
    }
    Arrays.fill(suspected, 0);
    Arrays.fill(heads, 0);
    suspects = 0;
  }

  private void lookUp(long key, int shortEntry, int longEntry) {
    for (int s = heads[slot(key)] - 1; s >= 0 && solution == null; s = next[s] - 1) {
      budget.spend(2);
      if (keys[s] == key) {
        BigInteger[] counts = system.zeros();
        quarters[0].countIn(counts, shortEntry);
        quarters[1].countIn(counts, longEntry);
        quarters[2].countIn(counts, shortEntries[s]);
        quarters[3].countIn(counts, longEntries[s]);
        budget.spend(40L * system.columns() * system.rows());
        solution = system.holdsAt(counts) ? List.of(counts) : null;
      }
    }
  }

  /** Counts the work of one class of a long quarter, and returns its length. */
  private int charge(Quarter many, int c) {
    int length = many.starts[c + 1] - many.starts[c];
    budget.spend(WORK_PER_RUN + workPerState * length);
    return length;
  }

  private int complement(int c, int part) {
    int rest = c - part;
    return rest + (rest >> 31 & classes);
  }

  private int slot(long key) {
    return (int) (key >>> 32) & (heads.length - 1);
  }

  private void mark(long base, long[] others, int from, int to) {
    long[] filter = marked;
    for (int k = from; k < to; k++) {
      long key = sum(base, others[k]);
      filter[(int) (key >>> 6) & (filter.length - 1)] |= 1L << key;
    }
  }

  /** The first entry whose sum with the base passes a filter, or else {@code to}. */
  private static int firstIn(long[] filter, long base, long[] others, int from, int to) {
    for (int k = from; k < to; k++) {
      long key = sum(base, others[k]);
      if ((filter[(int) (key >>> 6) & (filter.length - 1)] >>> key & 1) != 0) {
        return k;
      }
    }
    return to;
  }

  private static long sum(long first, long second) {
    long sum = first - Quarter.PRIME + second;
    return sum + (sum >> 63 & Quarter.PRIME);
  }
}
