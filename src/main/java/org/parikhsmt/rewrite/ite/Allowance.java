package org.parikhsmt.rewrite.ite;

import static org.parikhsmt.tuning.Parameter.LIFTING_STEPS;
import static org.parikhsmt.tuning.Parameter.LIFTING_STEPS_PER_TERM;
import static org.parikhsmt.tuning.Parameter.STEPS_PER_SLOT;

import org.parikhsmt.limit.Budget;
import org.parikhsmt.tuning.Parameter;

/** Caps the steps spent on taking choices apart at a multiple of the size of the input. */
final class Allowance {

  final Budget budget;
  private long left;

  Allowance(Budget budget) {
    this.budget = budget;
    left = budget.tuned(LIFTING_STEPS);
  }

  /** Credits one more term of the input. */
  void earn() {
    left += budget.tuned(LIFTING_STEPS_PER_TERM);
    budget.spend(200);
  }

  /** Pays for steps; false if they were not covered. */
  boolean take(int steps) {
    budget.spend(300L * steps);
    left -= steps;
    return left >= 0;
  }

  /** Whether one job has had more than its own limit of steps, which grows with the slots. */
  boolean exceeds(int steps, Parameter limit, Slots slots) {
    return steps > budget.tuned(limit) + (long) budget.tuned(STEPS_PER_SLOT) * slots.count();
  }
}
