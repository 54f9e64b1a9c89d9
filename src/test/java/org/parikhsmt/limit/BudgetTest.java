package org.parikhsmt.limit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private final Budget budget = Budget.unlimited();

  private String work(int units) {
    for (int i = 0; i < units; i++) {
      budget.spend(1);
    }
    return "done";
  }

  @Test
  void anAttemptEndsAtItsOwnAllowance() {
    assertEquals(Optional.empty(), budget.attempt(10, () -> work(100)));
    assertEquals(10, budget.spent());
    assertEquals(Optional.of("done"), budget.attempt(200, () -> work(100)));
  }

  @Test
  void anInnerAttemptCannotOutlastTheOuterOne() {
    assertEquals(
        Optional.empty(),
        budget.attempt(10, () -> budget.attempt(1000, () -> work(100)).orElse("swallowed")));
    assertEquals(10, budget.spent());
  }
}
