package org.parikhsmt.solve;

import java.util.HashMap;
import java.util.LinkedHashMap;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.term.Valuation;

/** Puts the verdicts on the parts of a problem together. */
final class Collector {
  private final Assertions whole;
  private final Race<CreditedVerdict> race;
  private final Valuation model = new Valuation(new HashMap<>(), new LinkedHashMap<>());
  private int open;
  private String step = "presolve";

  Collector(Assertions whole, int parts, Race<CreditedVerdict> race) {
    this.whole = whole;
    this.open = parts;
    this.race = race;
  }

  void collect(Part part, CreditedVerdict settled) {
    if (settled.verdict() instanceof Verdict.Sat sat) {
      model.values().putAll(sat.model().values());
      model.functions().putAll(sat.model().functions());
      // The credit goes to the part that held out longest.
      step = settled.step().equals("presolve") ? step : settled.step();
      if (--open == 0) {
        race.settle(new CreditedVerdict(new Verdict.Sat(model), step));
      }
    } else if (settled.verdict() instanceof Verdict.Unsat unsat) {
      race.settle(new CreditedVerdict(whole.unsat(part.positionsOf(unsat)), settled.step()));
    } else {
      settled.offerTo(race);
    }
  }
}
