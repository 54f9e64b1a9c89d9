package org.parikhsmt.count.polytope;

import java.math.BigInteger;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.Range;
import org.parikhsmt.simplex.Simplex;

/** Facts over the rationals. */
final class Relaxation {
  private final Simplex simplex = new Simplex();
  private final Budget budget;
  private final boolean feasible;

  public Relaxation(Facts facts, int variables, Budget budget) {
    this.budget = budget;
    for (int v = 0; v < variables; v++) {
      simplex.addVariable();
    }
    boolean consistent = true;
    for (Map.Entry<LinearForm, Range> fact : facts.ranges().entrySet()) {
      LinearForm form = fact.getKey();
      int variable = form.size() == 1 ? form.variableAt(0) : simplex.addSlack(form);
      consistent &= bound(variable, false, fact.getValue().lower());
      consistent &= bound(variable, true, fact.getValue().upper());
    }
    feasible = consistent && simplex.check(budget);
  }

  private boolean bound(int variable, boolean upper, @Nullable BigInteger value) {
    return value == null || simplex.assertBound(variable, upper, Int.of(value), 0);
  }

  boolean isFeasible() {
    return feasible;
  }

  /** A variable's greatest or least value, rounded inwards; null if it has none. */
  @Nullable BigInteger extreme(int variable, boolean up) {
    if (!simplex.optimise(variable, up, budget)) {
      return null;
    }
    BigInteger floor = simplex.floor(variable).toBig();
    return up || simplex.isIntegral(variable) ? floor : floor.add(BigInteger.ONE);
  }
}
