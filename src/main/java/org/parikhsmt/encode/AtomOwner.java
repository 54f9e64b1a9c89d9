package org.parikhsmt.encode;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Int;

/**
 * A theory of arithmetic as the encoder sees it. Each atom is offered to the owners in turn, and
 * the first that claims it gives its literal. Variables are numbers that all owners share.
 */
public interface AtomOwner {
  /** Starts on another query. */
  void begin(Query query);

  /**
   * Shows an atom {@code form <= bound} before any atom of its goal is offered. Over integers the
   * form has coprime coefficients. The first may be negative.
   */
  default void expect(LinearForm form, BigInteger bound) {}

  /** Shows the variables of a {@code distinct} in the same way. */
  default void expectDistinct(int[] variables, Budget budget) {}

  /**
   * Whether it holds atoms and has been shown one that must join them but cannot. The search then
   * has to start again without this owner.
   */
  default boolean isOutgrown() {
    return false;
  }

  /** The literal for {@code form <= bound}, where the form has content 1; -1 declines the atom. */
  int claim(LinearForm form, BigInteger bound, Budget budget);

  /**
   * The same for a form with a real variable. Its first coefficient is positive, but it may have a
   * factor that the bound lacks.
   */
  default int claimReal(LinearForm form, Int bound) {
    return -1;
  }

  /**
   * Takes the constraint that, while the guard holds, the variables plus their offsets all differ.
   *
   * @return false to decline it
   */
  default boolean claimDistinct(int[] variables, BigInteger[] offsets, int guard, Budget budget) {
    return false;
  }

  /** Its own literal for {@code variable = value}; -1 if it has none. */
  default int equality(int variable, BigInteger value) {
    return -1;
  }

  /**
   * Hears that the clauses rely on what a literal says.
   *
   * @return whether the literal is none of the later owners' business
   */
  boolean want(int literal);

  /** What an owner makes of a request to {@link #spread} a variable. */
  enum Spreading {
    NOT_MINE,
    UNCHANGED,
    STARTED
  }

  /** Asks for models in which the variable differs from others, where that costs nothing. */
  Spreading spread(int variable);

  /** The code of a variable's value in the model just found; null leaves it to the later owners. */
  @Nullable BigInteger valueOf(int variable);
}
