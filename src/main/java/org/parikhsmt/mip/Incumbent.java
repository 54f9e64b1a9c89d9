package org.parikhsmt.mip;

import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Rational;

/** What the searches on one program share with each other, and with other methods. */
public interface Incumbent {
  /** The cost of the best solution known; null if there is none. */
  @Nullable Rational cost();

  /** Roughly that solution, to steer by. It need not satisfy this program. */
  double @Nullable [] point();

  /** Takes a solution of the program. */
  void offer(Rational[] point, String source);

  /** Notes that no better solution costs less than this. */
  default void raise(Rational bound) {}

  /** Notes an optimum of the relaxation, in which NaN is a column that it does not have. */
  default void relaxed(double[] point) {}
}
