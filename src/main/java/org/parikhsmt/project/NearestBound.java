package org.parikhsmt.project;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Walk;

/**
 * The value of a variable in a model, as the bound that lies nearest plus an offset.
 *
 * @param distance the size of the offset; -1 if the bound is an equation
 */
record NearestBound(Expr term, BigInteger distance) {
  /** Null if no literal bounds the variable, or if it is a real that is on none of its bounds. */
  static @Nullable NearestBound of(
      Expr variable, List<Expr> literals, Evaluator model, Exprs exprs, Budget budget) {
    NearestBound best = null;
    for (Expr literal : literals) {
      Expr bound = solve(literal, variable, exprs, budget);
      Rational offset =
          bound == null ? null : (Rational) model.evaluate(exprs.apply(Op.SUB, variable, bound));
      if (bound == null || offset == null || (variable.isReal() && offset.signum() != 0)) {
        continue;
      }
      BigInteger distance = literal.op() == Op.EQ ? ONE.negate() : offset.code().abs();
      if (best == null || distance.compareTo(best.distance) < 0) {
        Expr term =
            offset.signum() == 0 ? bound : exprs.apply(Op.ADD, bound, exprs.number(offset.code()));
        best = new NearestBound(Leaves.collected(term, exprs), distance);
      }
    }
    return best;
  }

  /** The value, rounded down for an integer, at which the two sides of a comparison are equal. */
  private static @Nullable Expr solve(Expr literal, Expr variable, Exprs exprs, Budget budget) {
    if (literal.arity() != 2 || !literal.arg(0).sort().isNumeric() || literal.op() == Op.APPLY) {
      return null;
    }
    Leaves leaves = new Leaves();
    Affine own = leaves.variable(variable);
    Affine gap = RealSum.of(literal.arg(0), literal.arg(1), leaves::variable, budget).numerator();
    BigInteger factor = gap.form().coefficientOf(0);
    Expr rest =
        leaves.term(
            gap.plus(factor.negate(), own).times(BigInteger.valueOf(-factor.signum())), exprs);
    if (factor.signum() == 0 || Walk.subterms(List.of(rest)).contains(variable)) {
      return null;
    } else if (variable.isReal()) {
      return RealOp.quotient(rest, factor.abs(), exprs);
    }
    Expr whole = exprs.apply(RealOp.TO_INT, List.of(), rest);
    return factor.abs().equals(ONE)
        ? whole
        : exprs.apply(Op.DIV, whole, exprs.number(factor.abs()));
  }
}
