package org.parikhsmt.schedule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;

class LaneTest {
  private static final long STEP = 50_000;

  /** Works for a hundred steps, and sleeps that long half-way. */
  private static Function<Budget, Optional<String>> task(long nanos) {
    return budget -> {
      for (int step = 0; step < 100; step++) {
        LockSupport.parkNanos(step == 50 ? nanos : 0);
        budget.spend(STEP);
      }
      return Optional.of("done");
    };
  }

  private static long workAtTheAnswer(double pace, long taskNanos, long leaderNanos) {
    Budget leader = Budget.unlimited();
    try (Lane<String> lane = new Lane<>(leader, pace, task(taskNanos))) {
      LockSupport.parkNanos(leaderNanos);
      while (lane.answer().isEmpty()) {
        leader.spend(STEP);
      }
      return leader.spent();
    }
  }

  @Test
  void theAnswerComesAtTheSameWorkWhicheverThreadIsSlow() {
    long work = workAtTheAnswer(1, 0, 0);
    assertTrue(Math.abs(work - 100 * STEP) <= 2 * STEP, () -> "at " + work);
    assertEquals(work, workAtTheAnswer(1, 30_000_000, 0));
    assertEquals(work, workAtTheAnswer(1, 0, 30_000_000));
    assertEquals(2 * work, workAtTheAnswer(0.5, 0, 0));
  }

  private static Lane<String> failing(RuntimeException failure) {
    return new Lane<>(
        Budget.unlimited(),
        1,
        budget -> {
          throw failure;
        });
  }

  @Test
  void aFaultReachesTheFirstThreadButALimitDoesNot() {
    try (Lane<String> faulty = failing(new IllegalStateException());
        Lane<String> full = failing(new LimitReached(LimitReached.Limit.MEMORY))) {
      assertThrows(IllegalStateException.class, faulty::answer);
      assertEquals(Optional.empty(), full.answer());
    }
  }

  @Test
  void aWaitCanBeCancelledAndClosingEndsTheThread() {
    Budget leader = Budget.of(null, Long.MAX_VALUE, () -> true);
    leader.charge(STEP);
    AtomicBoolean ended = new AtomicBoolean();
    Function<Budget, Optional<String>> idle =
        budget -> {
          try {
            while (true) {
              budget.pollClock();
            }
          } finally {
            ended.set(true);
          }
        };
    try (Lane<String> lane = new Lane<>(leader, 1, idle)) {
      assertThrows(LimitReached.class, lane::answer);
    }
    assertTrue(ended.get());
  }
}
