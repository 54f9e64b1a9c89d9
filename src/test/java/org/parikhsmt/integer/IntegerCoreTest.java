package org.parikhsmt.integer;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.tuning.Parameter.FIRST_TURN;
import static org.parikhsmt.tuning.Parameter.LATTICE_NODES;
import static org.parikhsmt.tuning.Parameter.MODULAR_ROWS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.parikhsmt.Engine;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.Presolve;
import org.parikhsmt.linear.RandomSystems;
import org.parikhsmt.math.Range;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Scheduler;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.simplex.Relaxation;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.tuning.Tuning;

class IntegerCoreTest {
  private static Query query(Set<String> searches, Tuning tuning) {
    return new Query(Engine.AUTO, searches, 1, Budget.unlimited().with(tuning), new Counters());
  }

  private static void assertRight(LinearSystem system, Feasibility decision) {
    if (decision instanceof Feasibility.Feasible feasible) {
      assertTrue(system.holdsAt(feasible.point()));
    } else {
      Origin origin = assertInstanceOf(Feasibility.Infeasible.class, decision).origin();
      assertTrue(RandomSystems.solve(RandomSystems.restricted(system, origin), 5).isEmpty());
    }
  }

  /** Runs tactics on the presolved system, in turns so short that they are often interrupted. */
  private static Feasibility run(LinearSystem system, Tuning tuning, Tactics tactics) {
    Query query = query(Set.of(), tuning.with(FIRST_TURN, 500));
    Presolve.Result result = Presolve.run(system, query.budget());
    if (!(result instanceof Presolve.Reduced reduced)) {
      return new Feasibility.Infeasible(((Presolve.Refuted) result).origin(), "presolve");
    }
    Elimination elimination = new Elimination(reduced.system(), query.budget());
    Feasibility decision = elimination.prepare();
    if (decision == null) {
      decision =
          Scheduler.<Feasibility>run(
              query.budget(),
              Feasibility.Undecided::new,
              race -> tactics.enter(elimination, query, race, IntegerCore.unitShare(query)));
    }
    return decision.through(reduced.back());
  }

  private interface Tactics {
    void enter(Elimination elimination, Query query, Race<Feasibility> race, Share share);
  }

  private static Feasibility slice(Relaxation relaxation, Query query) {
    return Scheduler.<Feasibility>run(
        query.budget(),
        Feasibility.Undecided::new,
        race ->
            new Slicing(
                    relaxation, "slicing", query, race, IntegerCore.unitShare(query), race::settle)
                .enter());
  }

  @Property(tries = 2000, seed = "1")
  void decidesBoundedAndUnboundedSystems(
      @ForAll Random random, @ForAll boolean boxed, @ForAll boolean tuned) {
    LinearSystem system = RandomSystems.next(random, boxed);
    Tuning tuning = tuned ? Tuning.random(random.nextLong()) : Tuning.DEFAULT;
    assertRight(system, IntegerCore.decide(system, query(Settings.ALL_SEARCHES, tuning)));
  }

  @Property(tries = 1500, seed = "2")
  void latticeBranchingAloneIsCompleteWheneverItHandsOverToSlicing(
      @ForAll Random random, @ForAll boolean boxed) {
    LinearSystem system = RandomSystems.next(random, boxed);
    Tuning tuning =
        Tuning.DEFAULT.with(LATTICE_NODES, random.nextBoolean() ? 300 : random.nextInt(2));
    assertRight(system, run(system, tuning, LatticeBranching::enter));
  }

  @Property(tries = 500, seed = "3")
  void slicingAloneDecidesAPolytope(@ForAll Random random) {
    LinearSystem system = RandomSystems.next(random, true);
    Query query = query(Set.of(), Tuning.DEFAULT);
    Relaxation relaxation = new Relaxation(system, query.budget());
    if (relaxation.solve()) {
      assertRight(system, slice(relaxation, query));
    }
  }

  @Property(tries = 500, seed = "4")
  void branchingAloneDecidesAPolytope(@ForAll Random random) {
    LinearSystem system = RandomSystems.next(random, true);
    Query query = query(Set.of(), Tuning.DEFAULT);
    assertRight(
        system,
        new BranchAndBound(new Relaxation(system, query.budget()), "branching", query)
            .resume(Long.MAX_VALUE));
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
    Feasibility decision = run(strip, Tuning.DEFAULT, Rounding::enter);
    assertTrue(strip.holdsAt(assertInstanceOf(Feasibility.Feasible.class, decision).point()));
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
    Feasibility decision = IntegerCore.decide(prism, query(Set.of(), Tuning.DEFAULT));
    assertEquals(
        "{0, 1, 2}",
        assertInstanceOf(Feasibility.Infeasible.class, decision).origin().inputs().toString());
  }

  @Property(tries = 1500, seed = "5")
  void modularEliminationIsRightWhereItApplies(@ForAll Random random, @ForAll boolean congruences) {
    List<Constraint> rows = new ArrayList<>();
    for (int v = 0; v < 3; v++) {
      rows.add(Constraint.of(LinearForm.variable(v), new Range(TWO.negate(), TWO), Origin.of(v)));
    }
    int count = 2 + random.nextInt(2);
    for (int j = 0; j < count; j++) {
      LinearForm form = LinearForm.dense(random.longs(3, -4, 5).toArray());
      form =
          congruences
              ? form.plus(
                  BigInteger.valueOf(random.nextBoolean() ? 6 : -4), LinearForm.variable(3 + j))
              : form;
      rows.add(
          Constraint.zero(
              new Affine(form, BigInteger.valueOf(random.nextInt(5))), Origin.of(rows.size())));
    }
    LinearSystem system = new LinearSystem(congruences ? 3 + count : 3, rows);
    Query query = query(Set.of(), Tuning.DEFAULT.with(MODULAR_ROWS, 2));
    Feasibility decision =
        Scheduler.<Feasibility>run(
            query.budget(),
            Feasibility.Undecided::new,
            race -> ModularElimination.enter(system, query, race));
    if (decision instanceof Feasibility.Feasible feasible) {
      assertTrue(system.holdsAt(feasible.point()));
    } else {
      LinearSystem core =
          RandomSystems.restricted(
              system, assertInstanceOf(Feasibility.Infeasible.class, decision).origin());
      assertInstanceOf(
          Feasibility.Infeasible.class, IntegerCore.decide(core, query(Set.of(), Tuning.DEFAULT)));
    }
  }
}
