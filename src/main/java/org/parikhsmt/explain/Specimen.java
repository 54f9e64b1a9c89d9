package org.parikhsmt.explain;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Conjunction;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/** A script to explain or export. It is solved only if something asks for the verdict. */
public final class Specimen {
  /** What to tell the user when {@link #isConjunction} is false. */
  public static final String CHOSEN_BY_MODEL =
      "the assertions are not a conjunction; this is the conjunction that one model satisfies";

  private final Problem problem;
  private final Budget budget;
  private final List<Expr> formulas;
  private final @Nullable Conjunction asserted;
  private final Counters statistics = new Counters();
  private @Nullable Verdict verdict;

  public Specimen(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    formulas = problem.formulas();
    String open = Walk.uninterpreted(formulas);
    if (open != null) {
      throw new Refusal(
          "the script uses " + open + ", which a linear system and its automaton cannot express");
    }
    asserted = Conjunction.of(formulas, budget).orElse(null);
  }

  public Problem problem() {
    return problem;
  }

  public Budget budget() {
    return budget;
  }

  public Verdict verdict() {
    if (verdict == null) {
      Prover prover = new Prover(problem.exprs());
      formulas.forEach(formula -> prover.add(formula, false));
      verdict = prover.check(List.of(), Settings.DEFAULT, budget, statistics);
    }
    return verdict;
  }

  /** What the solver did to reach the verdict. */
  public Counters statistics() {
    verdict();
    return statistics;
  }

  public boolean isConjunction() {
    return asserted != null;
  }

  /**
   * The assertions, or else the conjunction that the model satisfies; refuses if neither exists.
   */
  public Conjunction conjunction() {
    return Optional.ofNullable(asserted)
        .orElseGet(
            () ->
                Conjunction.satisfiedBy(
                    formulas,
                    model("the assertions are not a conjunction, so a model has to choose one"),
                    budget));
  }

  /** The model; without one, refuses and gives the need for it as the reason. */
  public Valuation model(String need) {
    if (verdict() instanceof Verdict.Sat sat) {
      return sat.model();
    }
    String answer =
        verdict() instanceof Verdict.Unknown u ? "unknown (" + u.reason() + ")" : "unsat";
    throw new Refusal(need + ", but the verdict is " + answer);
  }
}
