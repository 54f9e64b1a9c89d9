package org.parikhsmt.automaton;

import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Statistics;

/** A price, and the code that it is the price of. */
record Priced(String name, boolean complete, double work, double bytes, Runner runner)
    implements Search.Plan {

  /** The body of a plan. */
  interface Runner {
    Outcome run(int threads, Budget budget, Statistics statistics);
  }

  @Override
  public Outcome run(int threads, Budget budget, Statistics statistics) {
    return runner.run(threads, budget, statistics);
  }
}
