package org.parikhsmt.automaton;

import java.util.Optional;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.EquationSystem;

/** One way to decide whether the Parikh automaton of a system accepts a word. */
public interface Search {
  /** The name in options and statistics. */
  String name();

  /**
   * Prices the search from the system's numbers alone, at the budget's expense.
   *
   * @return empty if the search cannot take this system
   */
  Optional<Plan> plan(EquationSystem system, Budget budget);

  /** A priced search of one system. */
  interface Plan {
    /** The name of the search. */
    String name();

    /** Whether a run that stays within its limits always decides. */
    boolean complete();

    /** The most work that a run should take, in the units of a {@link Budget}. */
    double work();

    /** The most memory that a run allocates. */
    double bytes();

    /**
     * Runs the search, and adds the states that it visited to the counter "states". The outcome and
     * the work counted do not depend on the number of threads.
     *
     * @throws org.parikhsmt.limit.LimitReached if the budget's time or memory does not suffice
     */
    Emptiness run(int threads, Budget budget, Counters statistics);
  }
}
