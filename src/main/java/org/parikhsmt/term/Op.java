package org.parikhsmt.term;

/** The operator at the root of an {@link Expr}. */
public enum Op {
  TRUE("true"),
  FALSE("false"),
  NUMBER(""),
  VARIABLE(""),
  NOT("not"),
  /** Two or more arguments. */
  AND("and"),
  /** Two or more arguments. */
  OR("or"),
  XOR("xor"),
  IMPLIES("=>"),
  /** Two arguments of either sort. */
  EQ("="),
  /** Two or more arguments of either sort. */
  DISTINCT("distinct"),
  ITE("ite"),
  LE("<="),
  LT("<"),
  GE(">="),
  GT(">"),
  /** Two or more arguments. */
  ADD("+"),
  SUB("-"),
  NEG("-"),
  /** Two arguments; linear if one of them is a number. */
  MUL("*"),
  /** Euclidean; linear if the divisor is a number, zero included. */
  DIV("div"),
  MOD("mod"),
  ABS("abs"),
  /** An uninterpreted function, with the sort of its results. It occurs only as below. */
  FUNCTION(""),
  /** A {@link #FUNCTION}, then its arguments. */
  APPLY("");

  private final String symbol;

  Op(String symbol) {
    this.symbol = symbol;
  }

  /** The name in SMT-LIB; empty for what has a name or a value of its own. */
  public String symbol() {
    return symbol;
  }

  @SuppressWarnings("EnumOrdinal") // The mask never leaves this package.
  int bit() {
    return 1 << ordinal();
  }
}
