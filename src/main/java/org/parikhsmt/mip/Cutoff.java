package org.parikhsmt.mip;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.mip.program.Program;
import org.parikhsmt.term.Rational;

/** The values of the cost's form that are better than the incumbent. */
final class Cutoff {
  private final RealSum cost;
  private final Incumbent incumbent;

  /** The form takes only multiples of this; null if it has a real column. */
  private final @Nullable BigInteger unit;

  private @Nullable Rational seen;

  /** With a unit, the greatest value that is better; otherwise the least that is not. */
  @Nullable Rational limit;

  /** The same, roughly, and infinite without an incumbent. */
  double approximate = Double.POSITIVE_INFINITY;

  Cutoff(Program program, Incumbent incumbent, Budget budget) {
    this.incumbent = incumbent;
    cost = program.cost();
    LinearForm form = cost.numerator().form();
    unit = program.isWhole(form) ? form.gcd(budget).max(ONE) : null;
  }

  /** Catches up with the incumbent, and says whether that has changed. */
  boolean update() {
    Rational best = incumbent.cost();
    if (best == null || best.equals(seen)) {
      return false;
    }
    seen = best;
    Rational value =
        best.times(Rational.of(cost.denominator())).minus(Rational.of(cost.numerator().constant()));
    limit = unit == null ? value : roundedUp(value).minus(Rational.of(unit));
    approximate = limit.toDouble();
    return true;
  }

  private Rational roundedUp(Rational value) {
    return unit == null
        ? value
        : Rational.of(value.times(Rational.of(ONE, unit)).ceiling().multiply(unit));
  }

  /** Whether no better solution is left where the form is at least this. */
  boolean excludes(Rational bound) {
    return limit != null && bound.compareTo(limit) >= (unit == null ? 0 : 1);
  }

  boolean excludes(double bound) {
    return bound >= approximate - 1e-9 * Math.abs(approximate)
        && Double.isFinite(bound)
        && excludes(Rational.of(bound));
  }

  /**
   * A value of the relaxation above which rounding errors should not keep a node from being
   * excluded.
   */
  double clear() {
    return approximate
        + 1e-8 * Math.abs(approximate)
        + (unit == null ? 1e-9 : 1e-3 * unit.doubleValue());
  }

  /** Whether only the exact value of a relaxation can tell it from the incumbent's. */
  boolean ties(double value) {
    return unit == null && value >= approximate - 1e-10 * Math.abs(approximate);
  }

  /** Passes on a lower bound on the form. */
  void raise(double bound) {
    if (Double.isFinite(bound)) {
      Rational numerator =
          roundedUp(Rational.of(bound)).plus(Rational.of(cost.numerator().constant()));
      incumbent.raise(numerator.times(Rational.of(ONE, cost.denominator())));
    }
  }
}
