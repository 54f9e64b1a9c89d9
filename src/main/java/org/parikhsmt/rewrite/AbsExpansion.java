package org.parikhsmt.rewrite;

import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;

/** Spells {@code abs} as an {@code ite}. */
public final class AbsExpansion extends OperatorRemoval {
  public AbsExpansion(Workbench bench) {
    super(bench, Trait.ABS);
  }

  @Override
  Expr spell(Expr e, Budget budget) {
    return choice(e, bench.exprs);
  }

  public static Expr choice(Expr e, Exprs exprs) {
    Expr operand = e.arg(0);
    return exprs.apply(
        Op.ITE,
        exprs.apply(Op.LE, operand, exprs.number(0)),
        exprs.apply(Op.NEG, operand),
        operand);
  }
}
