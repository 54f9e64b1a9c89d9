package org.parikhsmt.optimise;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Objective.Priority;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.math.Range;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Valuation;

/** A {@link Prover} with objectives. Without any, a check is the prover's own. */
public final class Optimiser {
  /**
   * The answer to a check. It is satisfiable only if the model is optimal.
   *
   * @param best the best model found, even if the verdict is unknown
   * @param optima what is proved about each objective
   */
  public record Solved(Verdict verdict, @Nullable Valuation best, List<Optimum> optima) {}

  public final Prover prover;
  private final Exprs exprs;
  private final Objectives objectives = new Objectives();

  /** The Pareto points given so far, and the problem that they belong to. */
  private final List<Valuation> front = new ArrayList<>();

  private List<Object> frontProblem = List.of();

  public Optimiser(Exprs exprs) {
    this.exprs = exprs;
    prover = new Prover(exprs);
  }

  public Objectives objectives() {
    return objectives;
  }

  /** The answer to a check that a limit has kept from starting or ending. */
  public Solved givenUp(LimitReached.Limit limit) {
    List<Optimum> optima = new ArrayList<>();
    for (Objectives.Entry entry : objectives.entries(exprs)) {
      optima.add(new Optimum(entry, Range.ALL, false));
    }
    return new Solved(new Verdict.Unknown(limit.reason()), null, optima);
  }

  public void push() {
    prover.push();
    objectives.push();
  }

  public void pop() {
    prover.pop();
    objectives.pop();
  }

  /**
   * Checks the assertions with the assumptions. Under {@link Priority#PARETO}, each check of the
   * same problem gives another point of the front, and then one is unsatisfiable.
   *
   * @param progress hears of each change to the bounds of the current objective
   */
  public Solved check(
      List<Expr> assumptions,
      Priority ranking,
      Settings settings,
      Budget budget,
      Counters counters,
      Consumer<Optimum> progress) {
    if (objectives.isEmpty()) {
      Verdict verdict = prover.check(assumptions, settings, budget, counters);
      return new Solved(
          verdict, verdict instanceof Verdict.Sat sat ? sat.model() : null, List.of());
    }
    List<Objectives.Entry> entries = objectives.entries(exprs);
    List<Expr> formulas = new ArrayList<>(prover.assertions());
    formulas.addAll(assumptions);
    boolean pareto = ranking == Priority.PARETO && entries.size() > 1;
    List<Object> problem = pareto ? List.of(formulas, entries) : List.of();
    if (!problem.equals(frontProblem)) {
      front.clear();
      frontProblem = problem;
    }
    int mark = exprs.mark();
    Optimisation run =
        new Optimisation(formulas, entries, exprs, settings, budget, counters, progress);
    Verdict verdict;
    try {
      verdict =
          run.decide(
              pareto ? Priority.PARETO : ranking == Priority.BOX ? ranking : Priority.LEXICOGRAPHIC,
              front);
    } finally {
      exprs.forgetSince(mark);
    }
    if (verdict instanceof Verdict.Unknown) {
      counters.settle("none");
    } else if (verdict instanceof Verdict.Sat sat && pareto) {
      front.add(sat.model());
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
