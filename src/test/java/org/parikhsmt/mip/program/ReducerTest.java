package org.parikhsmt.mip.program;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TEN;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.math.Range;
import org.parikhsmt.mip.RandomPrograms;

class ReducerTest {
  @Test
  void keepsTheOptimum() {
    int smaller = 0;
    for (int seed = 0; seed < 2_000; seed++) {
      Program program = RandomPrograms.any(new Random(seed));
      Reduced reduced = Reducer.reduce(program, Budget.unlimited());
      assertEquals(
          RandomPrograms.outcome(program),
          reduced == null ? "infeasible" : RandomPrograms.outcome(reduced.program),
          "seed " + seed);
      smaller += reduced != null && reduced.program.columns() < program.columns() ? 1 : 0;
    }
    assertTrue(smaller > 700, "only " + smaller + " programs lost a column");
  }

  @Test
  void propagationShortensRowsThatWouldOverflow() {
    BigInteger huge = TEN.pow(30);
    Constraint row =
        Constraint.of(
            LinearForm.dense(huge, huge.add(ONE)),
            Range.atMost(huge.multiply(TEN).add(huge.shiftRight(1))),
            Origin.NONE);
    NodeBounds bounds =
        new NodeBounds(
            new Program(
                List.of(Range.NATURAL, Range.atLeast(TWO)),
                new BitSet(),
                List.of(row),
                new RealSum(Affine.of(ZERO), ONE)),
            Budget.unlimited());
    assertTrue(bounds.propagate());
    assertArrayEquals(new long[] {8, 10}, bounds.upper);
  }
}
