package org.parikhsmt.lower;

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

/**
 * Evaluates every power, and makes the divisor of every {@code /} a constant, with the help of
 * fixed variables. {@link Fractions} needs both.
 */
final class Divisors extends Reduction {
  private final Pinning pinning;

  Divisors(Exprs exprs, Pinning pinning) {
    super(exprs, Trait.NON_LINEAR);
    this.pinning = pinning;
  }

  @Override
  Expr reduce(Expr e) {
    if (e.builtin() == RealOp.RATIO) {
      return pinning.divided(e, image(e.arg(0)), image(e.arg(1)));
    } else if (e.builtin() != RealOp.POWER && e.builtin() != DerivedOp.WHOLE_POWER) {
      return rebuilt(e);
    }
    String varying = "a power ('" + e.builtin().symbol() + "' of terms that are not constant)";
    Value base = pinning.constant(image(e.arg(0)), e, varying).value();
    Value exponent = pinning.constant(image(e.arg(1)), e, varying).value();
    Value value = e.builtin().meaning(new Value[] {base, exponent}, List.of());
    if (value != null) {
      return exprs.constant(e.sort(), value);
    } else if (e.builtin() == DerivedOp.WHOLE_POWER) {
      return exprs.apply(Op.DIV, exprs.number(1), exprs.number(0));
    }
    throw new Unsupported(e, RealOp.undefinedPower((Rational) exponent));
  }
}
