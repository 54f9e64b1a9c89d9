package org.parikhsmt.linear;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.parikhsmt.limit.Budget;

/** A conjunction of constraints over the integer variables {@code 0 .. variables - 1}. */
public record LinearSystem(int variables, List<Constraint> constraints) {
  public boolean holdsAt(BigInteger[] point) {
    for (Constraint constraint : constraints) {
      if (!constraint.admits(constraint.form().valueAt(point))) {
        return false;
      }
    }
    return true;
  }

  /**
   * The point nearest to zero that the constraints on single variables allow, if it is a solution.
   */
  public Optional<BigInteger[]> obviousSolution(Budget budget) {
    BigInteger[] point = new BigInteger[variables];
    Arrays.fill(point, ZERO);
    for (Constraint constraint : constraints) {
      budget.spend(2 * constraint.form().cost());
      if (constraint.form().size() == 1) {
        int variable = constraint.form().variableAt(0);
        point[variable] = constraint.normalised(budget).nearest(point[variable]);
      }
    }
    return holdsAt(point) ? Optional.of(point) : Optional.empty();
  }

  /** The origins of all constraints together. */
  public Origin origin() {
    Origin all = Origin.NONE;
    for (Constraint constraint : constraints) {
      all = all.and(constraint.origin());
    }
    return all;
  }
}
