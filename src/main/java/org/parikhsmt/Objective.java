package org.parikhsmt;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Supplier;
import org.parikhsmt.math.Range;
import org.parikhsmt.optimise.Optimum;

/**
 * Something that a {@link Solver} makes as small or as large as it can. Its methods report on the
 * solver's last check, and throw {@link IllegalStateException} if it was no part of that.
 *
 * <pre>{@code
 * Objective coins = solver.minimize(fives.plus(twos));
 * if (solver.check() instanceof Result.Sat sat) {
 *   System.out.println(coins.value().orElseThrow() + " coins: " + sat.model());
 * }
 * }</pre>
 */
public final class Objective {
  /** How several objectives rank. */
  public enum Priority {
    /** Each is made best among the models that are best for those before it. */
    LEXICOGRAPHIC,
    /** Each is made best as if there were no others. The model is best for the last. */
    BOX,
    /**
     * Each check of the same problem gives another model that none beats in one objective without
     * losing in another. When none is left, the check is unsatisfiable.
     */
    PARETO
  }

  private final Supplier<Optimum> optimum;

  Objective(Supplier<Optimum> optimum) {
    this.optimum = optimum;
  }

  /**
   * Gives the best value.
   *
   * @return nothing unless it is finite and proved
   */
  public Optional<BigInteger> value() {
    Range range = optimum.get().range();
    return range.isPoint() ? Optional.of(range.least()) : Optional.empty();
  }

  /**
   * Bounds the best value from below, also when the check gave up.
   *
   * @return nothing if no finite bound is proved
   */
  public Optional<BigInteger> lower() {
    return Optional.ofNullable(optimum.get().range().lower());
  }

  /**
   * Bounds the best value from above, also when the check gave up.
   *
   * @return nothing if no finite bound is proved
   */
  public Optional<BigInteger> upper() {
    return Optional.ofNullable(optimum.get().range().upper());
  }

  /**
   * Says whether there is no best value.
   *
   * @return true if it is proved that every model is beaten by another
   */
  public boolean isUnbounded() {
    return optimum.get().unbounded();
  }
}
