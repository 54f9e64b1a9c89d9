package org.parikhsmt.count;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.Count;

/** Counts a product, and leaves the count of every part below it in that part. */
final class Counter {
  private Counter() {}

  static Count count(CartesianProduct root, Decomposition decomposition) {
    // Bounded conjunctions need no solver: the automaton itself finds that a count is zero.
    boolean plain =
        root.parts().stream().allMatch(p -> p.isConjunction() && decomposition.points(p) != null);
    if (!plain && !decomposition.isSatisfiable(root, Map.of())) {
      return new Count.Finite(ZERO);
    }
    Set<Factor> bottomUp = new LinkedHashSet<>();
    if (!unfold(root, decomposition, bottomUp)) {
      return new Count.Infinite();
    }
    int done = 0;
    for (Factor part : bottomUp) {
      String place = "case " + ++done + " of " + bottomUp.size();
      decomposition.progress.accept(() -> place);
      decomposition.budget.spend(500);
      BigInteger count =
          part.isConjunction()
              ? requireNonNull(decomposition.points(part)).count()
              : decomposition.branches(part).stream()
                  .map(CartesianProduct::count)
                  .reduce(ZERO, BigInteger::add);
      if (plain && count.signum() == 0) {
        return new Count.Finite(ZERO);
      }
      part.count = count;
    }
    return new Count.Finite(root.count());
  }

  /**
   * Collects the parts, each after those below it. Stops with false at an unbounded conjunction:
   * that has a solution, so it has infinitely many, and all its siblings have one too.
   */
  private static boolean unfold(
      CartesianProduct root, Decomposition decomposition, Set<Factor> bottomUp) {
    Deque<Factor> stack = new ArrayDeque<>(root.parts());
    Set<Factor> entered = new HashSet<>();
    // A constant that nothing bounds decides the matter before any splitting.
    if (root.parts().stream().anyMatch(part -> isUnbounded(part, decomposition))) {
      return false;
    }
    while (!stack.isEmpty()) {
      Factor part = stack.element();
      if (part.isConjunction() || !entered.add(part)) {
        bottomUp.add(stack.pop());
        continue;
      }
      for (CartesianProduct branch : decomposition.branches(part)) {
        for (Factor below : branch.parts()) {
          if (isUnbounded(below, decomposition)) {
            return false;
          }
          stack.push(below);
        }
      }
    }
    return true;
  }

  private static boolean isUnbounded(Factor part, Decomposition decomposition) {
    return part.isConjunction() && decomposition.points(part) == null;
  }
}
