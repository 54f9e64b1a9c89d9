package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/** Flattens nested sums, differences and multiples. */
public final class Sums {
  private Sums() {}

  /** Whether a term is an integer number, sum, difference or multiple. */
  public static boolean isSum(Expr e) {
    return switch (e.op()) {
      case NUMBER, ADD, SUB, NEG -> e.isInt();
      case MUL -> e.isInt() && (e.arg(0).isNumber() || e.arg(1).isNumber());
      case TRUE, FALSE, NOT, AND, OR, XOR, IMPLIES, EQ, DISTINCT, LE, LT, GE, GT -> false;
      case VARIABLE, ITE, DIV, MOD, ABS, FUNCTION, APPLY, CONSTANT, EXTENSION -> false;
    };
  }

  /**
   * The difference {@code left - right} of integer terms, as an affine function.
   *
   * @param right the subtrahend, or null for zero
   * @param leaf gives the value of every subterm that is not a {@linkplain #isSum sum}
   */
  public static Affine flatten(
      Expr left, @Nullable Expr right, Function<Expr, Affine> leaf, Budget budget) {
    return flattenUpTo(left, right, e -> isSum(e) ? null : leaf.apply(e), budget);
  }

  /** The same, but a sum whose value is known, not null, is not opened either. */
  public static Affine flattenUpTo(
      Expr left, @Nullable Expr right, Function<Expr, @Nullable Affine> known, Budget budget) {
    return new Flattening(budget).of(left, right, known).numerator();
  }

  /** The flat term for an affine function of some leaves. */
  public static Expr term(Affine sum, IntFunction<Expr> leaves, Exprs exprs) {
    List<Expr> terms = new ArrayList<>();
    for (int i = 0; i < sum.form().size(); i++) {
      Expr leaf = leaves.apply(sum.form().variableAt(i));
      BigInteger factor = sum.form().coefficientAt(i);
      terms.add(factor.equals(ONE) ? leaf : exprs.apply(Op.MUL, exprs.number(factor), leaf));
    }
    if (terms.isEmpty() || sum.constant().signum() != 0) {
      terms.add(exprs.number(sum.constant()));
    }
    return exprs.apply(Op.ADD, terms);
  }

  /**
   * The formula {@code sum = 0}, {@code sum <= 0} or {@code sum < 0} as people write it: the number
   * on the right, and the first coefficient positive.
   */
  public static Expr comparison(Op relation, Affine sum, IntFunction<Expr> leaves, Exprs exprs) {
    boolean flip = sum.form().size() > 0 && sum.form().coefficientAt(0).signum() < 0;
    Affine upright = flip ? sum.times(ONE.negate()) : sum;
    return exprs.apply(
        !flip || relation == Op.EQ ? relation : relation == Op.LE ? Op.GE : Op.GT,
        term(new Affine(upright.form(), ZERO), leaves, exprs),
        exprs.number(upright.constant().negate()));
  }
}
