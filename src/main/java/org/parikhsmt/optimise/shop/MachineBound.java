package org.parikhsmt.optimise.shop;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.parikhsmt.limit.Budget;

/**
 * A lower bound on a shop's cost: the tasks of one machine that start late enough, and leave enough
 * to do after them, must all fit in between. Clause learning would need exponentially many steps to
 * see that.
 */
public final class MachineBound {
  private static final long NONE = Long.MIN_VALUE / 4;

  private MachineBound() {}

  public static Optional<BigInteger> of(Shop shop, Budget budget) {
    long[] heads = longestPaths(shop, 0, true, budget);
    long[] tails = longestPaths(shop, shop.end, false, budget);
    long best = NONE;
    for (Shop.Machine machine : shop.machines) {
      budget.spend(5L * machine.tasks.length * machine.tasks.length);
      best = Math.max(best, bound(machine, heads, tails));
    }
    return best <= NONE / 2
        ? Optional.empty()
        : Optional.of(shop.offset.add(BigInteger.valueOf(best)));
  }

  /** The best over the sets of tasks with a least head and a least tail. */
  private static long bound(Shop.Machine machine, long[] heads, long[] tails) {
    int[] tasks = machine.tasks;
    IntToLongFunction rest = i -> tails[tasks[i]] - machine.lengths[i];
    List<Integer> order =
        IntStream.range(0, tasks.length)
            .boxed()
            .sorted(Comparator.comparingLong(i -> -rest.applyAsLong(i)))
            .toList();
    long best = NONE;
    for (int earliest : tasks) {
      long time = heads[earliest];
      for (int i : order) {
        if (heads[tasks[i]] >= heads[earliest]) {
          time += machine.lengths[i];
          best = Math.max(best, time + rest.applyAsLong(i));
        }
      }
    }
    return best;
  }

  /** Lower bounds on the distances from a node, or to it. */
  private static long[] longestPaths(Shop shop, int node, boolean forward, Budget budget) {
    long[] lengths = new long[shop.nodes()];
    Arrays.fill(lengths, NONE);
    lengths[node] = 0;
    // The facts have a model, so no cycle is positive.
    for (boolean changed = true; changed; ) {
      changed = false;
      budget.spend(10L * shop.precedences.size());
      for (Shop.Precedence step : shop.precedences) {
        int from = forward ? step.from() : step.to();
        int to = forward ? step.to() : step.from();
        if (lengths[from] != NONE && lengths[from] + step.length() > lengths[to]) {
          lengths[to] = lengths[from] + step.length();
          changed = true;
        }
      }
    }
    return lengths;
  }
}
