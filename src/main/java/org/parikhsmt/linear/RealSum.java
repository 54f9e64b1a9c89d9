package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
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

  /** Like {@link Sums#flatten}, which it leaves the integer terms to. */
  public static RealSum of(
      Expr left, @Nullable Expr right, Function<Expr, Affine> leaf, Budget budget) {
    if (left.isInt() && (right == null || right.isInt())) {
      return new RealSum(Sums.flatten(left, right, leaf, budget), ONE);
    }
    TreeMap<Expr, Rational> open = new TreeMap<>(Comparator.comparingLong(Expr::id));
    open.put(left, Rational.of(ONE));
    if (right != null) {
      open.merge(right, Rational.of(ONE.negate()), Rational::plus);
    }
    List<Affine> parts = new ArrayList<>();
    List<Rational> weights = new ArrayList<>();
    BigInteger common = ONE;
    while (!open.isEmpty()) {
      Map.Entry<Expr, Rational> entry = open.pollLastEntry();
      Expr e = entry.getKey();
      Rational weight = entry.getValue();
      budget.spend(100 + weight.bitLength() + 50L * e.arity());
      if (isSum(e) && !e.isConstant()) {
        passOn(e, weight, open);
        continue;
      }
      weight = e.isConstant() ? weight.times((Rational) e.value()) : weight;
      parts.add(
          e.isConstant()
              ? Affine.of(ONE)
              : Sums.isSum(e) ? Sums.flatten(e, null, leaf, budget) : leaf.apply(e));
      weights.add(weight);
      common =
          weight.isWhole()
              ? common
              : common.multiply(weight.denominator().divide(common.gcd(weight.denominator())));
    }
    LinearForm.Builder form = new LinearForm.Builder();
    BigInteger constant = ZERO;
    for (int i = 0; i < parts.size(); i++) {
      BigInteger factor =
          weights.get(i).numerator().multiply(common.divide(weights.get(i).denominator()));
      form.add(factor, parts.get(i).form());
      constant = constant.add(factor.multiply(parts.get(i).constant()));
    }
    return new RealSum(new Affine(form.build(), constant), common);
  }

  private static void passOn(Expr e, Rational weight, Map<Expr, Rational> open) {
    if (e.op() == Op.MUL) {
      int factor = e.arg(0).isConstant() ? 0 : 1;
      open.merge(e.arg(1 - factor), weight.times((Rational) e.arg(factor).value()), Rational::plus);
    } else if (e.builtin() == RealOp.RATIO) {
      open.merge(e.arg(0), weight.times(((Rational) e.arg(1).value()).inverse()), Rational::plus);
    } else {
      for (int i = 0; i < e.arity(); i++) {
        boolean subtracted = e.op() == Op.NEG || (e.op() == Op.SUB && i == 1);
        open.merge(e.arg(i), subtracted ? weight.negate() : weight, Rational::plus);
      }
    }
  }

  /** The flat term, of sort Real. */
  public Expr term(IntFunction<Expr> leaves, Exprs exprs) {
    return RealOp.quotient(Sums.term(numerator, leaves, exprs), denominator, exprs);
  }
}
