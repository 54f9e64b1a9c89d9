package org.parikhsmt.optimise;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.mip.Incumbent;
import org.parikhsmt.mip.ProgramMethods;
import org.parikhsmt.mip.program.Linearisation;
import org.parikhsmt.term.Rational;

/** A {@link Gap} as the methods for its program see it. */
final class ProgramGap implements Incumbent, ProgramMethods.Listener {
  private final Gap gap;
  private final Linearisation source;
  private final Runnable afterTurn;
  private final Consumer<ProgramGap> needsModel;

  /** The best bound that these methods have proved themselves. */
  private @Nullable Rational own;

  // The best model as a point, and its cost.
  private double @Nullable [] point;
  private @Nullable Rational pointCost;

  /**
   * The consumer is called if the cost is unbounded should there be any model, and none is known.
   */
  ProgramGap(Gap gap, Linearisation source, Runnable afterTurn, Consumer<ProgramGap> needsModel) {
    this.gap = gap;
    this.source = source;
    this.afterTurn = afterTurn;
    this.needsModel = needsModel;
  }

  @Override
  public @Nullable Rational cost() {
    return gap.hasModel() ? gap.upper() : null;
  }

  @Override
  public double @Nullable [] point() {
    if (gap.hasModel() && !gap.upper().equals(pointCost)) {
      point = source.point(gap.model());
      pointCost = gap.upper();
    }
    return point;
  }

  @Override
  public void offer(Rational[] solution, String step) {
    gap.offer(source.valuation(solution), step);
  }

  @Override
  public void raise(Rational bound) {
    own = own != null && own.compareTo(bound) > 0 ? own : bound;
    if (!gap.hasRay()) {
      gap.raise(bound, ProgramMethods.COMPLETE);
    }
  }

  @Override
  public void exhausted() {
    if (!gap.isUnbounded()) {
      gap.exhaust(ProgramMethods.COMPLETE);
    }
  }

  @Override
  public void foundRay() {
    gap.setUnbounded();
    if (!gap.hasModel()) {
      needsModel.accept(this);
    }
  }

  @Override
  public void progressed() {
    afterTurn.run();
  }

  @Override
  public boolean isOutdone() {
    return own != null && gap.isAbove(own);
  }
}
