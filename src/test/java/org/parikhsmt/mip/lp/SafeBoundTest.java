package org.parikhsmt.mip.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.mip.RandomPrograms;
import org.parikhsmt.mip.program.NodeBounds;
import org.parikhsmt.mip.program.Program;
import org.parikhsmt.term.Rational;

class SafeBoundTest {
  private final Budget budget = Budget.unlimited();

  @Test
  void isTightAtTheOptimumAndTrueWhateverTheMultipliers() {
    Random random = new Random(1);
    int solved = 0;
    for (int trial = 0; trial < 400; trial++) {
      Program program = RandomPrograms.general(random, 4, 0);
      DualSimplex simplex = RandomPrograms.relaxation(program, budget);
      NodeBounds box = new NodeBounds(program, budget);
      if (simplex.solve(Double.POSITIVE_INFINITY) == DualSimplex.End.OPTIMAL) {
        solved++;
        Rational least = ExactOptimum.of(simplex, budget).cost();
        assertEquals(
            least.toDouble(),
            SafeBound.ofCost(simplex, box.lower, box.upper, budget).value(),
            1e-6);
        for (int noise = 0; noise < 5; noise++) {
          assertTrue(
              Rational.of(SafeBound.ofCost(simplex, box.lower, box.upper, budget).value())
                      .compareTo(least)
                  <= 0);
          Arrays.setAll(
              simplex.basis.reduced, k -> simplex.basis.reduced[k] + random.nextGaussian());
        }
      }
    }
    assertTrue(solved > 100, "only " + solved + " relaxations had a solution");
  }

  @Test
  void refutesExactlyWhatHasNoSolution() {
    Random random = new Random(2);
    int refuted = 0;
    for (int trial = 0; trial < 600; trial++) {
      Program program = RandomPrograms.general(random, 4, 0);
      DualSimplex simplex = RandomPrograms.relaxation(program, budget);
      NodeBounds box = new NodeBounds(program, budget);
      boolean infeasible = simplex.solve(Double.POSITIVE_INFINITY) == DualSimplex.End.INFEASIBLE;
      boolean refutes = false;
      for (simplex.blocked = 0; simplex.blocked < simplex.lp.m(); simplex.blocked++) {
        refutes |= SafeBound.refutes(simplex, box.lower, box.upper, budget);
      }
      assertEquals(infeasible, refutes);
      assertTrue(!refutes || RandomPrograms.outcome(program).equals("infeasible"));
      refuted += refutes ? 1 : 0;
    }
    assertTrue(refuted > 10, "only " + refuted + " were refuted");
  }
}
