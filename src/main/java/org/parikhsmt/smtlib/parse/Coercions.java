package org.parikhsmt.smtlib.parse;

import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Type;

/** Changes of sort that Z3 makes without being asked. */
final class Coercions {
  private Coercions() {}

  static boolean isReal(Expr e) {
    return e.type().equals(Type.REAL);
  }

  /** A Real is rounded down where an Int is wanted, and an Int passes for a Real. */
  static Expr to(Type wanted, Expr e, Exprs exprs) {
    if (wanted.equals(Type.INT) && isReal(e)) {
      return Marker.FLOOR.apply(exprs, e);
    }
    return wanted.equals(Type.REAL) && e.type().equals(Type.INT) ? Marker.REAL.apply(exprs, e) : e;
  }

  /** A Boolean counts as 0 or 1. */
  static Expr counted(Expr e, Exprs exprs) {
    return e.sort() == Sort.BOOL ? exprs.apply(Op.ITE, e, exprs.number(1), exprs.number(0)) : e;
  }

  /**
   * Changes the arguments to the sorts that the operator takes, as far as they can be.
   *
   * @return whether it then works on Reals
   */
  static boolean fit(Op op, Expr[] args, Exprs exprs) {
    boolean real = false;
    for (int i = 0; i < args.length; i++) {
      if (op == Op.ADD || op == Op.SUB || op == Op.MUL) {
        args[i] = counted(args[i], exprs);
      } else if (op == Op.DIV || op == Op.MOD) {
        args[i] = to(Type.INT, args[i], exprs);
      }
      real |= !args[i].isLinear() && isReal(args[i]);
    }
    boolean uniform = op == Op.EQ || op == Op.DISTINCT || op == Op.ITE;
    for (int i = op == Op.ITE ? 1 : 0; real && uniform && i < args.length; i++) {
      args[i] = to(Type.REAL, args[i], exprs);
    }
    return real;
  }
}
