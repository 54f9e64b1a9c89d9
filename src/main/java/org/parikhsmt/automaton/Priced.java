package org.parikhsmt.automaton;

import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;

/** A price, and the code that it is the price of. */
public record Priced(String name, boolean complete, double work, double bytes, Runner runner)
    implements Search.Plan {

  /** The body of a plan. */
  public interface Runner {
    Emptiness run(int threads, Budget budget, Counters statistics);
  }

  @Override
  public Emptiness run(int threads, Budget budget, Counters statistics) {
    return runner.run(threads, budget, statistics);
  }
}
