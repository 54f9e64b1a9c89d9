package org.parikhsmt.integer;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.parikhsmt.Engine;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Halfspace;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Value;
import org.parikhsmt.tuning.Tuning;

class MixedSystemTest {
  private static final int INTEGERS = 2;

  /** The third variable is the real. */
  private static Feasibility decide(List<Halfspace> sides, Tuning tuning) {
    List<Constraint> whole =
        sides.stream()
            .filter(side -> side.form().coefficientOf(INTEGERS).signum() == 0)
            .map(Halfspace::overIntegers)
            .toList();
    List<Halfspace> mixed =
        sides.stream().filter(side -> side.form().coefficientOf(INTEGERS).signum() != 0).toList();
    return new MixedSystem(new LinearSystem(INTEGERS + 1, whole), mixed, v -> v == INTEGERS)
        .decide(
            new Query(
                Engine.AUTO,
                Settings.ALL_SEARCHES,
                1,
                Budget.unlimited().with(tuning),
                new Counters()));
  }

  private static boolean holds(List<Halfspace> sides, Rational... point) {
    for (Halfspace side : sides) {
      Rational excess = Rational.of(side.excess().constant());
      for (int v = 0; v < point.length; v++) {
        excess = excess.plus(point[v].times(Rational.of(side.form().coefficientOf(v))));
      }
      if (excess.signum() >= (side.isStrict() ? 0 : 1)) {
        return false;
      }
    }
    return true;
  }

  /** The real's coefficients divide 6, so twelfths meet every interval that is not empty. */
  private static boolean hasSolution(List<Halfspace> sides) {
    return IntStream.range(0, 25 * 401)
        .anyMatch(
            i ->
                holds(
                    sides,
                    Rational.of(BigInteger.valueOf(i % 5 - 2)),
                    Rational.of(BigInteger.valueOf(i / 5 % 5 - 2)),
                    Rational.of(BigInteger.valueOf(i / 25 - 200), BigInteger.valueOf(12))));
  }

  @Test
  void itAgreesWithATrialOfEveryPoint() {
    int feasible = 0;
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(seed);
      List<Halfspace> sides = new ArrayList<>();
      for (int i = 0; i < 4; i++) {
        Affine excess =
            Affine.variable(i / 2).times(BigInteger.valueOf(i % 2 * 2L - 1)).plus(TWO.negate());
        sides.add(Halfspace.of(excess, false, Origin.of(i)));
      }
      for (int i = 4; i < 10; i++) {
        Affine excess =
            new Affine(
                LinearForm.dense(random.longs(3, -3, 4).toArray()),
                BigInteger.valueOf(random.nextInt(-3, 3)));
        sides.add(Halfspace.of(excess, random.nextBoolean(), Origin.of(i)));
      }
      Feasibility result = decide(sides, Tuning.random(seed));
      if (result instanceof Feasibility.Feasible found) {
        feasible++;
        BigInteger[] point = found.point();
        assertTrue(
            holds(
                sides,
                Rational.of(point[0]),
                Rational.of(point[1]),
                (Rational) Value.of(Sort.REAL, point[2])));
      } else {
        BitSet blamed = ((Feasibility.Infeasible) result).origin().inputs();
        assertFalse(hasSolution(blamed.stream().mapToObj(sides::get).toList()), "seed " + seed);
      }
    }
    assertTrue(feasible > 20 && feasible < 100, "feasible: " + feasible);
  }

  /** With {@code 0 < r < 1}, {@code 3 x - 3 y = 1 + r} has fractional solutions without end. */
  @Test
  void itEndsWhereBranchingWouldNot() {
    Affine gap = new Affine(LinearForm.dense(3, -3, -1), ONE.negate());
    Affine real = Affine.variable(INTEGERS);
    List<Halfspace> sides =
        List.of(
            Halfspace.of(gap, false, Origin.NONE),
            Halfspace.of(gap.times(ONE.negate()), false, Origin.NONE),
            Halfspace.of(real.times(ONE.negate()), true, Origin.NONE),
            Halfspace.of(real.plus(TWO.negate()), true, Origin.NONE));
    assertInstanceOf(Feasibility.Infeasible.class, decide(sides, Tuning.DEFAULT));
  }
}
