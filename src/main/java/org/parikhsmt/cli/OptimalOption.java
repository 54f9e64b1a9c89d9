package org.parikhsmt.cli;

import org.parikhsmt.limit.Budget;
import org.parikhsmt.problem.OptimalSolutions;
import org.parikhsmt.problem.Problem;
import picocli.CommandLine.Option;

/** The choice between all solutions of a problem with objectives, and the best ones. */
final class OptimalOption {
  @Option(
      names = "--optimal",
      description = "Take only the solutions that are best for the objectives.")
  private boolean optimal;

  Problem apply(Problem problem, Budget budget) {
    if (!optimal && problem.objectives().stream().anyMatch(entry -> !entry.term().isConstant())) {
      System.err.println(
          "parikh: the objective is ignored; --optimal takes only the best solutions");
    }
    return optimal ? OptimalSolutions.of(problem, budget) : problem;
  }
}
