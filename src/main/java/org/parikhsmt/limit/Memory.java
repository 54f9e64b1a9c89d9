package org.parikhsmt.limit;

/**
 * Looks at the heap. Left to itself, a nearly full one is collected over and over before the
 * runtime gives up, and leaves no room to say so.
 */
public final class Memory {
  private Memory() {}

  /** Whether that much of the heap is in use after collecting the garbage. */
  public static boolean holdsMoreThan(int percent) {
    if (usedPercent() > percent) {
      System.gc();
    }
    return usedPercent() > percent;
  }

  /** How much of the heap is in use, garbage included. */
  public static long usedPercent() {
    Runtime runtime = Runtime.getRuntime();
    return (runtime.totalMemory() - runtime.freeMemory()) / (runtime.maxMemory() / 100);
  }
}
