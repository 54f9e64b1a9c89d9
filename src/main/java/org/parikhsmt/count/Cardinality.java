package org.parikhsmt.count;

import java.math.BigInteger;

/** How many solutions there are. Prints as the number, or as {@code infinite}. */
public sealed interface Cardinality {
  /** Exactly that many, perhaps none. */
  record Finite(BigInteger value) implements Cardinality {
    @Override
    public String toString() {
      return value.toString();
    }
  }

  /** Infinitely many. */
  record Infinite() implements Cardinality {
    @Override
    public String toString() {
      return "infinite";
    }
  }
}
