package org.parikhsmt.explain.graph;

import static java.math.BigInteger.TEN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.parikhsmt.explain.Examples;
import org.parikhsmt.explain.Examples.Solved;
import org.parikhsmt.explain.Refusal;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;

class ConstructionTest {
  @ParameterizedTest
  @EnumSource
  void randomSolutionsKeepTheWidthBound(Construction construction) {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      check(construction, Examples.solved(random, 3, 7, 1 + i % 5, 1 + i % 23));
    }
  }

  @ParameterizedTest
  @EnumSource
  void solutionsThatTheLemmaLeavesOut(Construction construction) {
    long[][] matrix = {{1, -1, 3}};
    check(construction, Examples.planted(matrix, 0, 0, 0));
    check(construction, Examples.planted(matrix, 2, 2, 0));
    check(construction, Examples.planted(new long[][] {{}}));
  }

  @ParameterizedTest
  @EnumSource
  void aSolutionOnWhichCarelessRoundingGetsStuck(Construction construction) {
    check(construction, Examples.planted(new long[][] {{1, 1, 1, 1, -1}}, 1, 1, 2, 2, 6));
  }

  @ParameterizedTest
  @EnumSource
  void aGraphAtBothLimits(Construction construction) {
    Solved largest = Examples.planted(new long[][] {{40, -40}}, 2500, 2499);
    assertEquals(Unary.MAX_EDGES, check(construction, largest).graph().edges().size());
  }

  @Test
  void largerGraphsAreRefusedBeforeTheyAreBuilt() {
    Solved manyVertices = Examples.planted(new long[][] {{1}}, Unary.MAX_VERTICES);
    Refusal vertices =
        assertThrows(Refusal.class, () -> Unary.of(manyVertices.system(), manyVertices.solution()));
    assertTrue(vertices.toString().contains("5001 vertices"));
    EquationSystem wide = EquationSystem.of(1, new long[][] {{1L << 50}}, 10L << 50);
    Refusal edges = assertThrows(Refusal.class, () -> Unary.of(wide, List.of(TEN)));
    assertTrue(edges.toString().contains((10L << 50) + " edges"));
  }

  @Test
  void theScheduleOfExampleOneKeepsOneOpenVertexForEachLabel() {
    PathDecomposition built = check(Construction.SCHEDULE, Examples.paper());
    assertEquals(List.of(0, 1, 2, 3, 1, 2, 1, 1, 2, 1), built.graph().labels());
    assertEquals(
        List.of(
            List.of(0, 1, 2, 3),
            List.of(2, 3, 4, 5),
            List.of(3, 5, 6),
            List.of(3, 5, 7, 8),
            List.of(3, 8, 9)),
        built.bags());
  }

  @Test
  void theEvenRunStaysInItsTube() {
    Random random = new Random(2);
    for (int i = 0; i < 3000; i++) {
      Solved solved = Examples.solved(random, 3, 6, 9, 15);
      EquationSystem system = solved.system();
      TubeRun run = TubeRun.of(solved.solution(), 1000);
      for (int row = 0; row < system.rows().size(); row++) {
        List<BigInteger> counter = run.counter(system, row);
        long side = system.rightSide().get(row).longValueExact();
        long weight = TubeRun.weight(system.rows().get(row)).longValueExact();
        assertEquals(side, counter.get(run.steps().size()).longValueExact());
        for (int k = 0; k < run.steps().size(); k++) {
          TubeRun.Step step = run.steps().get(k);
          for (BigInteger r : counter.subList(k, k + 2)) {
            long off = r.longValueExact() * step.denominator() - step.numerator() * side;
            assertTrue(2 * Math.abs(off) <= weight * step.denominator(), solved::toString);
          }
        }
      }
    }
  }

  private static PathDecomposition check(Construction construction, Solved solved) {
    EquationSystem system = solved.system();
    Budget budget = Budget.unlimited();
    PathDecomposition built =
        construction.build(system, Unary.of(system, solved.solution()), budget);
    assertEquals(Optional.empty(), GraphChecker.fault(system, built.graph(), budget));
    assertEquals(Optional.empty(), DecompositionChecker.fault(built));
    assertEquals(solved.solution(), built.graph().solution(system.columns()));
    int bound = system.columns() * (construction == Construction.SCHEDULE ? 2 : 1);
    assertTrue(built.width() <= bound, solved::toString);
    return built;
  }
}
