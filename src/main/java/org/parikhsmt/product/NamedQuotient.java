package org.parikhsmt.product;

import static java.math.BigInteger.ONE;

import java.util.List;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Sort;

/**
 * A division by an unknown, as a product with a new variable for its quotient.
 *
 * @param value that variable
 * @param multiple stands for its product with the divisor
 */
public record NamedQuotient(Expr dividend, Expr divisor, Expr value, Expr multiple) {
  /**
   * Whether a term is a {@code div}, a {@code mod} or a {@code /} by something else than a
   * constant.
   */
  public static boolean isByUnknown(Expr e) {
    return (e.op() == Op.DIV || e.op() == Op.MOD || e.builtin() == RealOp.RATIO)
        && !e.arg(1).isConstant();
  }

  /** Equal for the divisions that have one quotient. */
  public static List<Expr> key(Expr division, Exprs exprs) {
    return List.of(division.arg(0), division.arg(1), exprs.bool(division.isInt()));
  }

  /** What holds of the variable unless the divisor is zero. */
  public Expr definition(Exprs exprs) {
    Expr zero = exprs.number(0);
    Expr rest = exprs.apply(Op.SUB, dividend, multiple);
    return exprs.apply(
        Op.OR,
        exprs.apply(Op.EQ, divisor, zero),
        value.isReal()
            ? exprs.apply(Op.EQ, dividend, multiple)
            : exprs.apply(
                Op.AND,
                exprs.apply(Op.GE, rest, zero),
                exprs.apply(Op.LT, rest, exprs.apply(Op.ABS, divisor))));
  }

  /** A linear term for a division of this dividend by this divisor, unless that is zero. */
  Expr result(Expr division, Exprs exprs) {
    return division.op() == Op.MOD ? exprs.apply(Op.SUB, dividend, multiple) : value;
  }

  /** The same for any divisor. */
  public Expr total(Expr division, Exprs exprs) {
    Expr zero = exprs.number(0);
    Expr byZero =
        value.isReal()
            ? exprs.apply(
                RealOp.RATIO,
                List.of(),
                RealOp.quotient(dividend, ONE, exprs),
                exprs.constant(Sort.REAL, zero.value()))
            : exprs.apply(division.op(), dividend, zero);
    return exprs.apply(Op.ITE, exprs.apply(Op.EQ, divisor, zero), byZero, result(division, exprs));
  }
}
