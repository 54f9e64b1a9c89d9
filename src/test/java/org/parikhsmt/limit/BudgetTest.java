package org.parikhsmt.limit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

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

  @Test
  void aWholeStepOutlastsItsAttemptWhichThenEnds() {
    assertEquals(
        Optional.empty(), budget.attempt(10, () -> budget.whole(() -> work(100)) + work(5)));
    assertEquals(101, budget.spent());
  }

  @Test
  void aTickEndsNoAttemptButMindsTheClock() {
    boolean[] cancelled = {false};
    Budget budget = Budget.of(null, Long.MAX_VALUE, () -> cancelled[0]);
    assertEquals(
        Optional.of(0L),
        budget.attempt(
            10,
            () -> {
              budget.tick(1L << 40);
              return budget.spent();
            }));
    cancelled[0] = true;
    assertThrows(LimitReached.class, () -> budget.tick(1L << 40));
  }

  @Test
  void theHeapIsMeasuredAfterACollection() {

    assertTrue(Memory.holdsMoreThan(-1));
    assertFalse(Memory.holdsMoreThan(99));
  }
}
