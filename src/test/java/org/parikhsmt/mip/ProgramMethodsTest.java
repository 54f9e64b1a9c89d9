package org.parikhsmt.mip;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.tuning.Parameter.CUT_ROUNDS;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.math.Range;
import org.parikhsmt.mip.program.Program;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Scheduler;
import org.parikhsmt.term.Rational;
import org.parikhsmt.tuning.Tuning;

class ProgramMethodsTest {
  /** Checks each solution and each bound that it is given. */
  private static final class Referee implements Incumbent, ProgramMethods.Listener {
    final Program program;
    final Set<String> sources = new HashSet<>();
    Rational[] best;
    Rational bound;
    Race<String> race;

    Referee(Program program) {
      this.program = program;
    }

    String solve(Tuning tuning) {
      Budget budget = Budget.unlimited().with(tuning);
      return Scheduler.<String>run(
          budget,
          reason -> "stuck",
          own -> {
            race = own;
            new ProgramMethods(own, this, 1, 0, budget, new Counters()).enter(program, this, 0);
          });
    }

    @Override
    public Rational cost() {
      return best == null ? null : program.cost().valueAt(best);
    }

    @Override
    public double[] point() {
      return best == null ? null : Arrays.stream(best).mapToDouble(Rational::toDouble).toArray();
    }

    @Override
    public void offer(Rational[] point, String source) {
      assertTrue(RandomPrograms.holds(program, point), source);
      if (best == null || program.cost().valueAt(point).compareTo(cost()) < 0) {
        assertTrue(bound == null || bound.compareTo(program.cost().valueAt(point)) <= 0);
        best = point;
        sources.add(source);
      }
    }

    @Override
    public void raise(Rational other) {
      bound = bound == null || bound.compareTo(other) < 0 ? other : bound;
    }

    @Override
    public void exhausted() {
      race.settle(best == null ? "infeasible" : cost().toString());
    }

    @Override
    public void foundRay() {
      race.settle("ray");
    }
  }

  @Test
  void agreesWithEnumerationUnderAnyConstants() {
    Set<String> sources = new HashSet<>();
    for (int seed = 0; seed < 1_500; seed++) {
      Program program = RandomPrograms.any(new Random(seed));
      Referee referee = new Referee(program);
      String found = referee.solve(seed % 3 == 0 ? Tuning.DEFAULT : Tuning.random(seed));
      String expected = RandomPrograms.outcome(program);
      // A ray says nothing of whether there is a solution.
      assertEquals(
          found.equals("ray") && expected.equals("infeasible")
              ? "ray"
              : expected.replace("unbounded", "ray"),
          found,
          "seed " + seed);
      sources.addAll(referee.sources);
    }
    assertEquals(
        Set.of("branch-and-cut", "diving", "local-search", "neighbourhood-search"), sources);
  }

  @Test
  void aLongPlanHasTheSameOptimumWithAndWithoutCuts() {
    Program program = RandomPrograms.lots(new Random(1), 18);
    assertEquals(
        new Referee(program).solve(Tuning.DEFAULT.with(CUT_ROUNDS, 0)),
        new Referee(program).solve(Tuning.DEFAULT));
  }

  @Test
  void aBranchBeyondMachineWordsProvesNothing() {
    // The optimum has x = 2^40 + 1, but the branch that leads there cannot be recorded.
    BigInteger large = ONE.shiftLeft(41).add(ONE);
    BitSet real = new BitSet();
    real.set(1, 3);
    List<Constraint> rows =
        List.of(
            Constraint.of(LinearForm.dense(2, -1, -1), Range.NATURAL, Origin.NONE),
            Constraint.of(LinearForm.dense(0, 1, 2), Range.atLeast(large), Origin.NONE),
            Constraint.of(
                LinearForm.dense(0, 2, 1), Range.atLeast(large.shiftLeft(1)), Origin.NONE));
    Program program =
        new Program(
            Collections.nCopies(3, Range.ALL), real, rows, new RealSum(Affine.variable(0), ONE));
    String found = new Referee(program).solve(Tuning.DEFAULT);
    assertTrue(Set.of("stuck", ONE.shiftLeft(40).add(ONE).toString()).contains(found), found);
  }
}
