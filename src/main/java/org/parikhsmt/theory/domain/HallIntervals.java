package org.parikhsmt.theory.domain;

import java.util.Arrays;
import org.parikhsmt.math.IntList;
import org.parikhsmt.search.Backoff;

/**
 * Bounds for one {@code distinct}: if k of its terms lie within k consecutive values, the others
 * lie outside them.
 */
final class HallIntervals {
  final Domain[] domains;
  boolean queued;

  /** The value of each term at its domain's first value. */
  private final long[] starts;

  private final int guard;
  private final Backoff backoff;

  /** The terms, kept nearly sorted by upper bound from call to call. */
  private final int[] order;

  HallIntervals(Domain[] domains, long[] starts, int guard, Backoff backoff) {
    this.domains = domains;
    this.starts = starts;
    this.guard = guard;
    this.backoff = backoff;
    order = new int[domains.length];
    Arrays.setAll(order, i -> i);
  }

  private long low(int term) {
    return starts[term] + domains[term].low;
  }

  private long high(int term) {
    return starts[term] + domains[term].high;
  }

  boolean propagate(Deductions out) {
    if (out.trail.value(guard) <= 0 || (out.trail.level() > 0 && !backoff.isDue())) {
      return true;
    }
    int before = out.trail.size();
    sortByUpperBound();
    long[] lows = new long[order.length];
    Arrays.setAll(lows, this::low);
    Arrays.sort(lows);
    out.work += 100 + 30L * order.length;
    boolean consistent = true;
    for (int i = 0; consistent && i < lows.length && out.trail.size() == before; i++) {
      consistent = (i > 0 && lows[i] == lows[i - 1]) || scan(lows[i], out);
    }
    backoff.report(!consistent || out.trail.size() > before);
    return consistent;
  }

  private void sortByUpperBound() {
    for (int i = 1; i < order.length; i++) {
      int term = order[i];
      int place = i;
      for (; place > 0 && high(order[place - 1]) > high(term); place--) {
        order[place] = order[place - 1];
      }
      order[place] = term;
    }
  }

  /** Looks for full intervals that start at a value. Single values are left to the clauses. */
  private boolean scan(long from, Deductions out) {
    out.work += 4L * order.length;
    int inside = 0;
    int open = 0;
    for (int k = 0; k < order.length; k++) {
      int term = order[k];
      if (low(term) >= from) {
        open += domains[term].count > 1 ? 1 : 0;
        if (++inside == high(term) - from + 1 && open > 0 && !exclude(from, high(term), k, out)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The interval is filled by the terms up to a place in the order that start within it. */
  private boolean exclude(long from, long to, int last, Deductions out) {
    out.work += 6L * order.length;
    IntList shared = null;
    for (int k = 0; k < order.length; k++) {
      int term = order[k];
      boolean rises = k > last && low(term) >= from && low(term) <= to;
      if (rises || (low(term) < from && high(term) >= from && high(term) <= to)) {
        shared = shared == null ? members(from, to, last) : shared;
        int below = domains[term].atMost(from - 1 - starts[term]);
        int above = domains[term].atLeast(to + 1 - starts[term]);
        if (!out.imply(
            rises ? above : below, new Outside(shared, (rises ? below : above) ^ 1, from, to))) {
          return false;
        }
      }
    }
    return true;
  }

  private IntList members(long from, long to, int last) {
    IntList causes = IntList.of(guard);
    for (int k = 0; k <= last; k++) {
      if (low(order[k]) >= from) {
        causes.add(domains[order[k]].atLeast(from - starts[order[k]]));
        causes.add(domains[order[k]].atMost(to - starts[order[k]]));
      }
    }

    return causes;
  }

  /** A term that is not on one side of a full interval is on the other. */
  private final class Outside implements Inference {
    private final IntList members;
    private final int own;
    private final long from;
    private final long to;

    Outside(IntList members, int own, long from, long to) {
      this.members = members;
      this.own = own;
      this.from = from;
      this.to = to;
    }

    @Override
    public void explain(int literal, IntList causes) {
      causes.addAll(members);
      causes.add(own);
    }

    @Override
    public boolean refutes(IntList literals) {
      int inside = 0;
      for (int term = 0; term < domains.length; term++) {
        long start = starts[term];
        inside +=
            domains[term].valuesUnder(literals).stream()
                    .allMatch(value -> from <= start + value && start + value <= to)
                ? 1
                : 0;
      }
      return inside > to - from + 1;
    }
  }
}
