package org.parikhsmt.integer;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.LinearSystem;

/**
 * Shares the work on one presolved, connected system between the automaton and the other tactics.
 * An automaton search knows its price, and runs whole once the others have been given a fair part
 * of that; they in turn run in slices, so that none starves the rest.
 */
final class Portfolio {
  /** A search runs when its price is within this many allowances. */
  private static final int AUTOMATON_CREDIT = 200;

  private final LinearSystem system;
  private final Query query;
  private @Nullable Automata automata;
  private final Deque<Tactic> tactics = new ArrayDeque<>();
  private Decision lastResort = new Decision.Undecided("memout");

  Portfolio(LinearSystem system, Query query, boolean slice) {
    this.system = system;
    this.query = query;
    if (query.strategy() == Strategy.FULL) {
      Elimination kernel = new Elimination(system, query.budget());
      if (!slice) {
        tactics.add(new CoordinateSearch(system, query));
        tactics.add(new Rounding(kernel, query));
      }
      tactics.add(new LatticeBranching(kernel, query));
    }
  }

  /** Null if the system is still open. */
  @Nullable Decision round(long allowance) {
    if (automata == null) {
      automata = new Automata(system, query);
    }
    if (tactics.isEmpty()) {
      Decision decision = automata.runAll();
      return query.strategy() == Strategy.FULL && decision instanceof Decision.Undecided
          ? lastResort
          : decision;
    }
    Decision decision = automata.runUpTo((double) allowance * AUTOMATON_CREDIT);
    for (int left = tactics.size(); decision == null && left > 0; left--) {
      Tactic tactic = tactics.element();
      decision = query.budget().attempt(allowance * tactic.share(), tactic::resume).orElse(null);
      tactics.remove();
      if (decision == null) {
        tactics.add(tactic);
      } else if (decision instanceof Decision.Undecided) {
        decision = null;
      }
    }
    return decision;
  }
}
