package org.parikhsmt.optimise.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;

class SafeBoundTest {
  private static final int PRECISION = 40;

  private static double bound(SmallProgram program, FloatSimplex lp) {
    SafeBound safe =
        new SafeBound(program.costs(), lp.objective, 1, lp, PRECISION, Budget.unlimited());
    return Math.scalb(safe.least().toBig().doubleValue(), -safe.shift);
  }

  @Test
  void isTightAtTheOptimumAndTrueWhateverTheMultipliers() {
    Random random = new Random(1);
    int solved = 0;
    for (int trial = 0; trial < 400; trial++) {
      SmallProgram program = SmallProgram.random(random);
      FloatSimplex lp = program.relaxation();
      if (lp.solve(Double.POSITIVE_INFINITY) != FloatSimplex.End.OPTIMAL) {
        continue;
      }
      solved++;
      long best =
          program.solutions().stream().mapToLong(program::cost).min().orElse(Long.MAX_VALUE);
      assertEquals(lp.objective.value, bound(program, lp), 1e-6);
      for (int noise = 0; noise < 5; noise++) {
        assertTrue(bound(program, lp) <= (double) best);
        Arrays.setAll(
            lp.objective.entries, j -> lp.objective.entries[j] + 3 * random.nextGaussian());
      }
    }
    assertTrue(solved > 100, "only " + solved + " relaxations had a solution");
  }

  @Test
  void refutesOnlyWhatHasNoSolution() {
    Random random = new Random(2);
    int refuted = 0;
    for (int trial = 0; trial < 400; trial++) {
      SmallProgram program = SmallProgram.random(random);
      FloatSimplex lp = program.relaxation();
      boolean infeasible = lp.solve(Double.POSITIVE_INFINITY) == FloatSimplex.End.INFEASIBLE;
      boolean refutes = false;
      for (FloatSimplex.Line line : lp.lines) {
        for (int sign : new int[] {-1, 1}) {
          refutes |=
              new SafeBound(new long[lp.n], line, sign, lp, PRECISION, Budget.unlimited())
                  .refutes();
        }
      }
      assertEquals(infeasible, refutes);
      assertTrue(!refutes || program.solutions().isEmpty());
      refuted += refutes ? 1 : 0;
    }
    assertTrue(refuted > 10, "only " + refuted + " were refuted");
  }
}
