package org.parikhsmt.count.polytope;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Range;

/** The finitely many solutions of a conjunction, each an array with one value for each variable. */
public sealed interface Points permits Interval, Polytope {
  /**
   * What is needed to go through all points any number of times.
   *
   * @param points starts at the first point
   * @param bytes the memory held
   */
  record Listing(Supplier<Iterator<BigInteger[]>> points, long bytes) {}

  /**
   * The solutions of facts about the variables below {@code count}. Empty if their rational
   * relaxation is unbounded: then they have no solution or infinitely many.
   */
  static Optional<Points> of(
      Facts facts, int count, Budget budget, Consumer<Supplier<String>> progress) {
    if (count == 1 && !facts.isContradictory()) {
      return Optional.of(facts.of(0)).filter(Range::isBounded).map(Interval::new);
    }
    Box bounds = new Box(facts, budget);
    if (!bounds.close(count)) {
      return Optional.empty();
    }
    return Optional.of(new Polytope(facts, count, bounds, budget, progress));
  }

  BigInteger count();

  /** The points with these numbers, in a fixed numbering from 0 to below {@link #count}. */
  List<BigInteger[]> at(List<BigInteger> ranks);

  /** Empty if the automaton seems to have more than that many states. */
  Optional<Listing> listing(long maxStates);
}
