package org.parikhsmt.linear;

import org.parikhsmt.math.Int;

/**
 * {@code form <= bound} over integers and reals. A strict bound is {@linkplain Int#DELTA
 * perturbed}.
 */
public record Halfspace(LinearForm form, Int bound, Origin origin) {
  /** {@code excess <= 0}, or {@code excess < 0}. */
  public static Halfspace of(Affine excess, boolean strict, Origin origin) {
    Int side = Int.of(excess.constant().negate());
    return new Halfspace(excess.form(), strict ? side.minus(Int.DELTA) : side, origin);
  }

  public boolean isStrict() {
    return bound.isPerturbed();
  }

  /** The term that is at most zero, or below it. */
  public Affine excess() {
    return new Affine(form, bound.standard().toBig().negate());
  }

  /** The same where all of its variables are integers. */
  public Constraint overIntegers() {
    return new Constraint(form, null, bound.floorDiv(Int.ONE).toBig(), origin);
  }
}
