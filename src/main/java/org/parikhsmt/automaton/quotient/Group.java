package org.parikhsmt.automaton.quotient;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.math.Integers;

/**
 * A product of cyclic groups, searched for shortest paths from zero.
 *
 * <p>Steps commute, so the generators can be taken one after the other. Each splits the group into
 * cycles, and at most two turns around a cycle settle it (the round robin of Böcker and Lipták).
 */
final class Group {
  /** The length of no path. Paths that would be as long are not found. */
  static final long UNREACHED = 1L << 62;

  static final int LARGEST = 1 << 30;

  private final int[] moduli;
  private final int order;

  Group(int... moduli) {
    this.moduli = moduli.length == 0 ? new int[] {1} : moduli;
    int product = 1;
    for (int modulus : moduli) {
      product = Math.multiplyExact(product, modulus);
    }
    order = product;
  }

  /** The work of a search of a cyclic group. */
  static double work(double order, int generators) {
    return order * (2 + generators * 1.5 * stepWork(order));
  }

  static double bytes(double order) {
    return 8 * order;
  }

  /** Steps jump about, so they slow down as the table outgrows the caches. */
  private static int stepWork(double order) {
    return order < 1 << 18 ? 2 : order < 1 << 22 ? 3 : 8;
  }

  /** The number of the element with the given coordinates, each below its modulus. */
  int element(int[] coordinates) {
    int element = 0;
    for (int c = coordinates.length - 1; c >= 0; c--) {
      element = element * moduli[c] + coordinates[c];
    }
    return element;
  }

  /**
   * How often a shortest path from zero to the target takes each generator; null if there is none.
   *
   * @param weights the length of each generator, from 1 to below {@link #UNREACHED}
   */
  long @Nullable [] shortestPath(
      int[] generators, long[] weights, int target, Budget budget, Counters statistics) {
    statistics.add("states", order);
    long[] distance = distances(generators, weights, budget);
    if (distance[target] == UNREACHED) {
      return null;
    }
    // If a generator cannot end a shortest path here, it cannot end one further back either.
    long[] counts = new long[generators.length];
    int element = target;
    for (int g = 0; g < generators.length; g++) {
      int inverse = negate(generators[g]);
      while (distance[add(element, inverse)] + weights[g] == distance[element]) {
        budget.spend(stepWork(order));
        element = add(element, inverse);
        counts[g]++;
      }
    }
    return counts;
  }

  /** The length of a shortest path from zero to each element. */
  long[] distances(int[] generators, long[] weights, Budget budget) {
    long[] distance = new long[order];
    Arrays.fill(distance, 1, order, UNREACHED);
    budget.spend(2L * order);
    for (int g = 0; g < generators.length; g++) {
      if (weights[g] < distance[generators[g]]) {
        relax(distance, generators[g], weights[g], budget);
      }
    }
    return distance;
  }

  /** Goes around every cycle of a generator. */
  private void relax(long[] distance, int generator, long weight, Budget budget) {
    // The cycles' first elements form a box, whose sides follow coordinate by coordinate.
    int[] sides = new int[moduli.length];
    int length = 1;
    for (int c = 0, rest = generator; c < moduli.length; rest /= moduli[c++]) {
      sides[c] = (int) Integers.gcd((long) length * (rest % moduli[c]), moduli[c]);
      length *= moduli[c] / sides[c];
    }
    int[] first = new int[moduli.length];
    for (int cycle = 0; cycle < order / length; cycle++) {
      for (int c = 0, rest = cycle; c < moduli.length; rest /= sides[c++]) {
        first[c] = rest % sides[c];
      }
      circle(distance, element(first), generator, weight, length, budget);
    }
  }

  private void circle(
      long[] distance, int first, int generator, long weight, int length, Budget budget) {
    long stepWork = stepWork(order) + 4L * (moduli.length - 1);
    int element = first;
    for (int done = 0; done < length; done += 1 << 12) {
      int steps = Math.min(1 << 12, length - done);
      budget.spend(stepWork * steps);
      element = walk(distance, element, generator, weight, steps);
    }
    // The second turn ends where it stops improving.
    for (int to = add(element, generator);
        distance[element] + weight < distance[to];
        element = to, to = add(to, generator)) {
      budget.spend(stepWork);
      distance[to] = distance[element] + weight;
    }
  }

  private int walk(long[] distance, int from, int generator, long weight, int steps) {
    int element = from;
    long best = distance[element];
    for (int i = 0; i < steps; i++) {
      element = add(element, generator);
      // A minimum without a branch, which would be mispredicted half the time.
      long gain = best + weight - distance[element];
      best = distance[element] + (gain & gain >> 63);
      distance[element] = best;
    }
    return element;
  }

  private int add(int first, int second) {
    if (moduli.length == 1) {
      int sum = first - order + second;
      return sum + (sum >> 31 & order);
    }
    int sum = 0;
    int stride = 1;
    for (int modulus : moduli) {
      int digit = first % modulus + second % modulus;
      sum += stride * (digit >= modulus ? digit - modulus : digit);
      stride *= modulus;
      first /= modulus;
      second /= modulus;
    }
    return sum;
  }

  private int negate(int element) {
    int[] coordinates = new int[moduli.length];
    for (int c = 0, rest = element; c < moduli.length; rest /= moduli[c++]) {
      coordinates[c] = (moduli[c] - rest % moduli[c]) % moduli[c];
    }
    return element(coordinates);
  }
}
