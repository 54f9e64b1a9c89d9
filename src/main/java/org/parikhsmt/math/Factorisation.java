package org.parikhsmt.math;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;

/** The divisors of a number, by trial division and Pollard's rho. */
public final class Factorisation {
  /** These bases make Miller and Rabin's test exact below 2^81 (Sorenson and Webster 2017). */
  private static final int[] BASES = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41};

  private static final int PROVEN_BITS = 81;
  private static final int TRIAL_DIVISORS = 1_000;
  private static final int STEPS_PER_GCD = 64;

  private Factorisation() {}

  /**
   * The positive divisors of a number other than zero. Null if there are more than the most, or if
   * a large factor seems prime and cannot be proved so. Only the budget ends a hard case.
   */
  public static @Nullable NavigableSet<BigInteger> divisors(
      BigInteger number, int most, Budget budget) {
    Map<BigInteger, Integer> primes = primes(number.abs(), budget);
    if (primes == null) {
      return null;
    }
    List<BigInteger> all = new ArrayList<>(List.of(ONE));
    for (Map.Entry<BigInteger, Integer> prime : primes.entrySet()) {
      long more = (long) all.size() * prime.getValue();
      if (all.size() + more > most) {
        return null;
      }
      budget.spend(200 * more);
      for (int i = 0; i < more; i++) {
        all.add(all.get(i).multiply(prime.getKey()));
      }
    }
    return new TreeSet<>(all);
  }

  private static @Nullable Map<BigInteger, Integer> primes(BigInteger number, Budget budget) {
    Map<BigInteger, Integer> primes = new TreeMap<>();
    BigInteger rest = number;
    for (int d = 2; d < TRIAL_DIVISORS && (rest.bitLength() > 20 || d * d <= rest.intValue()); ) {
      budget.spend(60 + Integers.cost(rest));
      BigInteger divisor = BigInteger.valueOf(d);
      BigInteger[] division = rest.divideAndRemainder(divisor);
      if (division[1].signum() == 0) {
        primes.merge(divisor, 1, Integer::sum);
        rest = division[0];
      } else {
        d += d == 2 ? 1 : 2;
      }
    }
    if (rest.bitLength() > 4 * PROVEN_BITS) {
      return null;
    }
    Deque<BigInteger> open = new ArrayDeque<>(rest.equals(ONE) ? List.of() : List.of(rest));
    while (!open.isEmpty()) {
      BigInteger n = open.pop();
      if (isComposite(n, budget)) {
        BigInteger factor = factor(n, budget);
        open.push(factor);
        open.push(n.divide(factor));
      } else if (n.bitLength() <= PROVEN_BITS) {
        primes.merge(n, 1, Integer::sum);
      } else {
        return null;
      }
    }
    return primes;
  }

  /** The number has no factor among the trial divisors. */
  private static boolean isComposite(BigInteger n, Budget budget) {
    if (n.compareTo(BigInteger.valueOf(TRIAL_DIVISORS * TRIAL_DIVISORS)) < 0) {
      return false;
    }
    BigInteger minusOne = n.subtract(ONE);
    int twos = minusOne.getLowestSetBit();
    for (int base : BASES) {
      budget.spend(100L * n.bitLength());
      BigInteger power = BigInteger.valueOf(base).modPow(minusOne.shiftRight(twos), n);
      boolean passes = power.equals(ONE);
      for (int i = 0; i < twos && !passes; i++) {
        passes = power.equals(minusOne);
        power = power.modPow(TWO, n);
      }
      if (!passes) {
        return true;
      }
    }
    return false;
  }

  /** A proper factor of a composite number. */
  private static BigInteger factor(BigInteger n, Budget budget) {
    for (BigInteger shift = ONE; ; shift = shift.add(ONE)) {
      // A batch that holds all factors at once gives n; the next try takes single steps.
      int batch = shift.testBit(0) ? STEPS_PER_GCD : 1;
      BigInteger slow = TWO;
      BigInteger fast = TWO;
      BigInteger common = ONE;
      while (common.equals(ONE)) {
        budget.spend(2_000 + 500L * batch);
        BigInteger product = ONE;
        for (int i = 0; i < batch; i++) {
          slow = slow.multiply(slow).add(shift).mod(n);
          fast = fast.multiply(fast).add(shift).mod(n);
          fast = fast.multiply(fast).add(shift).mod(n);
          product = product.multiply(fast.subtract(slow)).mod(n);
        }
        common = product.gcd(n);
      }
      if (!common.equals(n)) {
        return common;
      }
    }
  }
}
