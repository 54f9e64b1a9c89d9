package org.parikhsmt.rewrite;

import java.util.List;
import java.util.TreeSet;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.tuning.SearchStyle;

/**
 * For 0/1 programs: replaces a variable whose bounds leave it two values by a choice between them,
 * so that sums of such variables can become clauses and thresholds.
 */
public final class TwoValuedVariables implements Pass {
  private final Workbench bench;
  private final Replacements replacements;

  public TwoValuedVariables(Workbench bench) {
    this.bench = bench;
    replacements = new Replacements(bench);
  }

  @Override
  public Goal apply(Goal goal, Budget budget) {
    if (!bench.style.uses(SearchStyle.Technique.BOOLEAN_VALUES)) {
      return goal;
    }
    StatedBounds bounds = new StatedBounds(goal.facts(), budget);
    for (Expr variable : bounds.variables()) {
      if (bench.isOpen(variable) && bounds.isBit(variable)) {
        Range range = bounds.of(variable);
        replacements.replaceByChoice(
            variable, new TreeSet<>(List.of(range.least(), range.greatest())));
      }
    }
    return replacements.apply(goal, budget);
  }

  @Override
  public void extend(Valuation model, Evaluator evaluator) {
    replacements.extend(model, evaluator);
  }
}
