package org.parikhsmt.search;

import static org.parikhsmt.tuning.Parameter.LUBY_UNIT;
import static org.parikhsmt.tuning.Parameter.RECENT_GLUE_WINDOW;
import static org.parikhsmt.tuning.Parameter.RESTART_INTERVAL;
import static org.parikhsmt.tuning.Parameter.RESTART_MARGIN;
import static org.parikhsmt.tuning.Parameter.RESTART_PERIOD;
import static org.parikhsmt.tuning.Parameter.USUAL_GLUE_WINDOW;

import org.parikhsmt.tuning.Tuning;

/**
 * When to restart. Periods of rapid restarts, whenever recent clauses are worse than usual
 * (Audemard and Simon 2012), alternate with stable periods that follow Luby's sequence.
 */
final class Restarts {
  private final Tuning tuning;

  private double recentGlue;
  private double usualGlue;
  private long conflicts;
  private long sinceRestart;
  private long period;
  private long periodEnd;
  private int periods;

  // Knuth's pair for Luby's sequence, whose current term is the second.
  private long lubyIndex = 1;
  private long lubyTerm = 1;

  Restarts(Tuning tuning) {
    this.tuning = tuning;
    period = tuning.get(RESTART_PERIOD);
    periodEnd = period;
  }

  void onConflict(int glue) {
    conflicts++;
    sinceRestart++;
    recentGlue +=
        (glue - recentGlue) / (double) Math.min(conflicts, tuning.get(RECENT_GLUE_WINDOW));
    usualGlue += (glue - usualGlue) / (double) Math.min(conflicts, tuning.get(USUAL_GLUE_WINDOW));
  }

  int periods() {
    return periods;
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
        ? sinceRestart < tuning.get(LUBY_UNIT) * lubyTerm
        : sinceRestart < tuning.get(RESTART_INTERVAL)
            || recentGlue < tuning.fraction(RESTART_MARGIN) * usualGlue) {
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
