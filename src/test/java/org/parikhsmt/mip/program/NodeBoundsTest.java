package org.parikhsmt.mip.program;

import static java.math.BigInteger.ONE;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.math.Range;

class NodeBoundsTest {
  private static boolean isPossible(Range first, Range sum) {
    Constraint row = Constraint.of(LinearForm.dense(4, 1), sum, Origin.NONE);
    Program program =
        new Program(
            List.of(first, Range.point(ONE)),
            new BitSet(),
            List.of(row),
            new RealSum(Affine.variable(1), ONE));
    return new NodeBounds(program, Budget.unlimited()).propagate();
  }

  @Test
  void aMissingBoundRulesOutNoValueHoweverLarge() {
    for (int bits = 30; bits < 70; bits++) {
      Range above = Range.atLeast(ONE.shiftLeft(bits));
      Range below = Range.atMost(ONE.shiftLeft(bits).negate());
      assertTrue(isPossible(Range.ALL, above), "above, " + bits);
      assertTrue(isPossible(Range.ALL, below), "below, " + bits);
      assertTrue(isPossible(Range.NATURAL, above), "natural, " + bits);
      assertFalse(isPossible(Range.NATURAL, below), "negative, " + bits);
    }
  }
}
