package org.parikhsmt.quantify;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Engine;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.lower.SortCodes;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Structure;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Value;
import org.parikhsmt.tuning.SelfChecks;

/**
 * Evaluates quantified formulas in a model. With the model's values and functions put in, a formula
 * is one of arithmetic alone, which a check of its own decides.
 */
public final class ClosedQueries {
  /** The work that each method gets alone in the self-check. */
  private static final long SECOND_OPINION = 20_000_000;

  private final Structure model;
  private final Settings settings;
  private final Supplier<Budget> budgets;

  /** Each query takes a budget from the supplier. */
  public ClosedQueries(Structure model, Settings settings, Supplier<Budget> budgets) {
    this.model = model;
    this.settings = settings;
    this.budgets = budgets;
  }

  /** It throws {@link LimitReached} or {@link Undecided} where a query has no answer. */
  public static Evaluator evaluator(Structure model, Settings settings, Supplier<Budget> budgets) {
    return new Evaluator(
        model, new ClosedQueries(model, settings, budgets)::decide, Budget.unlimited());
  }

  public Value.Truth decide(Expr quantified) {
    return Value.Truth.of(solve(quantified, List.of()) != null);
  }

  /**
   * Values for some free variables that satisfy a formula, with all else as in the model; or null.
   */
  @Nullable List<Value> solve(Expr formula, List<Expr> open) {
    Grounding grounding = new Grounding(model);
    List<Expr> variables = open.stream().map(grounding::copy).toList();
    Budget budget = budgets.get();
    SortCodes sorts = new SortCodes(grounding.exprs);
    Question question =
        Question.of(
            List.of(
                sorts.formula(grounding.of(formula, open)),
                sorts.formula(grounding.inUniverse(variables))));
    Verdict verdict = check(grounding.exprs, question, settings, budget);
    assert !SelfChecks.ON || eachMethodAgrees(grounding.exprs, question, verdict) : formula;
    return verdict instanceof Verdict.Sat sat
        ? variables.stream().map(sorts.lift(sat.model())::constant).toList()
        : null;
  }

  private static Verdict check(Exprs exprs, Question question, Settings settings, Budget budget) {
    Workshop shop = new Workshop(exprs, settings, budget, new Counters());
    return Expansion.anyProduct(question.formulas())
            || question.formulas().stream().anyMatch(formula -> formula.contains(Trait.WORD))
        ? Quantified.decide(shop, question)
        : Presburger.decide(shop, question);
  }

  /** Whichever method answered, the other must not contradict it. */
  private static boolean eachMethodAgrees(Exprs exprs, Question question, Verdict verdict) {
    for (Settings alone :
        List.of(
            new Settings(Engine.AUTO, Settings.NO_AUTOMATA, 0, 1),
            new Settings(Engine.AUTOMATON, Set.of("digits"), 0, 1))) {
      Budget budget = Budget.unlimited();
      try {
        Verdict other =
            budget
                .attempt(SECOND_OPINION, () -> check(exprs, question, alone, budget))
                .orElse(verdict);
        if (other instanceof Verdict.Sat != verdict instanceof Verdict.Sat) {
          return false;
        }
      } catch (LimitReached | Undecided e) {
        // No opinion is no contradiction.
      }
    }
    return true;
  }
}
