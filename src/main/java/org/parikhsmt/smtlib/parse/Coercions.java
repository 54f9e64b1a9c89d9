package org.parikhsmt.smtlib.parse;

import static java.math.BigInteger.ONE;

import java.util.List;
import org.parikhsmt.term.Builtin;
import org.parikhsmt.term.ConstantArray;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Signature;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;

/** Changes of sort that Z3 makes without being asked. */
final class Coercions {
  private Coercions() {}

  /** A Real is rounded down where an Int is wanted, and an Int passes for a Real. */
  static Expr to(Sort wanted, Expr e, Exprs exprs) {
    if (wanted.equals(Sort.INT) && e.isReal()) {
      return exprs.apply(RealOp.TO_INT, List.of(), e);
    } else if (wanted.equals(Sort.REAL) && e.isInt()) {
      return exprs.apply(RealOp.TO_REAL, List.of(), e);
    } else if (wanted.equals(Sort.REAL) && e.contains(Trait.NON_LINEAR) && RealOp.looksWhole(e)) {
      // So that its values are printed as Reals.
      return exprs.apply(Op.MUL, exprs.constant(Sort.REAL, Rational.of(ONE)), e);
    }
    return e;
  }

  /** Changes the arguments to the sorts that the operator takes, as far as they can be. */
  static void fit(Builtin builtin, Expr[] args, Exprs exprs) {
    Signature.Operands operands = builtin.signature().operands();
    for (int i = 1;
        operands == Signature.Operands.ACCESS && i < Math.min(3, args.length) && args[0].isArray();
        i++) {
      args[i] = to(args[0].sort().parameters().get(i - 1), args[i], exprs);
    }
    if (builtin instanceof ConstantArray constant) {
      args[0] = to(constant.sort().element(), args[0], exprs);
    }
    if (operands != Signature.Operands.NUMBERS && operands != Signature.Operands.INTEGERS) {
      return;
    }
    boolean counts =
        builtin instanceof Op op
            ? op == Op.ADD || op == Op.SUB || op == Op.MUL
            : !builtin.isIndexed();
    for (int i = 0; i < args.length; i++) {
      if (counts && args[i].isBool()) {
        args[i] = exprs.apply(Op.ITE, args[i], exprs.number(1), exprs.number(0));
      } else if (operands == Signature.Operands.INTEGERS) {
        args[i] = to(Sort.INT, args[i], exprs);
      }
    }
  }
}
