package org.parikhsmt.lower;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.List;
import org.parikhsmt.term.DerivedOp;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.Value;

/** Evaluates the powers of constants, and makes products of those with a constant exponent. */
public final class Powers extends Reduction {
  Powers(Exprs exprs) {
    super(exprs, Trait.NON_LINEAR);
  }

  public static boolean isPower(Expr e) {
    return e.builtin() == RealOp.POWER || e.builtin() == DerivedOp.WHOLE_POWER;
  }

  @Override
  Expr reduce(Expr e) {
    if (!isPower(e) || !image(e.arg(1)).isConstant()) {
      return rebuilt(e);
    }
    Expr base = image(e.arg(0));
    Rational exponent = (Rational) image(e.arg(1)).value();
    Value value =
        base.isConstant()
            ? e.builtin().meaning(new Value[] {base.value(), exponent}, List.of())
            : null;
    if (value != null) {
      return exprs.constant(e.sort(), value);
    } else if (e.isInt() || (exponent.isWhole() && exponent.signum() > 0)) {
      return spelled(e, base, exponent.numerator(), exprs);
    } else if (base.isConstant() || !exponent.isWhole()) {
      throw new Unsupported(e, RealOp.undefinedPower(exponent));
    }
    // It has no value if the base is zero.
    return rebuilt(e);
  }

  /**
   * A power's operator on a base and a number, by repeated squaring; right where it has a value.
   */
  public static Expr spelled(Expr power, Expr base, BigInteger exponent, Exprs exprs) {
    BigInteger times = exponent.abs();
    Expr result = times.signum() == 0 ? exprs.number(ONE) : base;
    for (int bit = times.bitLength() - 2; bit >= 0; bit--) {
      result = exprs.applyBounded(Op.MUL, List.of(), result, result);
      result = times.testBit(bit) ? exprs.applyBounded(Op.MUL, List.of(), result, base) : result;
    }
    if (exponent.signum() < 0) {
      return exprs.apply(
          power.isInt() ? Op.DIV : RealOp.RATIO, List.of(), exprs.number(ONE), result);
    }
    return power.isInt() ? result : RealOp.quotient(result, ONE, exprs);
  }
}
