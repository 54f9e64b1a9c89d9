package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.RealOp;

/** A sum with rational coefficients, as an affine function over a positive denominator. */
public record RealSum(Affine numerator, BigInteger denominator) {
  /** Whether a term of sort Real is a number, a conversion, a sum, a difference or a multiple. */
  public static boolean isSum(Expr e) {
    return e.isReal()
        && switch (e.op()) {
          case CONSTANT, ADD, SUB, NEG -> true;
          case MUL -> e.arg(0).isConstant() || e.arg(1).isConstant();
          case EXTENSION ->
              e.builtin() == RealOp.TO_REAL
                  || (e.builtin() == RealOp.RATIO && e.arg(1).isConstant() && e.function() == null);
          case TRUE, FALSE, NOT, AND, OR, XOR, IMPLIES, EQ, DISTINCT, LE, LT, GE, GT -> false;
          case NUMBER, VARIABLE, ITE, DIV, MOD, ABS, FUNCTION, APPLY -> false;
        };
  }

  /** Like {@link Sums#flatten}, for terms of either sort. */
  public static RealSum of(
      Expr left, @Nullable Expr right, Function<Expr, Affine> leaf, Budget budget) {
    return new Flattening(budget)
        .of(left, right, e -> Sums.isSum(e) || isSum(e) ? null : leaf.apply(e));
  }

  public Rational valueAt(Rational[] point) {
    List<Rational> summands = new ArrayList<>(List.of(Rational.of(numerator.constant())));
    for (int i = 0; i < numerator.form().size(); i++) {
      summands.add(
          point[numerator.form().variableAt(i)].times(
              Rational.of(numerator.form().coefficientAt(i))));
    }
    return Rational.sum(summands).times(Rational.of(ONE, denominator));
  }

  /** The same with another sum in place of a variable, over a denominator that may be larger. */
  public RealSum substituted(int variable, RealSum value) {
    BigInteger factor = numerator.form().coefficientOf(variable);
    if (factor.signum() == 0) {
      return this;
    }
    Rational ratio = Rational.of(factor, value.denominator);
    Affine rest = numerator.plus(factor.negate(), Affine.variable(variable));
    return new RealSum(
        rest.times(ratio.denominator()).plus(ratio.numerator(), value.numerator),
        denominator.multiply(ratio.denominator()));
  }

  /** The integers around its values, while each variable stays in its range. */
  public Range span(IntFunction<Range> ranges) {
    Range slack = new Range(ONE.subtract(denominator), denominator.subtract(ONE));
    return numerator
        .form()
        .span(ranges)
        .plus(slack)
        .minus(numerator.constant().negate())
        .dividedBy(denominator);
  }

  /** The flat term, of sort Real. */
  public Expr term(IntFunction<Expr> leaves, Exprs exprs) {
    return RealOp.quotient(Sums.term(numerator, leaves, exprs), denominator, exprs);
  }
}
