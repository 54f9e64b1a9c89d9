package org.parikhsmt.automaton;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.automaton.Systems.between;
import static org.parikhsmt.automaton.Systems.bruteForce;
import static org.parikhsmt.automaton.Systems.check;
import static org.parikhsmt.automaton.Systems.nudged;
import static org.parikhsmt.automaton.Systems.planted;

import java.math.BigInteger;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.parikhsmt.automaton.Search.Plan;
import org.parikhsmt.automaton.meet.Meet;
import org.parikhsmt.automaton.quotient.Quotient;
import org.parikhsmt.automaton.sweep.Sweep;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;

/** Every way of every search against brute force, the reference and each other. */
class AgreementTest {
  private static final int SCALE = Integer.getInteger("parikh.cases", 1);

  private final Random random = new Random(Long.getLong("parikh.seed", 1));
  private final Map<String, Integer> decided = new TreeMap<>();

  @Test
  void boundedSystemsAgreeWithBruteForce() {
    for (int round = 0; round < 2500 * SCALE; round++) {
      int high = 1 + random.nextInt(9);
      int low = random.nextBoolean() ? 0 : -high;
      EquationSystem system =
          nudged(
              random,
              planted(
                  random,
                  random.nextInt(4),
                  random.nextInt(6),
                  () -> between(random, low, high),
                  i -> random.nextInt(i == 0 ? 20 : 5)));
      checkAll(system, bruteForce(system));
    }
    assertDecided("sweep sat", "sweep unsat", "meet sat", "meet unsat");
    assertDecided("quotient sat", "lattice sat");
  }

  @Test
  void theReferenceAgreesWithBruteForce() {
    for (int round = 0; round < 60 * SCALE; round++) {
      EquationSystem system =
          nudged(
              random,
              planted(random, 1, random.nextInt(3), () -> between(random, -3, 3), i -> 1 + i));
      check(
          new Reference().plan(system, Budget.unlimited()).orElseThrow(),
          system,
          bruteForce(system));
    }
  }

  @Test
  void unboundedSystemsAgreeWithTheReference() {
    for (int round = 0; round < 500 * SCALE; round++) {
      int rows = random.nextInt(3);
      int high = rows == 1 ? 12 : 3;
      int low = random.nextInt(3) == 0 ? 0 : -high;
      EquationSystem system =
          nudged(
              random,
              planted(
                  random,
                  rows,
                  random.nextInt(5),
                  () -> between(random, low, high),
                  i -> rows == 1 && i == 1 && random.nextBoolean() ? Integer.valueOf(2) : null));
      Plan reference = new Reference().plan(system, Budget.unlimited()).orElseThrow();
      boolean feasible = Systems.run(reference) instanceof Emptiness.Accepted;
      checkAll(system, feasible);
    }
    assertDecided("sweep sat", "sweep unsat", "quotient sat");
  }

  @Test
  void coinProblemsAgreeWithTheReference() {
    for (int round = 0; round < 400 * SCALE; round++) {
      EquationSystem system =
          nudged(
              random,
              planted(random, 1, 2 + random.nextInt(4), () -> between(random, 6, 40), i -> null));
      Plan reference = new Reference().plan(system, Budget.unlimited()).orElseThrow();
      checkAll(system, Systems.run(reference) instanceof Emptiness.Accepted);
      assertTrue(new Quotient().plan(system, Budget.unlimited()).orElseThrow().complete());
    }
    assertDecided("quotient sat", "quotient unsat");
  }

  @Test
  void coefficientsAtTheEdgesOfAWordAgreeWithBruteForce() {
    int[] edges = {0, 0, 31, 32, 56, 58, 61, 62, 63, 64, 128};
    for (int round = 0; round < 1500 * SCALE; round++) {
      int edge = edges[random.nextInt(edges.length)];
      boolean signed = random.nextBoolean();
      EquationSystem system =
          nudged(
              random,
              planted(
                  random,
                  1 + random.nextInt(2),
                  1 + random.nextInt(5),
                  () -> {
                    BigInteger power = ONE.shiftLeft(random.nextInt(4) == 0 ? 2 : edge);
                    BigInteger entry = power.add(between(random, -1, 1));
                    return signed && random.nextBoolean() ? entry.negate() : entry;
                  },
                  i -> 1 + random.nextInt(3)));
      assertTrue(new Meet().plan(system, Budget.unlimited()).isPresent());
      checkAll(system, bruteForce(system));
    }
    assertDecided("meet sat", "meet unsat", "quotient sat", "lattice sat");
  }

  /** Large enough for many pages, checkpoints and classes. */
  @Test
  void largerSystemsAgreeWithEachOther() {
    for (int round = 0; round < 90 * SCALE; round++) {
      int rows = 1 + round % 3;
      int high = new int[] {200_000, 120, 14}[rows - 1];
      int low = random.nextBoolean() ? 0 : -high;
      EquationSystem system =
          nudged(
              random,
              planted(
                  random,
                  rows,
                  6 + random.nextInt(20),
                  () -> between(random, low, high),
                  i -> i < 3 ? 1 + random.nextInt(9) : 1));
      checkAll(
          system,
          Systems.run(new Meet().plan(system, Budget.unlimited()).orElseThrow())
              instanceof Emptiness.Accepted);
    }
    assertDecided("sweep sat", "sweep unsat", "lattice sat");
  }

  @Test
  void degenerateSystemsAndThePapersExample() {
    Map<EquationSystem, Boolean> truths =
        Map.of(
            EquationSystem.of(0, new long[0][]), true,
            EquationSystem.of(3, new long[0][]), true,
            EquationSystem.of(0, new long[][] {{}}, 0), true,
            EquationSystem.of(0, new long[][] {{}}, 1), false,
            EquationSystem.of(2, new long[][] {{0, 0}, {0, 3}}, 0, 6), true,
            EquationSystem.of(2, new long[][] {{0, 0}, {0, 3}}, 1, 6), false,
            EquationSystem.of(1, new long[][] {{1}}, 5), true,
            EquationSystem.of(1, new long[][] {{1}}, -5), false,
            EquationSystem.of(3, new long[][] {{-2, 3, 1}, {1, -2, 1}}, 0, 0), true,
            EquationSystem.of(3, new long[][] {{-2, 3, 1}, {1, -2, 1}, {0, 0, 1}}, 0, 0, 1), true);
    truths.forEach(
        (system, feasible) -> {
          check(new Reference().plan(system, Budget.unlimited()).orElseThrow(), system, feasible);
          check(new Sweep().plan(system, Budget.unlimited()).orElseThrow(), system, feasible);
          checkAll(system, feasible);
        });
  }

  private void checkAll(EquationSystem system, boolean feasible) {
    boolean searched = Trimmed.of(system, Budget.unlimited()).orElseThrow().obvious().isEmpty();
    for (Plan plan : Systems.everyPlan(system)) {
      if (plan.work() < 3e7 && check(plan, system, feasible) && searched) {
        decided.merge(plan.name() + (feasible ? " sat" : " unsat"), 1, Integer::sum);
      }
    }
  }

  /** Guards against a generator whose systems never get as far as a search. */
  private void assertDecided(String... kinds) {
    for (String kind : kinds) {
      assertEquals(5, Math.min(5, decided.getOrDefault(kind, 0)), kind + " in " + decided);
    }
  }
}
