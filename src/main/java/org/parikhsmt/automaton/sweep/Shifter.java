package org.parikhsmt.automaton.sweep;

import static org.parikhsmt.tuning.Parameter.PARALLEL_PAGES;

import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.Workers;
import org.parikhsmt.tuning.Tuning;

/** The sweep's inner loop: reads a letter in all states of a set at once, by one shift-and-or. */
final class Shifter {
  private final int parallelPages;

  private final Workers workers;
  private final long[] zeros;
  private final long[][] buffers;
  private @Nullable Bits spare;

  /** A shifter for sets of the same size as the given one. */
  Shifter(Bits like, Workers workers, Tuning tuning) {
    parallelPages = tuning.get(PARALLEL_PAGES);
    this.workers = workers;
    zeros = new long[like.pageWords];
    buffers = new long[like.pages.length < parallelPages ? 2 : 2 * workers.threads()][zeros.length];
  }

  /**
   * Sets each bit i, at least for i from first to last, if bit {@code i + distance} was set and the
   * mask allows i.
   */
  void shiftOr(Bits set, long distance, long first, long last, @Nullable Bits mask) {
    if (last < 0 || first >= set.capacity()) {
      return;
    }
    int from = (int) (Math.max(first, 0) >> (6 + set.pageShift));
    int to = (int) (Math.min(last, set.capacity() - 1) >> (6 + set.pageShift)) + 1;
    if (workers.threads() > 1 && to - from >= parallelPages) {
      inParallel(set, distance, from, to, mask);
      return;
    }
    // In this order no page is read after it has been written.
    for (int i = from; i < to; i++) {
      shiftPage(set, distance, distance >= 0 ? i : from + to - 1 - i, mask, set, 0);
    }
  }

  /** Threads read each other's pages, so they write to spare ones, which are swapped in after. */
  private void inParallel(Bits set, long distance, int from, int to, @Nullable Bits mask) {
    if (spare == null) {
      spare = new Bits(set.capacity(), set.pageShift);
    }
    Bits target = spare;
    boolean[] written = new boolean[to];
    int lanes = workers.threads();
    workers.each(
        lanes,
        lane -> {
          int end = from + (to - from) * (lane + 1) / lanes;
          for (int p = from + (to - from) * lane / lanes; p < end; p++) {
            written[p] = shiftPage(set, distance, p, mask, target, lane);
          }
        });
    for (int p = from; p < to; p++) {
      if (written[p]) {
        long[] old = set.pages[p];
        set.pages[p] = target.pages[p];
        target.pages[p] = old;
      }
    }
  }

  private boolean shiftPage(
      Bits set, long distance, int p, @Nullable Bits mask, Bits target, int lane) {
    long source = ((long) p << set.pageShift) + (distance >> 6);
    long[] allowed = mask == null ? null : mask.pages[p];
    if ((mask != null && allowed == null)
        || !(set.hasPageAt(source) || set.hasPageAt(source + set.pageWords))) {
      return false;
    }
    int shift = (int) distance & 63;
    long[] low = buffers[2 * lane];
    long[] high = shift == 0 ? zeros : buffers[2 * lane + 1];
    set.copyWords(source, low);
    if (shift != 0) {
      set.copyWords(source + 1, high);
    }
    long[] page = set.pages[p];
    long[] own = page == null ? zeros : page;
    if (allowed == null) {
      combine(target.page(p), own, low, high, shift, -shift & 63);
    } else {
      combine(target.page(p), own, low, high, shift, -shift & 63, allowed);
    }
    return true;
  }

  private static void combine(long[] out, long[] own, long[] low, long[] high, int down, int up) {
    for (int i = 0; i < out.length; i++) {
      out[i] = own[i] | low[i] >>> down | high[i] << up;
    }
  }

  private static void combine(
      long[] out, long[] own, long[] low, long[] high, int down, int up, long[] allowed) {
    for (int i = 0; i < out.length; i++) {
      out[i] = own[i] | ((low[i] >>> down | high[i] << up) & allowed[i]);
    }
  }
}
