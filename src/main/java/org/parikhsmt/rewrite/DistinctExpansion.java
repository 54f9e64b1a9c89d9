package org.parikhsmt.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;

/** Spells {@code distinct} as a disequality for each pair. */
public final class DistinctExpansion extends OperatorRemoval {
  public DistinctExpansion(Workbench bench) {
    super(bench, Trait.DISTINCT);
  }

  @Override
  Expr spell(Expr e, Budget budget) {
    return pairs(e, bench.exprs, budget);
  }

  public static Expr pairs(Expr e, Exprs exprs, Budget budget) {
    List<Expr> pairs = new ArrayList<>();
    for (int i = 0; i < e.arity(); i++) {
      for (int j = 0; j < i; j++) {
        budget.spend(200);
        pairs.add(exprs.not(exprs.apply(Op.EQ, e.arg(j), e.arg(i))));
      }
    }
    return exprs.apply(Op.AND, pairs);
  }
}
