package org.parikhsmt.mip.lp;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TEN;
import static java.math.BigInteger.ZERO;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.math.Range;
import org.parikhsmt.mip.RandomPrograms;
import org.parikhsmt.mip.program.Program;

class ExactOptimumTest {
  private static String solve(Program program) {
    Budget budget = Budget.unlimited();
    ExactOptimum exact = ExactOptimum.of(RandomPrograms.relaxation(program, budget), budget);
    if (exact.kind != ExactOptimum.Kind.OPTIMAL) {
      return exact.kind == ExactOptimum.Kind.RAY
          ? "unbounded"
          : exact.kind.name().toLowerCase(Locale.ROOT);
    }
    assertTrue(RandomPrograms.holds(program, exact.point()));
    return program.cost().valueAt(exact.point()).toString();
  }

  private static void agrees(Program program, int seed) {
    String expected = RandomPrograms.outcome(program);
    String found = solve(program);
    if (!found.equals("unbounded") || !expected.equals("infeasible")) {
      assertEquals(expected, found, "seed " + seed);
    }
  }

  @Test
  void agreesWithTheExactSimplex() {
    for (int seed = 0; seed < 1_500; seed++) {
      agrees(RandomPrograms.general(new Random(seed), 0, 1 + seed % 14), seed);
    }
  }

  /** Each side and each cost moves by a part in 10^25, which decides the ties that doubles see. */
  @Test
  void seesWhatDoublesCannot() {
    BigInteger scale = TEN.pow(25);
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      Program coarse = RandomPrograms.packing(random, 7);
      List<Constraint> rows =
          coarse.rows().stream()
              .map(
                  row ->
                      Constraint.of(
                          row.form().times(scale),
                          Range.atMost(scale.add(BigInteger.valueOf(random.nextInt(9) - 4L))),
                          Origin.NONE))
              .toList();
      BitSet reals = new BitSet();
      reals.set(0, 7);
      LinearForm cost =
          LinearForm.dense(random.longs(7, -3, 4).toArray())
              .plus(scale, LinearForm.dense(-1, -1, -1, -1, -1, -1, -1));
      agrees(
          new Program(coarse.box(), reals, rows, new RealSum(new Affine(cost, ZERO), ONE)), seed);
    }
  }

  @Test
  void findsTheLongFractionsOfADenseSystem() {
    Random random = new Random(1);
    List<Constraint> rows =
        IntStream.range(0, 25)
            .mapToObj(
                i ->
                    Constraint.of(
                        LinearForm.dense(random.longs(25, -999_999, 999_999).toArray()),
                        Range.point(ONE),
                        Origin.NONE))
            .toList();
    BitSet reals = new BitSet();
    reals.set(0, 25);
    Program program =
        new Program(
            Collections.nCopies(25, Range.ALL), reals, rows, new RealSum(Affine.variable(0), ONE));
    assertTrue(solve(program).length() > 250);
    agrees(program, 1);
  }
}
