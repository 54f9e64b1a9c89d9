package org.parikhsmt.optimise;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Rational;

/**
 * What is proved about one objective's best value.
 *
 * @param range holds that value, times the objective's scale; all integers if it is unbounded
 * @param unbounded whether the objective can be made better without end
 * @param attained false if the range is one value, which models come as close to as one likes but
 *     do not reach
 */
public record Optimum(
    Objectives.Entry objective, Range range, boolean unbounded, boolean attained) {
  public Optimum(Objectives.Entry objective, Range range, boolean unbounded) {
    this(objective, range, unbounded, true);
  }

  /** One end of the range, without the scale. */
  public @Nullable Rational end(boolean upper) {
    BigInteger end = range.end(upper);
    return end == null ? null : Rational.of(end, objective.scale());
  }

  /** The value in the best model, if there is one. */
  public @Nullable Rational best() {
    return end(!objective.maximise());
  }

  /** The value that no model can beat, if one is proved. */
  public @Nullable Rational bound() {
    return end(objective.maximise());
  }

  /** Their distance, as a fraction of the best value; infinite if one of them is missing. */
  public double relativeGap() {
    Rational best = best();
    Rational bound = bound();
    return best == null || bound == null ? Double.POSITIVE_INFINITY : relativeGap(best, bound);
  }

  static double relativeGap(Rational best, Rational bound) {
    return best.equals(bound)
        ? 0
        : best.signum() == 0
            ? Double.POSITIVE_INFINITY
            : Math.abs(best.minus(bound).times(best.inverse()).toDouble());
  }
}
