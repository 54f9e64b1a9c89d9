package org.parikhsmt.limit;

/** Watches the heap while terms are read or lowered, which no budget covers. */
public final class Heap {
  public static final String EXHAUSTED = "out of memory";

  private static final int POLL_INTERVAL = 1 << 13;

  private int untilPoll = POLL_INTERVAL;

  /** Counts one more term, and throws {@link TooLarge} when there is no room. */
  public void charge() {
    if (--untilPoll < 0) {
      untilPoll = POLL_INTERVAL;
      if (Memory.usedPercent() > 88 && Memory.holdsMoreThan(75)) {
        throw new TooLarge(EXHAUSTED);
      }
    }
  }
}
