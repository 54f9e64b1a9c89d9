package org.parikhsmt.count;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.count.polytope.Points;

/**
 * A simplified, connected case, and what has been found out about it so far. With open formulas it
 * is the disjoint union of its branches; without, it is a conjunction.
 */
final class Factor {
  final Case whole;

  /** A solution, once one is known. */
  @Nullable Map<Integer, BigInteger> witness;

  /** Known to have no solution. */
  boolean empty;

  @Nullable List<CartesianProduct> branches;
  @Nullable Points points;
  Points.@Nullable Listing listing;

  /** A number of states that its automaton was found to exceed; negative before the first try. */
  long exceeded = -1;

  @Nullable BigInteger count;

  Factor(Case whole) {
    this.whole = whole;
  }

  boolean isConjunction() {
    return whole.open().isEmpty();
  }

  /** Copies the declared constants out of a point of the conjunction. */
  void write(BigInteger[] point, BigInteger[] solution) {
    List<Integer> variables = whole.variables();
    for (int i = 0; i < point.length && variables.get(i) < solution.length; i++) {
      solution[variables.get(i)] = point[i];
    }
  }
}
