package org.parikhsmt.rewrite;

import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Valuation;

/**
 * One rewriting of terms to terms. A pass sees the goals of a script one after another, and keeps
 * what it remembers in the {@link Workbench}'s log, so that a pop takes it back.
 */
public interface Pass {
  /**
   * Rewrites a goal. With any choice of the assumptions, which keep their places, the results so
   * far must be satisfiable exactly if the goals so far are.
   */
  Goal apply(Goal goal, Budget budget);

  /**
   * Turns a model of the results into one of the goals, by adding to its maps.
   *
   * @param evaluator reads that model
   */
  default void extend(Valuation model, Evaluator evaluator) {}
}
