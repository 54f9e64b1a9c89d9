package org.parikhsmt.search;

/**
 * When to restart. Periods of rapid restarts, whenever recent clauses are worse than usual
 * (Audemard and Simon 2012), alternate with stable periods that follow Luby's sequence.
 */
final class Restarts {
  private static final int LEAST_INTERVAL = 20;
  private static final int LUBY_UNIT = 200;

  private double recentGlue;
  private double usualGlue;
  private long conflicts;
  private long sinceRestart;
  private long period = 2_000;
  private long periodEnd = period;
  private int periods;

  // Knuth's pair for Luby's sequence, whose current term is the second.
  private long lubyIndex = 1;
  private long lubyTerm = 1;

  void onConflict(int glue) {
    conflicts++;
    sinceRestart++;
    recentGlue += (glue - recentGlue) / (double) Math.min(conflicts, 32);
    usualGlue += (glue - usualGlue) / (double) Math.min(conflicts, 8_192);
  }

  private boolean isStable() {
    return periods % 2 == 1;
  }

  /** Whether decisions lean on saved phases. Every kind of period comes both with and without. */
  boolean trustsPhases() {
    return periods % 4 == 0 || periods % 4 == 3;
  }

  /** Whether to restart now, which the caller then does. */
  boolean due() {
    if (conflicts >= periodEnd) {
      periods++;
      period += isStable() ? 0 : period / 2;
      periodEnd = conflicts + period;
    }
    if (isStable()
        ? sinceRestart < LUBY_UNIT * lubyTerm
        : sinceRestart < LEAST_INTERVAL || recentGlue < 1.1 * usualGlue) {
      return false;
    }
    if (isStable()) {
      boolean wraps = (lubyIndex & -lubyIndex) == lubyTerm;
      lubyIndex += wraps ? 1 : 0;
      lubyTerm = wraps ? 1 : 2 * lubyTerm;
    }
    sinceRestart = 0;
    return true;
  }
}
