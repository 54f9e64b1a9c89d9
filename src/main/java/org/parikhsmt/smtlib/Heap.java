package org.parikhsmt.smtlib;

/**
 * Watches the heap while a script is read. Left to itself, a nearly full heap is collected over and
 * over before the runtime gives up, and leaves no room to say so.
 */
final class Heap {
  static final String EXHAUSTED = "out of memory";

  private static final int POLL_INTERVAL = 1 << 13;

  private int untilPoll = POLL_INTERVAL;

  /** Counts one more term, and throws {@link TooLarge} when there is no room. */
  void charge() {
    if (--untilPoll < 0) {
      untilPoll = POLL_INTERVAL;
      if (usedPercent() > 88 && holdsMoreThan(75)) {
        throw new TooLarge(EXHAUSTED);
      }
    }
  }

  /** Whether that much of the heap is in use after collecting the garbage. */
  static boolean holdsMoreThan(int percent) {
    if (usedPercent() > percent) {
      System.gc();
    }
    return usedPercent() > percent;
  }

  private static long usedPercent() {
    Runtime runtime = Runtime.getRuntime();
    return (runtime.totalMemory() - runtime.freeMemory()) / (runtime.maxMemory() / 100);
  }
}
