package org.parikhsmt.term;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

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

  /**
   * The subterms that some formulas, which are to hold, may need to be false. Making any other
   * subformula true does them no harm. It looks only into the terms that are of interest.
   */
  public static Set<Expr> negative(List<Expr> formulas, Predicate<Expr> ofInterest) {
    Set<Expr> positive = new HashSet<>(formulas);
    Set<Expr> negative = new HashSet<>();
    List<Expr> order = Walk.subterms(formulas, ofInterest);
    for (int k = order.size() - 1; k >= 0; k--) {
      Expr e = order.get(k);
      for (int i = 0; i < e.arity(); i++) {
        int sign = ofArgument(e, i);
        if (sign == 0 || (sign > 0 ? positive : negative).contains(e)) {
          positive.add(e.arg(i));
        }
        if (sign == 0 || (sign > 0 ? negative : positive).contains(e)) {
          negative.add(e.arg(i));
        }
      }
    }
    return negative;
  }
}
