package org.parikhsmt.term;

import java.util.ArrayList;
import java.util.List;

/** The constraint that the weights of the formulas that hold add up to at least the bound. */
public final class Threshold {
  public final List<Expr> formulas;
  public final long[] weights;
  public final long bound;

  /** Takes two or more formulas, none of them constant, with positive weights. */
  public Threshold(List<Expr> formulas, long[] weights, long bound) {
    this.formulas = formulas;
    this.weights = weights;
    this.bound = bound;
  }

  /** Reads what {@link #term} has made. */
  public static Threshold of(Expr term) {
    Expr sum = term.arg(0);
    List<Expr> formulas = new ArrayList<>();
    long[] weights = new long[sum.arity()];
    for (int i = 0; i < weights.length; i++) {
      formulas.add(sum.arg(i).arg(0));
      weights[i] = sum.arg(i).arg(1).number().longValueExact();
    }
    return new Threshold(formulas, weights, term.arg(1).number().longValueExact());
  }

  /** The term {@code (>= (+ (ite formula weight 0) ...) bound)}. */
  public Expr term(Exprs exprs) {
    Expr zero = exprs.number(0);
    Expr[] summands = new Expr[weights.length];
    for (int i = 0; i < summands.length; i++) {
      summands[i] = exprs.apply(Op.ITE, formulas.get(i), exprs.number(weights[i]), zero);
    }
    return exprs.apply(Op.GE, exprs.apply(Op.ADD, summands), exprs.number(bound));
  }
}
