package org.parikhsmt.encode;

import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.rewrite.Goal;
import org.parikhsmt.term.Valuation;

/**
 * A theory that works beside the search. It replaces its own terms by variables before a goal is
 * rewritten, so the search solves a weaker problem. It then reviews each model of that problem, and
 * either extends it to its own terms or rules it out by lemmas.
 *
 * <p>Refiners form a list. Goals pass through it from last to first and models from first to last,
 * so a later refiner may use the terms of an earlier one.
 */
public interface Refiner {
  /** Starts on another query. */
  void begin(Budget budget);

  /** The goal without this theory's terms, and with the lemmas that the last review called for. */
  Goal abstracted(Goal goal, Budget budget);

  /** Hears that this goal has been encoded. */
  void encoded(Budget budget);

  /**
   * The candidate with values for this theory's terms. Null rejects it: the search then passes an
   * empty goal through the refiners, to collect their lemmas, and goes on.
   */
  @Nullable Valuation review(Valuation candidate, Budget budget);

  /** Why it has given up on this query, after rejecting a candidate; null if it has not. */
  default @Nullable String failure() {
    return null;
  }
}
