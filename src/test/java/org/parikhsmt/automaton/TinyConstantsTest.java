package org.parikhsmt.automaton;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.tuning.Parameter.HOPELESS_ROWS;
import static org.parikhsmt.tuning.Parameter.PAGE_SHIFT;
import static org.parikhsmt.tuning.Parameter.PARALLEL_PAGES;
import static org.parikhsmt.tuning.Parameter.PARALLEL_STATES;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.parikhsmt.automaton.meet.Meet;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.tuning.Tuning;

/** With tiny pages, classes and blocks, small systems take the paths of large ones, threads too. */
class TinyConstantsTest {
  @Property(tries = 150, seed = "1")
  void everyPlanAgreesWithTheDefaults(@ForAll Random random) {
    EquationSystem planted =
        Systems.planted(
            random,
            1 + random.nextInt(2),
            9,
            () -> Systems.between(random, -20, 90),
            i -> 1 + i % 3);
    List<BigInteger> sides =
        planted.rightSide().stream().map(side -> side.add(Systems.between(random, 0, 1))).toList();
    EquationSystem system = Systems.withSides(planted, sides);
    boolean feasible =
        Systems.run(new Meet().plan(system, Budget.unlimited()).orElseThrow())
            instanceof Emptiness.Accepted;
    Budget budget =
        Budget.unlimited()
            .with(
                Tuning.random(random.nextLong())
                    .with(PAGE_SHIFT, random.nextInt(3))
                    .with(PARALLEL_PAGES, 2)
                    .with(PARALLEL_STATES, 8)
                    .with(HOPELESS_ROWS, 64));
    Trimmed trimmed = Trimmed.of(system, budget).orElseThrow();
    for (FastSearch search : Systems.FAST) {
      for (Search.Plan plan :
          trimmed.obvious().isPresent() ? List.<Search.Plan>of() : search.candidates(trimmed)) {
        Emptiness outcome = plan.run(2, budget, new Counters());
        if (outcome instanceof Emptiness.Accepted accepted) {
          assertTrue(system.holdsAt(accepted.counts().toArray(new BigInteger[0])));
        } else if (plan.complete() || outcome instanceof Emptiness.Empty) {
          assertInstanceOf(Emptiness.Empty.class, outcome);
          assertFalse(feasible);
        }
      }
    }
  }
}
