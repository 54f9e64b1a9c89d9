package org.parikhsmt.term;

/** The two sorts of linear integer arithmetic. */
public enum Sort {
  BOOL,
  INT;

  /** The name in SMT-LIB. */
  public String symbol() {
    return this == BOOL ? "Bool" : "Int";
  }
}
