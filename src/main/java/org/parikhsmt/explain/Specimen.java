package org.parikhsmt.explain;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.linear.Conjunction;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.quantify.ClosedQueries;
import org.parikhsmt.quantify.Quantified;
import org.parikhsmt.quantify.Question;
import org.parikhsmt.quantify.SolutionAutomaton;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Trait;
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
  private final boolean quantified;
  private final @Nullable Conjunction asserted;
  private final Counters statistics = new Counters();
  private @Nullable Verdict verdict;

  public Specimen(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    List<Expr> linear = Expansion.linear(problem.formulas(), problem.exprs(), budget);
    if (linear == null) {
      throw new Refusal(
          "the script has a product of unknowns that have no bounds, or are quantified, which no automaton can express");
    }
    formulas = linear;
    String open =
        formulas.stream().anyMatch(formula -> formula.contains(Trait.REAL))
            ? "the sort Real"
            : formulas.stream().anyMatch(formula -> formula.contains(Trait.ENUMERATION))
                ? "an enumeration"
                : formulas.stream().anyMatch(formula -> formula.contains(Trait.WORD))
                    ? "a bit-vector"
                    : Walk.uninterpreted(formulas);
    if (open != null) {
      throw new Refusal(
          "the script uses " + open + ", which a linear system and its automaton cannot express");
    }
    quantified = formulas.stream().anyMatch(formula -> formula.contains(Trait.QUANTIFIER));
    if (quantified && Walk.subterms(formulas).stream().anyMatch(e -> e.function() != null)) {
      throw new Refusal(
          "the script has a quantifier and divides by zero, which no automaton can express");
    }
    asserted = quantified ? null : Conjunction.of(formulas, budget).orElse(null);
  }

  public Problem problem() {
    return problem;
  }

  public Budget budget() {
    return budget;
  }

  public Verdict verdict() {
    if (verdict == null) {
      verdict = check(formulas, false, statistics);
    }
    return verdict;
  }

  /** Checks some formulas of the script. A model has been held against them. */
  public Verdict check(List<Expr> some, boolean tracked, Counters counters) {
    if (!quantified) {
      Prover prover = new Prover(problem.exprs());
      some.forEach(formula -> prover.add(formula, tracked));
      return prover.check(List.of(), Settings.DEFAULT, budget, counters);
    }
    Verdict found =
        Quantified.check(workshop(counters), new Question(some, position -> tracked, List.of()));
    if (found instanceof Verdict.Sat sat
        && !some.stream()
            .allMatch(
                ClosedQueries.evaluator(sat.model(), Settings.DEFAULT, () -> budget)::holds)) {
      throw new IllegalStateException("the model found does not satisfy the assertions");
    }
    return found;
  }

  private Workshop workshop(Counters counters) {
    return new Workshop(problem.exprs(), Settings.DEFAULT, budget, counters);
  }

  /** Whether it has a quantifier that no witness can replace, and so no system of equations. */
  public boolean isQuantified() {
    return quantified;
  }

  /** The automaton of the solutions; refuses if it has more than so many states. */
  public DigitDiagram digits(int most) {
    SolutionAutomaton solutions =
        new SolutionAutomaton(workshop(new Counters()), problem.constants(), formulas);
    try {
      return new DigitDiagram(solutions.automaton(), problem.constants(), most);
    } catch (LimitReached e) {
      if (e.limit() != LimitReached.Limit.MEMORY) {
        throw e;
      }
      throw new Refusal("the automaton outgrows its memory");
    }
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
