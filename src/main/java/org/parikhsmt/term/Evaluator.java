package org.parikhsmt.term;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.parikhsmt.limit.Budget;

/** Evaluates terms under one valuation, remembering the value of every subterm. */
public final class Evaluator {
  private final Valuation valuation;
  private final Budget budget;
  private final Map<Expr, BigInteger> known = new HashMap<>();

  public Evaluator(Valuation valuation) {
    this(valuation, Budget.unlimited());
  }

  public Evaluator(Valuation valuation, Budget budget) {
    this.valuation = valuation;
    this.budget = budget;
  }

  public boolean holds(Expr formula) {
    return value(formula).signum() != 0;
  }

  /** The value of a term; 1 or 0 for a formula. */
  public BigInteger value(Expr term) {
    Walk.postOrder(term, known::containsKey, e -> known.put(e, compute(e)));
    return requireNonNull(known.get(term));
  }

  private BigInteger compute(Expr e) {
    BigInteger[] args = new BigInteger[e.arity()];
    for (int i = 0; i < args.length; i++) {
      args[i] = requireNonNull(known.get(e.arg(i)));
      budget.spend(30 + args[i].bitLength());
    }
    return valuation.apply(e, args);
  }
}
