package org.parikhsmt.problem;

import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.Objective.Priority;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.optimise.Guidance;
import org.parikhsmt.optimise.Optimum;
import org.parikhsmt.quantify.Undecided;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;

/** Confines a problem to its optimal solutions. */
public final class OptimalSolutions {
  private OptimalSolutions() {}

  /**
   * The problem with each objective fixed at its best value, in lexicographic order. It has no
   * solution if one of them has no best value.
   *
   * @throws Undecided if the optimum is not found
   */
  public static Problem of(Problem problem, Budget budget) {
    Exprs exprs = problem.exprs();
    ProblemStack stack = new ProblemStack(exprs);

    problem.assertions().forEach(given -> stack.addAnyway(given.written(), false));
    problem
        .objectives()
        .forEach(entry -> stack.objectives().add(entry.label(), entry.term(), entry.maximise()));
    Conclusion conclusion =
        stack.check(
            List.of(),
            Guidance.of(Priority.LEXICOGRAPHIC),
            Settings.DEFAULT,
            budget,
            new Counters());
    if (conclusion.verdict instanceof Verdict.Unknown unknown) {
      budget.pollClock();
      throw new Undecided("the optimum was not found: " + unknown.reason());
    }
    List<Problem.Assertion> assertions = new ArrayList<>(problem.assertions());
    for (int i = 0; i < problem.objectives().size(); i++) {
      Optimum optimum = conclusion.optima.get(i);
      Rational best = optimum.attained() ? optimum.best() : null;
      Expr term = problem.objectives().get(i).term();
      Expr fixed =
          best == null
              ? exprs.bool(false)
              : exprs.apply(Op.EQ, term, exprs.constant(term.sort(), best));
      assertions.add(stack.add(fixed, null, 0, false));
    }
    return new Problem(exprs, problem.symbols(), assertions, List.of());
  }
}
