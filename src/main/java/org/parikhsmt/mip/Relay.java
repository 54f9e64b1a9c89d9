package org.parikhsmt.mip;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.mip.program.Reduced;
import org.parikhsmt.term.Rational;

/**
 * An {@link Incumbent} that passes everything on to another. Each factory changes one thing on the
 * way.
 */
class Relay implements Incumbent {
  private final Incumbent outer;

  private Relay(Incumbent outer) {
    this.outer = outer;
  }

  /** For the searches on a reduced program. */
  static Incumbent through(Reduced reduced, Incumbent outer) {
    return new Relay(outer) {
      @Override
      public double @Nullable [] point() {
        double[] point = super.point();
        return point == null ? null : reduced.project(point);
      }

      @Override
      public void offer(Rational[] point, String source) {
        super.offer(reduced.lift(point), source);
      }

      @Override
      public void relaxed(double[] point) {
        super.relaxed(reduced.widen(point));
      }
    };
  }

  /** For a search of some of the solutions, whose bounds say nothing of the others. */
  static Incumbent forPart(String name, Runnable onSolution, Incumbent outer) {
    return new Relay(outer) {
      @Override
      public void offer(Rational[] point, String source) {
        super.offer(point, name);
        onSolution.run();
      }

      @Override
      public void raise(Rational bound) {}

      @Override
      public void relaxed(double[] point) {}
    };
  }

  /** Sends the relaxation's points to a listener. */
  static Incumbent watched(Consumer<double[]> listener, Incumbent outer) {
    return new Relay(outer) {
      @Override
      public void relaxed(double[] point) {
        listener.accept(point);
      }
    };
  }

  @Override
  public @Nullable Rational cost() {
    return outer.cost();
  }

  @Override
  public double @Nullable [] point() {
    return outer.point();
  }

  @Override
  public void offer(Rational[] point, String source) {
    outer.offer(point, source);
  }

  @Override
  public void raise(Rational bound) {
    outer.raise(bound);
  }

  @Override
  public void relaxed(double[] point) {
    outer.relaxed(point);
  }
}
