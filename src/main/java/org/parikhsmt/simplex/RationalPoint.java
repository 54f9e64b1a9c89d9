package org.parikhsmt.simplex;

import org.parikhsmt.math.Int;
import org.parikhsmt.term.Rational;

/**
 * The feasible point of a simplex, with a number in place of the infinitesimal: the largest unit
 * fraction that keeps every bound. Valid until the simplex changes.
 */
public final class RationalPoint {
  private final Simplex simplex;

  /** The inverse of that number. */
  private Int parts = Int.ONE;

  public RationalPoint(Simplex simplex) {
    this.simplex = simplex;
    for (int side = 0; side < 2 * simplex.size(); side++) {
      Int bound = simplex.bounds().get(side >> 1, (side & 1) != 0);
      if (bound != null) {
        Int above = numerator(side >> 1).minus(bound.times(denominator(side >> 1)));
        Int room = (side & 1) != 0 ? above.negate() : above;
        Int needed =
            room.drift().signum() < 0 ? room.drift().negate().ceilDiv(room.standard()) : parts;
        parts = needed.compareTo(parts) > 0 ? needed : parts;
      }
    }
  }

  private Int numerator(int variable) {
    simplex.wake(variable);
    Row row = simplex.row(variable);
    return row == null ? simplex.resting(variable) : row.sum;
  }

  private Int denominator(int variable) {
    Row row = simplex.row(variable);
    return row == null ? Int.ONE : row.denominator;
  }

  public Rational value(int variable) {
    Int numerator = numerator(variable);
    return Rational.of(
        numerator.standard().times(parts).plus(numerator.drift()).toBig(),
        denominator(variable).times(parts).toBig());
  }

  /** The value without its infinitesimal part. */
  public Rational standard(int variable) {
    return Rational.of(numerator(variable).standard().toBig(), denominator(variable).toBig());
  }

  public boolean isPerturbed(int variable) {
    return numerator(variable).isPerturbed();
  }
}
