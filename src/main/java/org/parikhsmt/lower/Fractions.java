package org.parikhsmt.lower;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.math.Integers;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;

/**
 * Clears fractions. A Real becomes a term with whole coefficients over a constant denominator, and
 * a comparison is multiplied through by its denominators. So a term whose symbols are all integers
 * loses the sort Real altogether.
 */
final class Fractions extends Reduction {
  private final Map<Expr, BigInteger> denominators = new HashMap<>();

  Fractions(Exprs exprs) {
    super(exprs, Trait.REAL);
  }

  /** What the image of a term must be divided by. It is positive. */
  BigInteger denominator(Expr e) {
    return denominators.getOrDefault(e, ONE);
  }

  @Override
  Expr reduce(Expr e) {
    return switch (e.op()) {
      case VARIABLE, FUNCTION -> e;
      case APPLY -> exprs.rebuild(e, this::whole);
      case CONSTANT -> {
        if (!e.isReal()) {
          yield e;
        }
        Rational value = (Rational) e.value();
        yield over(e, exprs.number(value.numerator()), value.denominator());
      }
      case MUL ->
          over(
              e, rebuilt(e), Integers.boundedProduct(denominator(e.arg(0)), denominator(e.arg(1))));
      case EQ, DISTINCT, ITE, LE, LT, GE, GT, ADD, SUB, NEG, ABS -> overCommonDenominator(e);
      case TRUE, FALSE, NUMBER, NOT, AND, OR, XOR, IMPLIES, DIV, MOD -> rebuilt(e);
      case EXTENSION ->
          e.builtin() instanceof RealOp op ? reduce(op, e) : exprs.rebuild(e, this::whole);
    };
  }

  /** For the argument of a function or an array, which must keep its sort and its value. */
  private Expr whole(Expr arg) {
    return arg.isReal() && arg.op() != Op.FUNCTION ? asReal(arg) : image(arg);
  }

  private Expr asReal(Expr e) {
    return RealOp.quotient(image(e), denominator(e), exprs);
  }

  private Expr reduce(RealOp op, Expr e) {
    Expr numerator = image(e.arg(0));
    BigInteger denominator = denominator(e.arg(0));
    if (numerator.isReal() && (op == RealOp.TO_INT || op == RealOp.IS_INT)) {
      Expr floor = exprs.apply(RealOp.TO_INT, List.of(), asReal(e.arg(0)));
      return op == RealOp.TO_INT
          ? floor
          : exprs.apply(Op.EQ, numerator, scaled(floor, denominator));
    }
    return switch (op) {
      case TO_REAL -> numerator;
      case TO_INT ->
          denominator.equals(ONE)
              ? numerator
              : exprs.apply(Op.DIV, numerator, exprs.number(denominator));
      case IS_INT ->
          exprs.apply(
              Op.EQ, exprs.apply(Op.MOD, numerator, exprs.number(denominator)), exprs.number(0));
      case RATIO -> {
        if (!e.arg(1).isConstant()) {
          yield exprs.rebuild(e, this::asReal);
        }
        Rational divisor = (Rational) e.arg(1).value();
        if (divisor.signum() == 0) {
          yield exprs.apply(op, List.of(), asReal(e.arg(0)), exprs.constant(Sort.REAL, divisor));
        }
        Rational factor = divisor.inverse();
        yield over(
            e,
            scaled(numerator, factor.numerator()),
            Integers.boundedProduct(denominator, factor.denominator()));
      }
      case POWER -> exprs.rebuild(e, this::asReal);
    };
  }

  /** For the operators that commute with a positive factor. */
  private Expr overCommonDenominator(Expr e) {
    BigInteger lcm = ONE;
    for (Expr arg : e.args()) {
      lcm = Integers.lcm(lcm, denominator(arg));
    }
    BigInteger common = lcm;
    Expr result =
        exprs.rebuild(
            e,
            arg ->
                arg.sort().isNumeric()
                    ? scaled(image(arg), common.divide(denominator(arg)))
                    : image(arg));
    return e.isReal() ? over(e, result, common) : result;
  }

  private Expr scaled(Expr e, BigInteger factor) {
    return factor.equals(ONE) ? e : exprs.applyBounded(Op.MUL, List.of(), exprs.number(factor), e);
  }

  private Expr over(Expr e, Expr numerator, BigInteger denominator) {
    denominators.put(e, denominator);
    return numerator;
  }
}
