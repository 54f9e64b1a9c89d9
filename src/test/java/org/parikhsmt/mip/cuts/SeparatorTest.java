package org.parikhsmt.mip.cuts;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.mip.RandomPrograms;
import org.parikhsmt.mip.lp.DualSimplex;
import org.parikhsmt.mip.program.Implications;
import org.parikhsmt.mip.program.NodeBounds;
import org.parikhsmt.mip.program.Program;

class SeparatorTest {
  @Test
  void noCutRemovesASolution() {
    int count = 0;
    for (int seed = 0; seed < 500; seed++) {
      Program program = RandomPrograms.any(new Random(seed));
      Budget budget = Budget.unlimited();
      NodeBounds bounds = new NodeBounds(program, budget);
      Implications implications = new Implications(bounds, budget);
      boolean possible = bounds.propagate();
      bounds.commit();
      if (!possible || !implications.probe()) {
        assertEquals("infeasible", RandomPrograms.outcome(program));
        continue;
      }
      DualSimplex simplex = RandomPrograms.relaxation(program, budget);
      IntStream.range(0, program.columns())
          .forEach(j -> simplex.lp.setBounds(j, bounds.lower[j], bounds.upper[j]));
      Separator separator = new Separator(program, simplex, bounds, implications, budget);
      // Later rounds derive cuts from cuts.
      for (int round = 0;
          round < 3 && simplex.solve(Double.POSITIVE_INFINITY) == DualSimplex.End.OPTIMAL;
          round++) {
        List<Constraint> cuts = separator.separate();
        for (Constraint cut : cuts) {
          RealSum room = new RealSum(new Affine(cut.form().negate(), cut.upper()), ONE);
          assertTrue(
              RandomPrograms.minima(program, room).stream()
                  .allMatch(least -> least.orElseThrow().signum() >= 0),
              "seed " + seed);
        }
        separator.exchange(cuts);
        count += cuts.size();
      }
    }
    assertTrue(count > 500, "only " + count + " cuts were found");
  }

  @Test
  void pathsCloseTheGapOfLotSizing() {
    Program program = RandomPrograms.lots(new Random(3), 8);
    Budget budget = Budget.unlimited();
    NodeBounds bounds = new NodeBounds(program, budget);
    DualSimplex simplex = RandomPrograms.relaxation(program, budget);
    Separator separator =
        new Separator(program, simplex, bounds, new Implications(bounds, budget), budget);
    double best =
        RandomPrograms.minima(program, program.cost()).stream()
            .map(Optional::orElseThrow)
            .min(Comparator.naturalOrder())
            .orElseThrow()
            .toDouble();
    simplex.solve(Double.POSITIVE_INFINITY);
    assertTrue(simplex.objective() < 0.7 * best);
    for (int round = 0; round < 10; round++) {
      separator.exchange(separator.separate());
      simplex.solve(Double.POSITIVE_INFINITY);
    }
    assertEquals(best, simplex.objective(), 1e-3);
  }
}
