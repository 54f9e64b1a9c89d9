package org.parikhsmt.schedule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;

class SchedulerTest {
  private final Budget budget = Budget.unlimited();

  private String run(Consumer<Race<String>> start) {
    return Scheduler.run(budget, reason -> "none: " + reason, start);
  }

  private Race.Task endless(long[] spent, int index) {
    return () -> {
      while (true) {
        spent[index] += 10;
        budget.spend(10);
      }
    };
  }

  @Test
  void workFollowsTheWeights() {
    long[] spent = new long[2];
    String answer =
        run(
            race -> {
              race.enter(new Share(1, 100, 0), endless(spent, 0));
              race.enter(new Share(4, 400, 0), endless(spent, 1));
              race.enterWhole(new Share(1, 1, 1_000_000), () -> race.settle("late"));
            });
    assertEquals("late", answer);
    assertTrue(spent[0] > 500_000 && spent[0] <= 1_000_000, () -> "" + spent[0]);
    assertEquals(4.0, (double) spent[1] / (double) spent[0], 0.1);
  }

  @Test
  void aTaskThatStartsOverEachTurnStillFinishesAtAConstantFactor() {
    String answer =
        run(
            race -> {
              race.enter(new Share(1, 100, 0), endless(new long[1], 0));
              race.enter(
                  new Share(1, 100, 0),
                  () -> {
                    for (int i = 0; i < 10_000; i++) {
                      budget.spend(10);
                    }
                    race.settle("done");
                  });
            });
    assertEquals("done", answer);
    assertTrue(budget.spent() < 8 * 100_000);
  }

  @Test
  void aTaskWithoutMemoryLeavesTheOthersToGoOn() {
    Consumer<Race<String>> hungry =
        race -> {
          race.enter(new Share(1, 100, 0), () -> budget.require(Long.MAX_VALUE));
          race.enterWhole(
              new Share(1, 100, 0),
              () -> {
                throw new OutOfMemoryError();
              });
        };
    assertEquals("none: memout", run(hungry));
    assertEquals(
        "found",
        run(
            hungry.andThen(
                race -> race.enter(new Share(1, 100, 5_000), () -> race.settle("found")))));
  }

  @Test
  void aRaceWithoutAnAnswerGivesItsExcuse() {
    assertEquals(
        "none: too large",
        run(race -> race.enter(new Share(1, 100, 0), () -> race.excuse("too large"))));
  }

  @Test
  void theEndOfARaceDropsEverythingBelowIt() {
    long[] spent = new long[1];
    String answer =
        run(
            race -> {
              Race<String> middle =
                  race.open(
                      reason -> reason,
                      first -> race.enter(new Share(1, 100, 1_000_000), () -> race.settle(first)));
              middle
                  .<String>open(reason -> reason, race::settle)
                  .enter(new Share(1, 100, 0), endless(spent, 0));
              middle.enterWhole(new Share(1, 100, 1_000), () -> middle.settle("middle"));
            });
    assertEquals("middle", answer);
    assertTrue(spent[0] <= 1_000);
  }

  private void descend(Race<String> race, int depth) {
    race.enterWhole(
        new Share(1, 100, 0),
        () -> {
          if (depth == 0) {
            race.settle("bottom");
          } else {
            descend(race.open(reason -> reason, race::settle), depth - 1);
          }
        });
  }

  @Test
  void racesNestDeeperThanTheCallStack() {
    assertEquals("bottom", run(race -> descend(race, 100_000)));
  }

  @Test
  void aGuestGetsItsFractionOfTheTime() {
    Share share = new Share(0.25, 1_000_000, 0);
    long guest = 0;
    while (budget.spent() < 1_000_000) {
      budget.spend(100);
      if (share.claim(budget.spent())) {
        guest +=
            share
                .take(
                    budget,
                    () -> {
                      budget.spend(5_000);
                      return 5_000;
                    })
                .orElseThrow();
      }
    }
    assertEquals(250_000.0, (double) guest, 10_000);
  }
}
