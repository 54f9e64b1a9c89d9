package org.parikhsmt.optimise.mip;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;

class RoundingCutsTest {
  @Test
  void eachCutRemovesTheFractionalPointAndNoSolution() {
    Random random = new Random(1);
    int cuts = 0;
    for (int trial = 0; trial < 400; trial++) {
      SmallProgram program = SmallProgram.random(random);
      List<double[]> solutions = program.solutions();
      FloatSimplex lp = program.relaxation();
      // Later rounds derive cuts from cuts.
      for (int round = 0;
          round < 3 && lp.solve(Double.POSITIVE_INFINITY) == FloatSimplex.End.OPTIMAL;
          round++) {
        List<WordRow> found =
            RoundingCuts.separate(lp, program.rows().size(), program.box(), Budget.unlimited());
        for (WordRow cut : found) {
          assertTrue(cut.violation(lp.point()) > 0);
          assertTrue(solutions.stream().allMatch(point -> cut.violation(point) <= 0));
        }
        lp.pool.addAll(found);
        cuts += found.size();
      }
    }
    assertTrue(cuts > 300, "only " + cuts + " cuts were found");
  }
}
