package org.parikhsmt.explain.graph;

import java.util.Locale;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;

/** The two ways from a solution to a graph of small path-width. */
public enum Construction {
  /** Width at most n. */
  INTERVALS,
  /** The paper's; width at most 2n. */
  SCHEDULE;

  /** The bound on the width for a system with that many columns. */
  public int widthBound(int columns) {
    return this == INTERVALS ? columns : 2 * columns;
  }

  /** Builds the graph and its bags, and has both checked. */
  public PathDecomposition build(EquationSystem system, Unary solution, Budget budget) {
    PathDecomposition built =
        this == INTERVALS ? new Intervals(solution).build() : new Rounds(solution).build();
    GraphChecker.fault(system, built.graph(), budget)
        .or(() -> DecompositionChecker.fault(built))
        .ifPresent(
            fault -> {
              throw new IllegalStateException(this + ": " + fault);
            });
    return built;
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
