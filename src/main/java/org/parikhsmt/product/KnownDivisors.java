package org.parikhsmt.product;

import static org.parikhsmt.tuning.Parameter.FACTORING_WORK;
import static org.parikhsmt.tuning.Parameter.MOST_DIVISORS;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Factorisation;
import org.parikhsmt.math.Range;

/** The divisors, of either sign, of the numbers that products have been found to equal. */
final class KnownDivisors {
  private static final int REMEMBERED = 1_000;

  private final Budget budget;
  private final Map<BigInteger, Optional<NavigableSet<BigInteger>>> known = new HashMap<>();

  KnownDivisors(Budget budget) {
    this.budget = budget;
  }

  /** Those in a range that is not empty; null if the product does not tell, or is too hard. */
  @Nullable NavigableSet<BigInteger> of(Range product, Range within) {
    if (!product.isPoint() || product.least().signum() == 0) {
      return null;
    }
    if (known.size() > REMEMBERED) {
      known.clear();
    }
    BigInteger size = product.least().abs();
    BigInteger least = within.nearest(size.negate());
    return known
        .computeIfAbsent(size, this::find)
        .map(all -> all.subSet(least, true, within.nearest(size), true))
        .orElse(null);
  }

  private Optional<NavigableSet<BigInteger>> find(BigInteger size) {
    return budget
        .<NavigableSet<BigInteger>>attempt(
            budget.tuned(FACTORING_WORK),
            () -> Factorisation.divisors(size, budget.tuned(MOST_DIVISORS), budget))
        .map(
            positive -> {
              NavigableSet<BigInteger> all = new TreeSet<>(positive);
              positive.forEach(divisor -> all.add(divisor.negate()));
              return all;
            });
  }
}
