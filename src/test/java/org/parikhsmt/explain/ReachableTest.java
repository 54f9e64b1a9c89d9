package org.parikhsmt.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;

class ReachableTest {
  private static final int COLUMNS = 3;
  private static final int LARGEST = 6;

  private record Visit(int state, List<Integer> counts) {}

  /** Theorem 3, for all solutions whose values are at most {@link #LARGEST}. */
  @Test
  void theParikhImageIsTheSolutionSet() {
    Random random = new Random(7);
    int solutions = 0;
    for (int i = 0; i < 200; i++) {
      int rows = 1 + i % 2;
      EquationSystem system =
          EquationSystem.of(
              COLUMNS,
              Examples.matrix(random, rows, COLUMNS, 2),
              random.longs(rows, -4, 5).toArray());
      Set<List<Integer>> expected = bruteForce(system);
      assertEquals(
          expected, parikhImage(Reachable.of(system, Budget.unlimited())), system::toString);
      solutions += expected.size();
    }
    assertTrue(solutions > 1000, solutions + " solutions");
  }

  @Test
  void theBoxHasRoomForTheRightSide() {
    Reachable automaton =
        Reachable.of(EquationSystem.of(1, new long[][] {{1}}, 5), Budget.unlimited());
    assertTrue(automaton.accepting() >= 0);
  }

  @Test
  void largeAutomataAreRefused() {
    EquationSystem system = EquationSystem.of(1, new long[][] {{1}}, Long.MAX_VALUE);
    assertThrows(Refusal.class, () -> Reachable.of(system, Budget.unlimited()));
  }

  private static Set<List<Integer>> bruteForce(EquationSystem system) {
    Set<List<Integer>> solutions = new HashSet<>();
    int side = LARGEST + 1;
    for (int code = 0; code < side * side * side; code++) {
      List<Integer> x = List.of(code % side, code / side % side, code / side / side);
      if (system.holdsAt(x.stream().map(v -> BigInteger.valueOf(v)).toArray(BigInteger[]::new))) {
        solutions.add(x);
      }
    }
    return solutions;
  }

  private static Set<List<Integer>> parikhImage(Reachable automaton) {
    Map<Integer, List<Reachable.Move>> moves =
        automaton.moves().stream().collect(Collectors.groupingBy(Reachable.Move::from));
    Set<List<Integer>> image = new HashSet<>();
    Set<Visit> seen = new HashSet<>();
    Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(0, List.of(0, 0, 0))));
    while (!pending.isEmpty()) {
      Visit visit = pending.pop();
      if (visit.state() == automaton.accepting()) {
        image.add(visit.counts());
      }
      for (Reachable.Move move : moves.getOrDefault(visit.state(), List.of())) {
        List<Integer> counts = new ArrayList<>(visit.counts());
        if (move.letter() > 0) {
          counts.set(move.letter() - 1, counts.get(move.letter() - 1) + 1);
        }
        Visit next = new Visit(move.to(), counts);
        if (!counts.contains(LARGEST + 1) && seen.add(next)) {
          pending.push(next);
        }
      }
    }
    return image;
  }
}
