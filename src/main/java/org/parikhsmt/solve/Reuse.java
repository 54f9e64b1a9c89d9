package org.parikhsmt.solve;

import static org.parikhsmt.tuning.Parameter.IDLE_CALLS;
import static org.parikhsmt.tuning.Parameter.REPAIR_RATIO;
import static org.parikhsmt.tuning.Parameter.REPAIR_TERMS;
import static org.parikhsmt.tuning.Parameter.REPAIR_WORK;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.search.Backoff;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/**
 * Makes a check cost what has changed since the last model. That model may still hold, or need new
 * values for a few variables only; and any other is checked only where it differs from it.
 */
final class Reuse {
  private final Assertions assertions;
  private final Exprs exprs;
  private final StandingModel standing;
  private final Backoff backoff;

  /** The formulas of the standing model. */
  private final List<Expr> formulas = new ArrayList<>();

  /** How many of them are known to be the first assertions. */
  private int kept;

  Reuse(Assertions assertions, Exprs exprs, Valuation model, Budget budget) {
    this.assertions = assertions;
    this.exprs = exprs;
    standing = new StandingModel(model);
    backoff = new Backoff(budget.tuned(IDLE_CALLS));
  }

  /** Notes a pop of the stack. */
  void popped() {
    kept = Math.min(kept, assertions.formulas.size());
  }

  /** Starts on a check. */
  void catchUp(List<Expr> assumptions, Budget budget) {
    int count = assertions.formulas.size();
    for (int i = kept; i < count + assumptions.size(); i++) {
      Expr formula = i < count ? assertions.formulas.get(i) : assumptions.get(i - count);
      if (i == formulas.size() || !formulas.get(i).equals(formula)) {
        truncate(i);
        formulas.add(formula);
        standing.add(formula, budget);
      }
    }
    truncate(count + assumptions.size());
    kept = count;
  }

  private void truncate(int count) {
    formulas.subList(count, formulas.size()).clear();
    standing.truncate(count);
  }

  /** The verdict, if the last model or a repair of it gives one. */
  @Nullable CreditedVerdict shortcut(Settings settings, Budget budget) {
    if (standing.holds()) {
      return new CreditedVerdict(new Verdict.Sat(standing.model()), "last-model");
    }
    int most =
        Math.min(budget.tuned(REPAIR_TERMS), standing.subterms() / budget.tuned(REPAIR_RATIO));
    if (most < 2 || !backoff.isDue()) {
      return null;
    }
    int size = 0;
    for (int radius = 1; !standing.holds(); radius *= 2) {
      List<Expr> local = standing.neighbourhood(radius, most, exprs);
      if (local == null || local.size() == size) {
        break;
      }
      size = local.size();
      repair(local, settings, budget);
    }
    backoff.report(standing.holds());
    return standing.holds()
        ? new CreditedVerdict(new Verdict.Sat(standing.model()), "repair")
        : null;
  }

  private void repair(List<Expr> local, Settings settings, Budget budget) {
    Prover prover = new Prover(exprs);
    local.forEach(formula -> prover.add(formula, false));
    Verdict verdict =
        budget
            .attempt(
                budget.tuned(REPAIR_WORK),
                () -> prover.check(List.of(), settings, budget, new Counters()))
            .orElse(null);
    if (verdict instanceof Verdict.Sat sat) {
      Map<Expr, BigInteger> values = new HashMap<>();
      Evaluator evaluator = new Evaluator(sat.model());
      Walk.variables(local).forEach(variable -> values.put(variable, evaluator.value(variable)));
      standing.change(values, budget);
    }
  }

  /** Moves on to a model, and says whether it satisfies the assertions and assumptions. */
  boolean accepts(Valuation model, Budget budget) {
    standing.replace(model, budget);
    return standing.holds();
  }
}
