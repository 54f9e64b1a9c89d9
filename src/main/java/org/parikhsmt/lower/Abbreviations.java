package org.parikhsmt.lower;

import org.parikhsmt.term.DerivedOp;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;

/** Spells out each {@link DerivedOp} but the power, which is left to {@link Powers}. */
final class Abbreviations extends Reduction {
  private final Origins origins;

  Abbreviations(Exprs exprs, Origins origins) {
    super(exprs, Trait.DERIVED);
    this.origins = origins;
  }

  @Override
  Expr reduce(Expr e) {
    if (!(e.builtin() instanceof DerivedOp op)) {
      return rebuilt(e);
    }
    return switch (op) {
      case REM -> remainder(e, image(e.arg(0)), image(e.arg(1)));
      case WHOLE_POWER -> rebuilt(e);
      case DIVISIBLE ->
          exprs.apply(
              Op.EQ,
              exprs.apply(Op.MOD, image(e.arg(0)), exprs.number(e.indices().get(0))),
              exprs.number(0));
      case AT_MOST, WEIGHS_AT_MOST -> count(Op.LE, e);
      case AT_LEAST, WEIGHS_AT_LEAST -> count(Op.GE, e);
      case WEIGHS_EXACTLY -> count(Op.EQ, e);
    };
  }

  private Expr remainder(Expr e, Expr dividend, Expr divisor) {
    Expr size = exprs.apply(Op.MOD, dividend, divisor);
    origins.note(size, e);
    return exprs.apply(
        Op.ITE, exprs.apply(Op.GE, divisor, exprs.number(0)), size, exprs.apply(Op.NEG, size));
  }

  private Expr count(Op relation, Expr e) {
    Expr[] summands = new Expr[e.arity()];
    for (int i = 0; i < summands.length; i++) {
      Expr weight = exprs.number(DerivedOp.weight(e.indices(), i));
      summands[i] = exprs.apply(Op.ITE, image(e.arg(i)), weight, exprs.number(0));
    }
    return exprs.apply(relation, exprs.apply(Op.ADD, summands), exprs.number(e.indices().get(0)));
  }
}
