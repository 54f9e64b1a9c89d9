package org.parikhsmt.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.math.IntList;
import org.parikhsmt.tuning.Parameter;
import org.parikhsmt.tuning.Tuning;

class EliminatedGatesTest {
  private static final int VARIABLES = 12;

  /** Clauses and assumptions keep coming, so variables go and come back. */
  @Test
  void verdictsAndModelsAgreeWithBruteForce() {
    int eliminating = 0;
    for (int seed = 0; seed < 400; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Tuning tuning =
          Tuning.DEFAULT
              .with(Parameter.ELIMINATION_START, random.nextInt(3))
              .with(Parameter.ELIMINATION_GROWTH, 2);
      Cdcl cdcl = new Cdcl(tuning, seed);
      for (int v = 0; v < VARIABLES; v++) {
        cdcl.newGate();
      }
      List<int[]> clauses = new ArrayList<>();
      for (int round = 0; round < 4; round++) {
        cdcl.rewind();
        if (round == 3) {
          cdcl.push();
        }
        for (int i = round == 0 ? 25 : 6; i > 0; i--) {
          clauses.add(random.ints(random.nextInt(5) == 0 ? 2 : 3, 0, 2 * VARIABLES).toArray());
          cdcl.addClause(IntList.of(clauses.get(clauses.size() - 1).clone()));
        }
        int[] assumed = {random.nextInt(2 * VARIABLES)};
        clauses.add(assumed);
        Cdcl.Status status =
            cdcl.search(IntList.of(assumed.clone()), Budget.unlimited(), new Counters());
        eliminating += cdcl.trail().eliminated > 0 ? 1 : 0;
        boolean solvable =
            IntStream.range(0, 1 << VARIABLES)
                .anyMatch(
                    bits ->
                        satisfy(clauses, literal -> (bits >> (literal >> 1) & 1) != (literal & 1)));
        assertEquals(solvable, status == Cdcl.Status.SATISFIABLE, "seed " + seed);
        assertTrue(!solvable || satisfy(clauses, cdcl::holds), "seed " + seed);
        clauses.remove(assumed);
      }
    }
    assertTrue(eliminating > 200);
  }

  private static boolean satisfy(List<int[]> clauses, IntPredicate holds) {
    return clauses.stream().allMatch(clause -> Arrays.stream(clause).anyMatch(holds));
  }
}
