package org.parikhsmt.optimise.shop;

import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.TABU_RESTART;
import static org.parikhsmt.tuning.Parameter.TABU_TENURE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;

/**
 * Looks for short schedules by moving a task to an end of its block on a critical path, or a task
 * from an end into the block (Balas and Vazacopoulos 1998; Zhang and others 2007). It sees only the
 * shop, so what it finds is a candidate that has to be evaluated.
 */
public final class TabuSearch {
  private final Shop shop;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(0);
  private final int[] path;
  private final int[] segment;
  private final long[] starts;

  /**
   * By pair of tasks, hashed: the step until which the first may not come before the second again.
   */
  private final long[] forbidden = new long[1 << 15];

  private final BigInteger[] best;
  private Timetable table;
  private long shortest = Long.MAX_VALUE;
  private long steps;
  private long improved;
  private long restarted;

  // The best move of this step: the task at one place of the path goes to another.
  private int from;
  private int to;
  private long estimate;

  private TabuSearch(Shop shop, BigInteger[] model, Budget budget) {
    this.shop = shop;
    this.budget = budget;
    best = model;
    table = new Timetable(shop, model);
    path = new int[model.length];
    segment = new int[model.length];
    starts = new long[model.length];
  }

  /** Starts from a model; null unless every node is a variable with an earliest start. */
  public static @Nullable TabuSearch of(Shop shop, Valuation model, Budget budget) {
    BigInteger[] values = new BigInteger[shop.nodes()];
    Evaluator evaluator = new Evaluator(model);
    Arrays.setAll(values, node -> node == 0 ? ZERO : evaluator.value(shop.term(node)));
    TabuSearch search = new TabuSearch(shop, values, budget);
    return IntStream.range(1, values.length).allMatch(node -> shop.term(node).op() == Op.VARIABLE)
            && search.table.update()
        ? search
        : null;
  }

  /** How many steps ago it last found a shorter schedule. */
  public long idleSteps() {
    return steps - improved;
  }

  /** Goes on for that much work; gives the starts of its best schedule if that is a new one. */
  public Optional<Map<Expr, BigInteger>> advance(long work) {
    long before = shortest;
    for (long stop = budget.spent() + work; budget.spent() < stop; steps++) {
      budget.spend(100 + 25L * path.length + 5L * shop.precedences.size());
      if (table.makespan() < shortest) {
        shortest = table.makespan();
        improved = steps;
        restarted = steps;
        Arrays.setAll(best, node -> BigInteger.valueOf(table.heads[node]));
      } else if (steps - restarted > budget.tuned(TABU_RESTART)) {
        restarted = steps;
        table = new Timetable(shop, best);
        table.update();
      }
      step();
    }
    Map<Expr, BigInteger> values = new HashMap<>();
    IntStream.range(1, best.length).forEach(node -> values.put(shop.term(node), best[node]));
    return shortest < before ? Optional.of(values) : Optional.empty();
  }

  private void step() {
    int first = path.length;
    for (int node = shop.end; node != 0; ) {
      path[--first] = node;
      int before = table.previous[node];
      boolean byMachine =
          before != 0 && table.heads[before] + table.lengths[before] == table.heads[node];
      node =
          byMachine && (table.ownHeads[node] < table.heads[node] || random.nextBoolean())
              ? before
              : table.causes[node];
    }
    estimate = Long.MAX_VALUE;
    for (int last = first; last < path.length; last++) {
      if (last + 1 == path.length || table.next[path[last]] != path[last + 1]) {
        for (int i = first; i < last; i++) {
          consider(i, last);
          consider(last, i);
          if (i > first) {
            consider(i, first);
            consider(first, i);
          }
        }
        first = last + 1;
      }
    }
    if (estimate < Long.MAX_VALUE) {
      makeMove();
    }
  }

  /** A forbidden move ranks behind all others, at random, unless it promises a new record. */
  private void consider(int source, int target) {
    int task = path[source];
    boolean later = source < target;
    // Otherwise a path through the task's own job might close a cycle.
    if (Math.abs(source - target) > 1
        && (later
            ? table.tails[path[target]] < table.ownTails[task] - table.lengths[task]
            : table.heads[path[target]] + table.lengths[path[target]] < table.ownHeads[task])) {
      return;
    }
    int low = Math.min(source, target);
    int size = Math.abs(source - target) + 1;
    System.arraycopy(path, later ? low + 1 : low, segment, later ? 0 : 1, size - 1);
    segment[later ? size - 1 : 0] = task;
    long length = longestThrough(size, table.previous[path[low]], table.next[path[low + size - 1]]);
    boolean tabu = false;
    for (int i = low; i < low + size; i++) {
      tabu |= forbidden[later ? pair(path[i], task) : pair(task, path[i])] > steps;
    }
    long rank =
        tabu && length >= shortest
            ? Long.MAX_VALUE / 2 + random.nextInt(1024)
            : 16 * Math.max(length, -(1L << 56)) + random.nextInt(16);
    budget.tick(20 + 10L * size);
    if (rank < estimate) {
      estimate = rank;
      from = source;
      to = target;
    }
  }

  /** The longest path through the segment, if nothing outside it moved. */
  private long longestThrough(int size, int before, int after) {
    for (int i = 0; i < size; i++) {
      starts[i] =
          i == 0
              ? table.headAfter(segment[0], before, table.heads[before])
              : table.headAfter(segment[i], segment[i - 1], starts[i - 1]);
    }
    long longest = Long.MIN_VALUE;
    long tail = table.tails[after];
    for (int i = size - 1; i >= 0; i--) {
      tail = table.tailBefore(segment[i], i == size - 1 ? after : segment[i + 1], tail);
      longest = Math.max(longest, starts[i] + tail);
    }
    return longest;
  }

  private void makeMove() {
    int task = path[from];
    int before = table.previous[task];
    int after = table.next[task];
    long until = steps + budget.tuned(TABU_TENURE) + random.nextInt(budget.tuned(TABU_TENURE));
    for (int i = Math.min(from, to); i <= Math.max(from, to); i++) {
      if (i != from) {
        forbidden[from < to ? pair(task, path[i]) : pair(path[i], task)] = until;
      }
    }
    table.move(
        task,
        from < to ? path[to] : table.previous[path[to]],
        from < to ? table.next[path[to]] : path[to]);
    if (!table.update()) {
      table.move(task, before, after);
      table.update();
      forbidden[from < to ? pair(path[to], task) : pair(task, path[to])] = until;
    }
  }

  private int pair(int first, int second) {
    return (first * path.length + second) & (forbidden.length - 1);
  }
}
