package org.parikhsmt;

import java.math.BigInteger;

/** How many solutions there are. It prints as the number, or as {@code infinite}. */
public sealed interface Count {
  /**
   * Finitely many.
   *
   * @param value the exact number, perhaps 0
   */
  record Finite(BigInteger value) implements Count {
    @Override
    public String toString() {
      return value.toString();
    }
  }

  /** Infinitely many. */
  record Infinite() implements Count {
    @Override
    public String toString() {
      return "infinite";
    }
  }
}
