package org.parikhsmt.term;

/** How the truth of a formula depends on that of its arguments. */
public final class Polarity {
  private Polarity() {}

  /**
   * 1 if making the argument true can only help to make the term true, -1 if it can only harm, and
   * 0 if it may do either or the two are not both formulas.
   */
  public static int ofArgument(Expr e, int argument) {
    if (e.op() == Op.NOT || (e.op() == Op.IMPLIES && argument == 0)) {
      return -1;
    }
    boolean monotone =
        e.op() == Op.AND
            || e.op() == Op.OR
            || e.op() == Op.IMPLIES
            || (e.op() == Op.ITE && e.isBool() && argument > 0)
            || e.isQuantifier();
    return monotone ? 1 : 0;
  }
}
