package org.parikhsmt.automaton;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.automaton.Systems.between;
import static org.parikhsmt.automaton.Systems.big;
import static org.parikhsmt.automaton.Systems.check;
import static org.parikhsmt.automaton.Systems.nudged;
import static org.parikhsmt.automaton.Systems.planted;
import static org.parikhsmt.automaton.Systems.withSides;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.parikhsmt.automaton.Search.Plan;
import org.parikhsmt.automaton.quotient.Quotient;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.LinearForm;

class QuotientTest {
  @Test
  void twoCoinsMissExactlyUpToSylvestersNumber() {
    long first = 100_003;
    long second = 1_000_000_007;
    long frobenius = first * second - first - second;
    for (long b = frobenius - 1; b <= frobenius + 1; b++) {
      EquationSystem system = EquationSystem.of(2, new long[][] {{first, second}}, b);
      assertTrue(
          check(
              new Quotient().plan(system, Budget.unlimited()).orElseThrow(),
              system,
              b != frobenius));
    }
  }

  @Test
  void oneRowOfBothSignsIsDecidedWhateverItsSize() {
    BigInteger huge = ONE.shiftLeft(100).add(big(7));
    LinearForm row = LinearForm.dense(big(1009), huge.negate(), huge.shiftLeft(1));
    EquationSystem system = new EquationSystem(3, List.of(row), List.of(big(5)), Map.of());
    assertTrue(check(new Quotient().plan(system, Budget.unlimited()).orElseThrow(), system, true));
  }

  @Test
  void aBasisNeverContradictsBruteForce() {
    Random random = new Random(1);
    int[] decided = new int[2];
    for (int round = 0; round < 3000; round++) {
      int rows = random.nextInt(4);
      EquationSystem system =
          nudged(
              random,
              planted(
                  random,
                  rows,
                  rows + random.nextInt(3),
                  () -> between(random, -2, 2).multiply(between(random, 1, 3)),
                  i -> random.nextInt(4)));
      boolean feasible = Systems.bruteForce(system);
      Optional<Plan> plan =
          Quotient.overBasis(system, IntStream.range(0, rows).toArray(), Budget.unlimited());
      if (plan.isPresent() && check(plan.get(), system, feasible)) {
        decided[feasible ? 1 : 0]++;
      }
    }
    assertTrue(decided[0] > 100 && decided[1] > 100, decided[0] + " and " + decided[1]);
  }

  /** Gomory's theorem: deep inside the basis's cone, the group decides. */
  @Test
  void aBasisDecidesFarFromItsBounds() {
    Random random = new Random(2);
    for (int round = 0; round < 300; round++) {
      int rows = 2 + random.nextInt(3);
      int factor = 1 + round % 3;
      EquationSystem near =
          planted(
              random,
              rows,
              rows + 3,
              () -> between(random, -4, 4).multiply(big(factor)),
              i -> null);
      List<BigInteger> sides = new ArrayList<>(near.rightSide());
      for (int j = 0; j < rows; j++) {
        for (int i = 0; i < rows; i++) {
          sides.set(j, sides.get(j).add(near.coefficient(j, i).shiftLeft(80)));
        }
      }
      EquationSystem far = withSides(near, sides);
      Quotient.overBasis(far, IntStream.range(0, rows).toArray(), Budget.unlimited())
          .ifPresent(plan -> assertTrue(check(plan, far, true), far::toString));
    }
  }

  @Test
  void basicSlacksLeaveTheGroupAlone() {
    long[][] matrix = {{7, 3, 0, 0}, {1_000_003, -5, 1, 0}, {-2, 999_983, 0, -1}};
    EquationSystem system = EquationSystem.of(4, matrix, 100, 1_000_000_000, -1000);
    Plan plan = Quotient.overBasis(system, new int[] {3, 0, 2}, Budget.unlimited()).orElseThrow();
    assertTrue(plan.work() < 10_000);
    assertTrue(check(plan, system, true));
  }

  @Test
  void dependentColumnsAndHugeGroupsAreRefused() {
    EquationSystem system = EquationSystem.of(3, new long[][] {{1, 2, 0}, {2, 4, 1L << 45}}, 1, 1);
    assertEquals(
        Optional.empty(), Quotient.overBasis(system, new int[] {0, 1}, Budget.unlimited()));
    assertEquals(
        Optional.empty(), Quotient.overBasis(system, new int[] {0, 0}, Budget.unlimited()));
    assertEquals(Optional.empty(), Quotient.overBasis(system, new int[] {0}, Budget.unlimited()));
    assertEquals(
        Optional.empty(), Quotient.overBasis(system, new int[] {0, 2}, Budget.unlimited()));
  }
}
