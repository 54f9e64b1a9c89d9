package org.parikhsmt.linear;

import java.math.BigInteger;
import java.util.List;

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

  /** The origins of all constraints together. */
  public Origin origin() {
    Origin all = Origin.NONE;
    for (Constraint constraint : constraints) {
      all = all.and(constraint.origin());
    }
    return all;
  }
}
