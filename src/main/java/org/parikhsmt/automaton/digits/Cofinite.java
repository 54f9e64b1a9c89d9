package org.parikhsmt.automaton.digits;

import java.util.function.LongPredicate;
import org.parikhsmt.limit.Budget;

/**
 * The automaton of a set of natural numbers that holds all beyond some point, from a test of those
 * below it. The digits are remembered until they leave one such number in question.
 */
public final class Cofinite extends Unfolding {
  /**
   * A key that is not negative holds the digits so far, under a leading 1. A negative one stands
   * for a bound on the rest, which lies within this distance of zero.
   */
  private static final int NEAR = 4;

  private final LongPredicate test;
  private final int digits;

  private Cofinite(LongPredicate test, long limit, Budget budget) {
    super(budget);
    this.test = test;
    digits = Long.SIZE - Long.numberOfLeadingZeros(limit);
  }

  /** The test must hold for every number from the positive limit on. */
  public static VectorAutomaton of(int track, LongPredicate test, long limit, Budget budget) {
    return new Cofinite(test, limit, budget).unfold(new int[] {track}, 1);
  }

  /** The key for {@code sign * rest >= least}. */
  private static long bound(int sign, long least) {
    return ~(2 * (least + NEAR) + (sign > 0 ? 1 : 0));
  }

  private static long least(long key) {
    return (~key >> 1) - NEAR;
  }

  /** The number that the digits of a key spell. The newest is the highest. */
  private static long value(long key) {
    long value = 0;
    for (long rest = key; rest > 1; rest >>= 1) {
      value = -2 * value + (rest & 1);
    }
    return value;
  }

  @Override
  long step(int layer, long key, int digit) {
    if (key < 0) {
      int sign = (~key & 1) == 1 ? 1 : -1;
      return bound(-sign, (least(key) - (long) sign * digit + 1) >> 1);
    }
    long longer = 2 * key + digit;
    if (longer >> digits == 0) {
      return longer;
    }
    // The members are among value + 2^digits * k, of which only the least natural one can fail.
    long value = value(longer);
    long first = value < 0 ? 1 : 0;
    return bound(
        digits % 2 == 0 ? 1 : -1, test.test(value + (first << digits)) ? first : first + 1);
  }

  @Override
  boolean accepts(long key) {
    return key < 0 ? least(key) <= 0 : value(key) >= 0 && test.test(value(key));
  }
}
