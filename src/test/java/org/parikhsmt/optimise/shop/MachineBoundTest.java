package org.parikhsmt.optimise.shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.TestScripts.declare;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;

class MachineBoundTest {
  /** Tasks on one machine, each as its release time, its length, and what has to follow it. */
  private static long bound(int[][] tasks) {
    StringBuilder script =
        new StringBuilder("(declare-const end Int)" + declare("s", tasks.length, "Int"));
    for (int i = 0; i < tasks.length; i++) {
      script.append("(assert (>= s%d %d))".formatted(i, tasks[i][0]));
      script.append("(assert (>= end (+ s%d %d)))".formatted(i, tasks[i][1] + tasks[i][2]));
      for (int k = 0; k < i; k++) {
        script.append(
            "(assert (or (<= (+ s%d %d) s%d) (<= (+ s%d %d) s%d)))"
                .formatted(i, tasks[i][1], k, k, tasks[k][1], i));
      }
    }
    Problem problem = ScriptReader.parse(script.toString());
    List<Fact> facts = problem.formulas().stream().map(Fact::of).toList();
    Shop shop = Shop.of(facts, problem.constants().get(0), Budget.unlimited());
    return MachineBound.of(shop, Budget.unlimited()).orElseThrow().longValueExact();
  }

  /** The least end over all orders of the tasks that are not done yet. */
  private static long optimum(int[][] tasks, int done, long now) {
    long best = done + 1 == 1 << tasks.length ? 0 : Long.MAX_VALUE;
    for (int i = 0; i < tasks.length; i++) {
      if ((done >> i & 1) == 0) {
        long finish = Math.max(now, tasks[i][0]) + tasks[i][1];
        best =
            Math.min(best, Math.max(finish + tasks[i][2], optimum(tasks, done | 1 << i, finish)));
      }
    }
    return best;
  }

  @Test
  void countsTheTasksThatMustFitBetweenAHeadAndATail() {
    assertEquals(10 + 3 + 4 + 5, bound(new int[][] {{0, 1, 0}, {10, 3, 5}, {11, 4, 6}}));
  }

  @Test
  void liesBetweenTheMachinesLoadAndTheOptimum() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int[][] tasks = new int[2 + random.nextInt(4)][];
      Arrays.setAll(
          tasks, i -> new int[] {random.nextInt(12), 1 + random.nextInt(6), random.nextInt(12)});
      long bound = bound(tasks);
      assertTrue(bound >= Arrays.stream(tasks).mapToInt(task -> task[1]).sum());
      assertTrue(bound <= optimum(tasks, 0, 0), Arrays.deepToString(tasks));
    }
  }
}
