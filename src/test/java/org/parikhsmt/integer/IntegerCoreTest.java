package org.parikhsmt.integer;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.Presolve;
import org.parikhsmt.linear.RandomSystems;
import org.parikhsmt.simplex.Relaxation;
import org.parikhsmt.solve.Settings;

class IntegerCoreTest {
  private static Query query(Set<String> searches) {
    return new Query(Strategy.FULL, searches, 1, Budget.unlimited(), new Counters());
  }

  private static void assertRight(LinearSystem system, Decision decision) {
    if (decision instanceof Decision.Feasible feasible) {
      assertTrue(system.holdsAt(feasible.point()));
    } else {
      Origin origin = assertInstanceOf(Decision.Infeasible.class, decision).origin();
      assertTrue(RandomSystems.solve(RandomSystems.restricted(system, origin), 5).isEmpty());
    }
  }

  /** Runs a tactic on the presolved system, in slices so short that it is often interrupted. */
  private static Decision run(LinearSystem system, BiFunction<LinearSystem, Query, Tactic> maker) {
    Query query = query(Set.of());
    Presolve.Result result = Presolve.run(system, query.budget());
    if (!(result instanceof Presolve.Reduced reduced)) {
      return new Decision.Infeasible(((Presolve.Refuted) result).origin(), "presolve");
    }
    Tactic tactic = maker.apply(reduced.system(), query);
    Optional<Decision> decision = Optional.empty();
    for (long work = 500; decision.isEmpty(); work += work / 4) {
      decision = query.budget().attempt(work, tactic::resume);
    }
    return decision.get().through(reduced.back());
  }

  @Property(tries = 1000, seed = "1")
  void decidesBoundedAndUnboundedSystems(@ForAll Random random, @ForAll boolean boxed) {
    LinearSystem system = RandomSystems.next(random, boxed);
    assertRight(system, new IntegerCore(system, query(Settings.ALL_SEARCHES)).decide());
  }

  @Property(tries = 1500, seed = "2")
  void theLatticeSearchAloneIsComplete(@ForAll Random random, @ForAll boolean boxed) {
    LinearSystem system = RandomSystems.next(random, boxed);
    assertRight(
        system,
        run(
            system,
            (part, query) -> new LatticeBranching(new Elimination(part, query.budget()), query)));
  }

  @Property(tries = 500, seed = "3")
  void slicingAloneDecidesAPolytope(@ForAll Random random) {
    LinearSystem system = RandomSystems.next(random, true);
    Relaxation relaxation = new Relaxation(system);
    if (relaxation.solve(Budget.unlimited())) {
      assertRight(system, new Slicing(relaxation, "slicing", query(Set.of())).resume());
    }
  }

  @Property(tries = 500, seed = "4")
  void branchingAloneDecidesAPolytope(@ForAll Random random) {
    LinearSystem system = RandomSystems.next(random, true);
    assertRight(
        system,
        new BranchAndBound(new Relaxation(system), Long.MAX_VALUE, "branching", query(Set.of()))
            .resume());
  }

  @Test
  void roundingFindsAPointInALongThinStrip() {
    LinearSystem strip =
        new LinearSystem(
            3,
            List.of(
                new Constraint(LinearForm.dense(1009, -997, 31), ONE, BigInteger.TEN, Origin.of(0)),
                new Constraint(
                    LinearForm.dense(211, 307, -401), ONE, BigInteger.TEN, Origin.of(1))));
    Decision decision =
        run(strip, (part, query) -> new Rounding(new Elimination(part, query.budget()), query));
    assertTrue(strip.holdsAt(assertInstanceOf(Decision.Feasible.class, decision).point()));
  }

  @Test
  void refutesAnUnboundedPrismOnWhichBranchingNeverEnds() {
    // A triangle without integer points in (x - z, y - z), and a row that has no part in that.
    LinearSystem prism =
        new LinearSystem(
            3,
            List.of(
                new Constraint(LinearForm.dense(3, -1, -2), ONE, null, Origin.of(0)),
                new Constraint(LinearForm.dense(-1, 3, -2), ONE, null, Origin.of(1)),
                new Constraint(LinearForm.dense(1, 1, -2), null, ONE, Origin.of(2)),
                new Constraint(LinearForm.dense(5, 7, 11), ONE, null, Origin.of(3))));
    Decision decision = new IntegerCore(prism, query(Set.of())).decide();
    assertEquals(
        "{0, 1, 2}",
        assertInstanceOf(Decision.Infeasible.class, decision).origin().inputs().toString());
  }
}
