package org.parikhsmt.explain.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.parikhsmt.explain.Examples;
import org.parikhsmt.explain.Examples.Solved;
import org.parikhsmt.explain.graph.Schedule.Round;
import org.parikhsmt.limit.Budget;

class ScheduleTest {
  @Test
  void exampleOneHasThePrintedCountersC() {
    List<Round> trace = trace(Examples.paper());
    assertEquals(
        "[[5, 5, 5], [5, 7, 4], [5, 4, 3], [5, 6, 2], [5, 3, 1]]", columns(trace, Round::before));
    assertEquals(
        "[[0, 2, 4], [0, 4, 3], [0, 1, 2], [0, 3, 1], [0, 0, 0]]", columns(trace, Round::after));
  }

  @Test
  void exampleOneHasTheCorrectedCountersR() {
    assertEquals(
        "[[2, 0], [3, -1], [1, 0], [2, -1], [0, 0]]",
        trace(Examples.paper()).stream().map(Round::rows).toList().toString());
  }

  /** The counterexample of docs/explain.md: each open count is {@code c / 6}, rounded. */
  @Test
  void aRoundingThatTheProofAllowsHasNoSuccessor() {
    List<Round> trace = trace(Examples.planted(new long[][] {{1, 1, 1, 1, -1}}, 1, 1, 2, 2, 6));
    assertEquals(
        "[[5, 5, 4, 4, 0], [4, 4, 2, 2, 0], [3, 3, 0, 0, 0]]",
        columns(trace.subList(0, 3), Round::after));
    assertEquals(List.of(5), trace.get(2).increased());
    assertEquals(List.of(1), trace.get(2).rows());
  }

  @Test
  void theGraphHasItsVerticesInTheOrderOfTheIncreaseSteps() {
    Random random = new Random(3);
    for (int i = 0; i < 1000; i++) {
      Solved solved = Examples.solved(random, 2, 5, 3, 12);
      Unary unary = Unary.of(solved.system(), solved.solution());
      assertEquals(
          Schedule.trace(unary).stream().flatMap(round -> round.increased().stream()).toList(),
          Construction.SCHEDULE.build(solved.system(), unary, Budget.unlimited()).graph().labels());
    }
  }

  private static List<Round> trace(Solved solved) {
    return Schedule.trace(Unary.of(solved.system(), solved.solution()));
  }

  private static String columns(List<Round> trace, Function<Round, List<Integer>> counters) {
    return trace.stream().map(counters).map(c -> c.subList(1, c.size())).toList().toString();
  }
}
