package org.parikhsmt.smtlib.parse;

import org.parikhsmt.limit.Memory;

/** Watches the heap while a script is read. */
public final class Heap {
  public static final String EXHAUSTED = "out of memory";

  private static final int POLL_INTERVAL = 1 << 13;

  private int untilPoll = POLL_INTERVAL;

  /** Counts one more term, and throws {@link TooLarge} when there is no room. */
  void charge() {
    if (--untilPoll < 0) {
      untilPoll = POLL_INTERVAL;
      if (Memory.usedPercent() > 88 && Memory.holdsMoreThan(75)) {
        throw new TooLarge(EXHAUSTED);
      }
    }
  }
}
