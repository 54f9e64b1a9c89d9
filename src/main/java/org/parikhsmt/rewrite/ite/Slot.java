package org.parikhsmt.rewrite.ite;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;

/** An integer unknown. Integer terms are affine functions of slots. */
sealed interface Slot {
  /** Holds in every model of the assertions so far. */
  Range range();

  /** A variable of the result. */
  record Variable(Expr term, Range range) implements Slot {}

  /**
   * An {@code ite}, which only gets a variable if a comparison cannot be pushed into its branches.
   *
   * @param test what the condition says, if it compares a slot with a number
   * @param finite whether each branch is a number or just another finite choice
   */
  record Choice(
      int condition,
      @Nullable Test test,
      Affine then,
      Affine otherwise,
      Range range,
      boolean finite)
      implements Slot {
    boolean isTwoValued() {
      return then.form().size() == 0 && otherwise.form().size() == 0;
    }
  }

  /** The statement {@code slot = value}, or its negation. */
  record Test(int slot, BigInteger value, boolean equal) {}
}
