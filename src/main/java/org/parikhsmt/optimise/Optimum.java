package org.parikhsmt.optimise;

import org.parikhsmt.math.Range;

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
}
