package org.parikhsmt.count;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.count.polytope.Facts;
import org.parikhsmt.math.Range;

/**
 * Cuts a conjunction that is too large for the automaton into disjoint, satisfiable pieces around
 * one of its solutions. The first piece agrees with it on half of the variables. The others first
 * differ from it at one of those, downwards or upwards, and come smallest first.
 */
final class Pieces extends Lookahead<CartesianProduct> {
  private final Case whole;
  private final Map<Integer, BigInteger> centre;
  private final Decomposition decomposition;
  private final int half;

  /** Counts down: {@code 2 * half} is the first piece, and then two for each variable. */
  private int next;

  Pieces(Case whole, Map<Integer, BigInteger> centre, Decomposition decomposition) {
    this.whole = whole;
    this.centre = centre;
    this.decomposition = decomposition;
    half = (whole.variables().size() + 1) / 2;
    next = 2 * half;
  }

  @Override
  @Nullable CartesianProduct find() {
    while (next >= 0) {
      Optional<CartesianProduct> piece =
          decomposition
              .factor(whole.and(cut(next--)))
              .filter(product -> decomposition.isSatisfiable(product, centre));
      if (piece.isPresent()) {
        return piece.get();
      }
    }
    return null;
  }

  private Facts cut(int piece) {
    List<Integer> variables = whole.variables();
    Facts facts = new Facts(decomposition.budget);
    for (int i = 0; i <= piece / 2 && i < half; i++) {
      BigInteger value = requireNonNull(centre.get(variables.get(i)));
      Range off =
          piece % 2 == 0 ? Range.atLeast(value.add(ONE)) : Range.atMost(value.subtract(ONE));
      facts.bound(variables.get(i), i < piece / 2 ? Range.point(value) : off);
    }
    return facts;
  }
}
