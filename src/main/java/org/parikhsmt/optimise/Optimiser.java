package org.parikhsmt.optimise;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Objective.Priority;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Valuation;

/** Checks the assertions of a {@link Prover} with objectives, all of them linear terms. */
public final class Optimiser {
  /**
   * The answer to a check. It is satisfiable only if the model is optimal.
   *
   * @param best the best model found, even if the verdict is unknown
   * @param optima what is proved about each objective
   */
  public record Solved(Verdict verdict, @Nullable Valuation best, List<Optimum> optima) {}

  private final Exprs exprs;

  /** The objectives' values at the Pareto points given so far, and the problem that they are of. */
  private final List<List<Rational>> front = new ArrayList<>();

  private List<Object> frontProblem = List.of();

  public Optimiser(Exprs exprs) {
    this.exprs = exprs;
  }

  /** Names the problem of the next check. A Pareto front goes on only if it equals the last. */
  public void stayOn(List<Object> problem) {
    if (!problem.equals(frontProblem)) {
      front.clear();
      frontProblem = problem;
    }
  }

  /**
   * Checks the assertions with the assumptions. Without objectives, that is the prover's own check.
   *
   * @param progress hears of each change to the bounds of the current objective
   */
  public Solved check(
      Prover prover,
      List<Expr> assumptions,
      List<Objectives.Entry> entries,
      Priority priority,
      Settings settings,
      Budget budget,
      Counters counters,
      Consumer<Optimum> progress) {
    if (entries.isEmpty()) {
      Verdict verdict = prover.check(assumptions, settings, budget, counters);
      return new Solved(
          verdict, verdict instanceof Verdict.Sat sat ? sat.model() : null, List.of());
    }
    List<Expr> formulas = new ArrayList<>(prover.assertions());
    formulas.addAll(assumptions);
    boolean pareto = priority == Priority.PARETO && entries.size() > 1;
    int mark = exprs.mark();
    Optimisation run =
        new Optimisation(formulas, entries, exprs, settings, budget, counters, progress);
    Verdict verdict;
    try {
      verdict =
          run.decide(pareto || priority == Priority.BOX ? priority : Priority.LEXICOGRAPHIC, front);
      if (verdict instanceof Verdict.Sat sat && pareto) {
        front.add(run.costs(sat.model()));
      }
    } finally {
      exprs.forgetSince(mark);
    }
    if (verdict instanceof Verdict.Unknown) {
      counters.settle("none");
    } else if (verdict instanceof Verdict.Unsat && prover.hasOptional(assumptions)) {
      // The optimisation takes everything as a fact, so the core has to come from the stack itself.
      verdict =
          front.isEmpty()
              ? prover.check(assumptions, settings, budget, counters)
              : prover.refutedByAll(assumptions);
    }
    return new Solved(verdict, run.best(), run.optima());
  }
}
