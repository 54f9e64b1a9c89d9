package org.parikhsmt;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Supplier;
import org.parikhsmt.optimise.Optimum;
import org.parikhsmt.term.Rational;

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

  private final Terms terms;
  private final Supplier<Optimum> optimum;

  Objective(Terms terms, Supplier<Optimum> optimum) {
    this.terms = terms;
    this.optimum = optimum;
  }

  /**
   * Gives the best value.
   *
   * @return nothing unless it is a whole number, attained and proved
   */
  public Optional<BigInteger> value() {
    return lower().filter(least -> isAttained() && upper().equals(Optional.of(least)));
  }

  /**
   * Bounds the best value from below, also when the check gave up.
   *
   * @return nothing if no finite bound is proved
   */
  public Optional<BigInteger> lower() {
    return end(false).map(Rational::floor);
  }

  /**
   * Bounds the best value from above, also when the check gave up.
   *
   * @return nothing if no finite bound is proved
   */
  public Optional<BigInteger> upper() {
    return end(true).map(Rational::ceiling);
  }

  /**
   * Gives {@link #lower} without rounding it down. For a proved best value it equals {@link
   * #exactUpper}.
   *
   * @return a constant of sort Real; nothing if no finite bound is proved
   */
  public Optional<Expression> exactLower() {
    return end(false).map(end -> terms.real(end.numerator(), end.denominator()));
  }

  /**
   * Gives {@link #upper} without rounding it up.
   *
   * @return a constant of sort Real; nothing if no finite bound is proved
   */
  public Optional<Expression> exactUpper() {
    return end(true).map(end -> terms.real(end.numerator(), end.denominator()));
  }

  private Optional<Rational> end(boolean upper) {
    return Optional.ofNullable(optimum.get().end(upper));
  }

  /**
   * Tells a maximum from a supremum.
   *
   * @return false if it is proved that models come as close to the best value as one likes, but
   *     that none has it
   */
  public boolean isAttained() {
    return optimum.get().attained();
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
