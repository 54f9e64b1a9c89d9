package org.parikhsmt.automaton;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.parikhsmt.automaton.Search.Plan;
import org.parikhsmt.automaton.meet.Meet;
import org.parikhsmt.automaton.quotient.Quotient;
import org.parikhsmt.automaton.sweep.Sweep;
import org.parikhsmt.integer.LatticeEnumeration;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.LinearForm;

/** Random systems, brute force, and the check of one plan against a known verdict. */
final class Systems {
  static final List<FastSearch> FAST =
      List.of(new Sweep(), new Meet(), new Quotient(), new LatticeEnumeration());

  private Systems() {}

  static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }

  static BigInteger between(Random random, long low, long high) {
    return big(random.nextLong(low, high + 1));
  }

  /** A system that holds at a random point; unbounded columns count up to 3 there. */
  static EquationSystem planted(
      Random random,
      int rows,
      int columns,
      Supplier<BigInteger> entry,
      IntFunction<Integer> upper) {
    Map<Integer, BigInteger> bounds = new HashMap<>();
    BigInteger[] point = new BigInteger[columns];
    for (int i = 0; i < columns; i++) {
      Integer bound = upper.apply(i);
      point[i] = between(random, 0, bound == null ? 3 : bound);
      if (bound != null) {
        bounds.put(i, big(bound));
      }
    }
    List<LinearForm> matrix = new ArrayList<>();
    for (int j = 0; j < rows; j++) {
      BigInteger[] row = new BigInteger[columns];
      Arrays.setAll(row, i -> entry.get());
      matrix.add(LinearForm.dense(row));
    }
    List<BigInteger> sides = matrix.stream().map(row -> row.valueAt(point)).toList();
    return new EquationSystem(columns, matrix, sides, bounds);
  }

  static EquationSystem marketSplit(long seed, int rows, int columns, int largest) {
    Random random = new Random(seed);
    return planted(random, rows, columns, () -> between(random, 0, largest), i -> 1);
  }

  static EquationSystem withSides(EquationSystem system, List<BigInteger> sides) {
    return new EquationSystem(system.columns(), system.rows(), sides, system.upperBounds());
  }

  /** The same system, or one with b a little off, or one with b much nearer to zero. */
  static EquationSystem nudged(Random random, EquationSystem system) {
    int kind = random.nextInt(4);
    BigInteger divisor = big(kind == 1 ? 3 : 1);
    return kind == 0
        ? system
        : withSides(
            system,
            system.rightSide().stream()
                .map(b -> b.divide(divisor).add(between(random, -2, 2)))
                .toList());
  }

  /** Tries every point of a system whose columns all have upper bounds. */
  static boolean bruteForce(EquationSystem system) {
    BigInteger[] point = new BigInteger[system.columns()];
    Arrays.fill(point, ZERO);
    while (!system.holdsAt(point)) {
      int i = 0;
      for (; i < point.length && point[i].equals(system.upper(i)); i++) {
        point[i] = ZERO;
      }
      if (i == point.length) {
        return false;
      }
      point[i] = point[i].add(ONE);
    }
    return true;
  }

  /** Every way of every fast search, and not only the cheapest. */
  static List<Plan> everyPlan(EquationSystem system) {
    Trimmed trimmed = Trimmed.of(system, Budget.unlimited()).orElseThrow();
    List<Plan> plans = new ArrayList<>();
    for (FastSearch search : FAST) {
      plans.addAll(
          trimmed.obvious().isPresent() ? search.plans(trimmed, 0) : search.candidates(trimmed));
    }
    return plans;
  }

  static Emptiness run(Plan plan) {
    return plan.run(1, Budget.unlimited(), new Counters());
  }

  /** Runs a plan, checks its outcome against the truth, and tells whether it decided. */
  static boolean check(Plan plan, EquationSystem system, boolean feasible) {
    Emptiness outcome = run(plan);
    Supplier<String> what = () -> plan.name() + " gave " + outcome + " on " + system;
    if (outcome instanceof Emptiness.Undecided) {
      assertFalse(plan.complete(), what);
      return false;
    }
    if (outcome instanceof Emptiness.Accepted accepted) {
      assertEquals(system.columns(), accepted.counts().size(), what);
      assertTrue(system.holdsAt(accepted.counts().toArray(new BigInteger[0])), what);
    }
    assertEquals(feasible, outcome instanceof Emptiness.Accepted, what);
    return true;
  }
}
