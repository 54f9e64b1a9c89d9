package org.parikhsmt.solve;

import static org.parikhsmt.tuning.Parameter.LOCAL_ROUNDS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.rewrite.Conjuncts;
import org.parikhsmt.rewrite.Goal;
import org.parikhsmt.rewrite.LocalDefinitions;
import org.parikhsmt.rewrite.OpaqueIntegers;
import org.parikhsmt.rewrite.Pass;
import org.parikhsmt.rewrite.Rewriter;
import org.parikhsmt.rewrite.Tables;
import org.parikhsmt.rewrite.VariableElimination;
import org.parikhsmt.rewrite.Workbench;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.tuning.SearchStyle.Technique;

/**
 * The passes that come before the refiners, since they have to see applications and arrays as they
 * were written. A problem without arrays, bit-vectors and products gets only its tables.
 */
final class Preparation {
  private final Tables tables;
  private final @Nullable Rewriter rewriter;

  /** The workbench is that of the later passes. */
  Preparation(Workbench later) {
    tables = new Tables(later);
    rewriter =
        later.style.uses(Technique.ARRAYS)
                || later.style.uses(Technique.GATES)
                || later.style.uses(Technique.PRODUCTS)
            ? rewriter(new Workbench(later.exprs, later.tuning, later.style))
            : null;
  }

  private static Rewriter rewriter(Workbench bench) {
    List<Pass> passes =
        new ArrayList<>(List.of(new Conjuncts(bench), new VariableElimination(bench)));
    // A flag that one round fixes lets the next see the equations that it guarded.
    for (int round = 0; round < bench.tuning.get(LOCAL_ROUNDS); round++) {
      passes.add(new LocalDefinitions(bench));
    }
    passes.addAll(List.of(new Tables(bench), new OpaqueIntegers(bench)));
    return new Rewriter(bench, passes);
  }

  void push(Budget budget) {
    if (rewriter != null) {
      rewriter.push(budget);
    }
  }

  void pop() {
    if (rewriter != null) {
      rewriter.pop();
    }
  }

  Goal apply(Goal goal, Budget budget) {
    return rewriter == null ? tables.apply(goal, budget) : rewriter.rewrite(goal, budget);
  }

  /** The model of the goals as they were given. */
  Valuation extend(Valuation model, Budget budget) {
    return rewriter == null
        ? model
        : rewriter.extend(new Valuation(new HashMap<>(model.values()), model.functions()), budget);
  }
}
