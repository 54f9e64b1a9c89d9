package org.parikhsmt.encode;

import org.parikhsmt.limit.Budget;

/** Caps the steps spent on taking choices apart at a multiple of the size of the input. */
final class Allowance {
  private static final int BASE = 200_000;
  private static final int STEPS_PER_TERM = 8;

  final Budget budget;
  private long left = BASE;

  Allowance(Budget budget) {
    this.budget = budget;
  }

  /** Credits one more term of the input. */
  void earn() {
    left += STEPS_PER_TERM;
    budget.spend(200);
  }

  /** Pays for steps; false if they were not covered. */
  boolean take(int steps) {
    budget.spend(300L * steps);
    left -= steps;
    return left >= 0;
  }
}
