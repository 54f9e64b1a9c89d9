package org.parikhsmt.automaton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.automaton.Systems.between;
import static org.parikhsmt.automaton.Systems.big;
import static org.parikhsmt.automaton.Systems.marketSplit;
import static org.parikhsmt.automaton.Systems.planted;
import static org.parikhsmt.automaton.Systems.withSides;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.parikhsmt.automaton.Search.Plan;
import org.parikhsmt.automaton.meet.Meet;
import org.parikhsmt.automaton.sweep.Sweep;
import org.parikhsmt.integer.LatticeEnumeration;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.limit.LimitReached.Limit;
import org.parikhsmt.linear.EquationSystem;

/** Prices, limits and threads, all by counters. */
class CostTest {
  private static final Set<String> ALL = Set.of("sweep", "meet", "quotient", "lattice");

  private record Run(Emptiness outcome, long work, long states) {
    static Run of(Plan plan, int threads) {
      Budget budget = Budget.unlimited();
      Counters statistics = new Counters();
      Emptiness outcome = plan.run(threads, budget, statistics);
      return new Run(outcome, budget.spent(), statistics.counters().getOrDefault("states", 0L));
    }
  }

  @Test
  void aSweepWithMixedSignsGrowsWithTheDigitsOfB() {
    long[][] matrix = {{31, -17, 12, -25, 9}, {-14, 23, 19, -8, -30}};
    EquationSystem small = EquationSystem.of(5, matrix, 1_000_000_000_003L, 700_000_000_001L);
    long[] work = new long[3];
    int[] zeros = {0, 12, 120};
    for (int i = 0; i < work.length; i++) {
      BigInteger factor = BigInteger.TEN.pow(zeros[i]);
      EquationSystem large =
          withSides(small, small.rightSide().stream().map(factor::multiply).toList());
      Plan plan = new Sweep().plan(large, Budget.unlimited()).orElseThrow();
      assertTrue(Systems.check(plan, large, true));
      work[i] = Run.of(plan, 1).work();
    }
    // The first few levels are small, so twice the digits cost a little more than twice the work.
    assertTrue(work[1] <= 2.25 * work[0]);
    assertTrue(work[2] - work[0] <= 10.5 * (work[1] - work[0]));
  }

  @Test
  void runsStayNearTheirPrices() {
    for (EquationSystem system : samples()) {
      for (Plan plan : Systems.everyPlan(system)) {
        if (plan.work() < 2e8) {
          Run run = Run.of(plan, 1);
          String what = plan.name() + " priced " + plan.work() + " spent " + run.work();
          assertTrue(run.work() <= 2 * plan.work(), what);
          if (run.outcome() instanceof Emptiness.Empty) {
            assertTrue(run.work() >= plan.work() / 10, what);
          }
        }
      }
    }
  }

  @Test
  void threadsChangeNothingButTheTime() {
    List<EquationSystem> systems = new ArrayList<>(samples());
    systems.add(marketSplit(5, 1, 40, 6_000_000));
    systems.add(marketSplit(5, 5, 40, 99));
    for (EquationSystem system : systems) {
      for (Plan plan : Systems.everyPlan(system)) {
        if (plan.complete() && plan.work() < 1e8) {
          assertEquals(Run.of(plan, 1), Run.of(plan, 3), plan.name());
        }
      }
    }
  }

  @Test
  void nothingIsAllocatedPerState() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Plan plan =
        new Meet().plan(offByOne(marketSplit(1, 6, 44, 99)), Budget.unlimited()).orElseThrow();
    Run.of(plan, 1);
    long before = threads.getCurrentThreadAllocatedBytes();
    Run run = Run.of(plan, 1);
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    assertTrue(
        allocated < run.states() / 2 && allocated < 1.5 * plan.bytes(), allocated + " bytes");
  }

  @Test
  void plansComeCheapestFirstAndFitTheMemory() {
    EquationSystem system = marketSplit(1, 6, 50, 99);
    List<Plan> roomy = plans(marketSplit(1, 9, 90, 999), Set.of("lattice"), Long.MAX_VALUE);
    assertEquals(2, roomy.size());
    for (int i = 1; i < roomy.size(); i++) {
      assertTrue(roomy.get(i - 1).work() <= roomy.get(i).work());
    }
    List<Plan> tight = plans(system, Set.of("meet", "sweep"), 2 << 20);
    assertEquals(List.of("meet"), tight.stream().map(Plan::name).toList());
    assertTrue(tight.get(0).bytes() <= 2 << 20);
    assertEquals(List.of(), plans(system, ALL, 1000));
  }

  @Test
  void hopelessSystemsGetNoPlan() {
    Random random = new Random(1);
    for (int rows : new int[] {30, 300}) {
      EquationSystem system =
          planted(random, rows, 2 * rows, () -> between(random, -9, 9), i -> null);
      assertEquals(List.of(), plans(system, ALL, Long.MAX_VALUE));
    }
  }

  @Test
  void everySearchStopsAtItsLimits() {
    List<Plan> plans = new ArrayList<>(Systems.everyPlan(marketSplit(1, 1, 30, 1_000_000)));
    plans.add(
        new Reference().plan(marketSplit(1, 1, 30, 1_000_000), Budget.unlimited()).orElseThrow());
    assertEquals(5, plans.stream().map(Plan::name).distinct().count());
    for (Plan plan : plans) {
      assertEquals(Limit.MEMORY, limit(plan, Budget.of(null, 1000, () -> false)));
      assertEquals(Limit.CANCELLED, limit(plan, Budget.of(null, Long.MAX_VALUE, () -> true)));
    }
  }

  @Test
  void theLatticeSplitsMarketsBeyondTheMeet() {
    EquationSystem system = marketSplit(1, 9, 64, 999);
    Run run = Run.of(new LatticeEnumeration().plan(system, Budget.unlimited()).orElseThrow(), 1);
    assertInstanceOf(Emptiness.Accepted.class, run.outcome());
    assertTrue(run.work() < new Meet().plan(system, Budget.unlimited()).orElseThrow().work() / 10);
  }

  @Test
  void theLatticeNeverRefutes() {
    EquationSystem system = offByOne(marketSplit(1, 4, 24, 99));
    assertInstanceOf(
        Emptiness.Empty.class,
        Systems.run(new Meet().plan(system, Budget.unlimited()).orElseThrow()));
    assertInstanceOf(
        Emptiness.Undecided.class,
        Systems.run(new LatticeEnumeration().plan(system, Budget.unlimited()).orElseThrow()));
  }

  private static List<Plan> plans(EquationSystem system, Set<String> names, long bytes) {
    return Trimmed.of(system, Budget.unlimited()).stream()
        .flatMap(
            trimmed ->
                Systems.FAST.stream()
                    .filter(search -> names.contains(search.name()))
                    .flatMap(search -> search.plans(trimmed, (double) bytes).stream()))
        .toList();
  }

  private static Limit limit(Plan plan, Budget budget) {
    return assertThrows(LimitReached.class, () -> plan.run(2, budget, new Counters())).limit();
  }

  private static EquationSystem offByOne(EquationSystem system) {
    List<BigInteger> sides = new ArrayList<>(system.rightSide());
    sides.set(0, sides.get(0).add(big(1)));
    return withSides(system, sides);
  }

  private static List<EquationSystem> samples() {
    Random random = new Random(3);
    List<EquationSystem> systems = new ArrayList<>();
    for (EquationSystem system :
        List.of(
            marketSplit(2, 4, 32, 99),
            marketSplit(2, 1, 18, 2_000_000),
            planted(random, 1, 8, () -> between(random, 100_000, 900_000), i -> null),
            planted(random, 3, 9, () -> between(random, 5, 25), i -> null),
            planted(random, 2, 6, () -> between(random, -200, 200), i -> i < 4 ? 1000 : 3),
            planted(random, 2, 4, () -> between(random, -200, 200), i -> null))) {
      systems.add(system);
      systems.add(offByOne(system));
    }
    return systems;
  }
}
