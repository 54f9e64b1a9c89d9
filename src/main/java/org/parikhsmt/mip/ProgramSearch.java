package org.parikhsmt.mip;

import static org.parikhsmt.tuning.Parameter.RESTART_FIXED;
import static org.parikhsmt.tuning.Parameter.RESTART_NODES;

import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.mip.program.Program;
import org.parikhsmt.mip.program.Reduced;
import org.parikhsmt.mip.program.Reducer;

/**
 * The complete search on a program: presolves it and runs {@link BranchAndCut}, and starts again on
 * what is left once the root has fixed many columns.
 */
final class ProgramSearch {

  /** How far it has got. */
  enum Status {
    OPEN,
    /** No better solution is left. */
    EXHAUSTED,
    /** The relaxation is unbounded. So is the program, if it has a solution. */
    RAY,
    /** Some nodes have numbers that it cannot handle. */
    STUCK
  }

  private final Budget budget;
  private final Counters counters;
  private final int cutRounds;
  private Program program;
  private Incumbent incumbent;
  private @Nullable BranchAndCut search;

  ProgramSearch(
      Program program, Incumbent incumbent, int cutRounds, Budget budget, Counters counters) {
    this.program = program;
    this.incumbent = incumbent;
    this.cutRounds = cutRounds;
    this.budget = budget;
    this.counters = counters;
  }

  /** Goes on for about that much work. If it is interrupted, it can be called again. */
  Status advance(long work) {
    long stop = budget.spent() + work;
    if (search == null) {
      Reduced reduced = Reducer.reduce(program, budget);
      if (reduced == null || !reduced.program.fitsDoubles()) {
        return reduced == null ? Status.EXHAUSTED : Status.STUCK;
      }
      search =
          new BranchAndCut(
              reduced.program, Relay.through(reduced, incumbent), cutRounds, budget, counters);
    }
    BranchAndCut tree = search;
    boolean restart = false;
    while (!tree.isOver() && !restart && budget.spent() < stop) {
      tree.step();
      restart =
          tree.nodes() < budget.tuned(RESTART_NODES)
              && tree.fixedShare() > budget.tuning().fraction(RESTART_FIXED);
    }
    tree.report();
    if (tree.isOver()) {
      return tree.hasRay ? Status.RAY : tree.isExhausted() ? Status.EXHAUSTED : Status.STUCK;
    } else if (restart) {
      program = tree.relaxation.tightened();
      incumbent = tree.relaxation.incumbent;
      search = null;
      counters.add("restarts", 1);
    }
    return Status.OPEN;
  }
}
