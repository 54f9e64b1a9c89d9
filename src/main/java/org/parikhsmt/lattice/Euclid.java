package org.parikhsmt.lattice;

import java.math.BigInteger;
import java.util.PriorityQueue;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Integers;

/** Euclid's algorithm on many numbers: the step from which every integer kernel is built. */
public final class Euclid {
  /** Follows the algorithm on the vectors of which the numbers are a linear function. */
  public interface Follower {
    void subtract(int target, BigInteger factor, int source);
  }

  private Euclid() {}

  /**
   * Makes all values but one zero, in place, by unimodular steps. The vectors that end at zero then
   * generate the function's kernel. Reducing the largest value by the next largest (Brun) keeps the
   * multipliers small.
   *
   * @return the index of the value that is left, which is the gcd up to its sign; -1 if all are
   *     zero
   */
  public static int isolate(BigInteger[] values, Follower follower, Budget budget) {
    PriorityQueue<Integer> queue =
        new PriorityQueue<>((a, b) -> values[b].abs().compareTo(values[a].abs()));
    for (int i = 0; i < values.length; i++) {
      if (values[i].signum() != 0) {
        queue.add(i);
      }
    }
    while (queue.size() > 1) {
      int largest = queue.remove();
      int next = queue.element();
      BigInteger factor = Integers.roundDiv(values[largest], values[next]);
      budget.tick(Integers.cost(factor, values[next]));
      values[largest] = values[largest].subtract(factor.multiply(values[next]));
      follower.subtract(largest, factor, next);
      if (values[largest].signum() != 0) {
        queue.add(largest);
      }
    }
    return queue.isEmpty() ? -1 : queue.element();
  }
}
