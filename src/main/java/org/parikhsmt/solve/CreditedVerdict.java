package org.parikhsmt.solve;

import org.parikhsmt.schedule.Race;

/** A verdict, and the name of the step that gave it. */
record CreditedVerdict(Verdict verdict, String step) {
  static CreditedVerdict unknown(String reason) {
    return new CreditedVerdict(new Verdict.Unknown(reason), "none");
  }

  /** The same verdict, with the step that led to this one in its credit. */
  CreditedVerdict after(String earlier) {
    return new CreditedVerdict(verdict, earlier + "+" + step);
  }

  /** Settles a race with a verdict, or tells it why there is none. */
  void offerTo(Race<CreditedVerdict> race) {
    if (verdict instanceof Verdict.Unknown unknown) {
      race.excuse(unknown.reason());
    } else {
      race.settle(this);
    }
  }
}
