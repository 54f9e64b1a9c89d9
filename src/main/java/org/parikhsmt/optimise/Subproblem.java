package org.parikhsmt.optimise;

import java.util.List;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;

/**
 * What the methods for one cost share.
 *
 * @param gap the problem, and what is known of it
 * @param prover holds the gap's formulas, and may get further assertions in its newest scope
 */
record Subproblem(Gap gap, Prover prover, Exprs exprs, Settings settings, Query query) {
  Budget budget() {
    return query.budget();
  }

  Verdict check(List<Expr> assumptions) {
    return prover.check(assumptions, settings, budget(), query.statistics());
  }

  /** The same for another gap, with a prover of its own. */
  Subproblem on(Gap other) {
    Prover own = new Prover(exprs);
    other.formulas.forEach(formula -> own.add(formula, false));
    return new Subproblem(other, own, exprs, settings, query);
  }
}
