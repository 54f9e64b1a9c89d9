package org.parikhsmt.solve;

import org.parikhsmt.schedule.Race;

/** A verdict, and the name of the step that gave it. */
record Settled(Verdict verdict, String step) {
  static Settled unknown(String reason) {
    return new Settled(new Verdict.Unknown(reason), "none");
  }

  /** Settles a race with a verdict, or tells it why there is none. */
  void offerTo(Race<Settled> race) {
    if (verdict instanceof Verdict.Unknown unknown) {
      race.excuse(unknown.reason());
    } else {
      race.settle(this);
    }
  }
}
