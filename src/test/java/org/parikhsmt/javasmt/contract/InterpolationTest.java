package org.parikhsmt.javasmt.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.InterpolatingProverEnvironment;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;

class InterpolationTest extends Contract {
  private InterpolatingProverEnvironment<Object> prover;

  @BeforeEach
  @SuppressWarnings("unchecked") // Only its own handles go back to it.
  void openProver() {
    assumeTrue(backend != Backend.Z3, "it does not interpolate");
    prover =
        (InterpolatingProverEnvironment<Object>) context.newProverEnvironmentWithInterpolation();
  }

  @Test
  void allOtherAssertionsAreTheSecondPart() throws Exception {
    Object a = prover.addConstraint(bools.and(is(y, 1), ints.equal(x, y)));
    Object b = prover.addConstraint(bools.not(is(x, 1)));
    assertTrue(prover.isUnsat());
    assertEquivalent(is(x, 1), prover.getInterpolant(List.of(a)));
    assertEquivalent(bools.not(is(x, 1)), prover.getInterpolant(List.of(b)));
    assertEquivalent(bools.makeTrue(), prover.getInterpolant(List.of()));
    assertEquivalent(bools.makeFalse(), prover.getInterpolant(List.of(a, b)));
  }

  @Test
  void sequencesAndTreesTakeTheirPartsInAnyOrder() throws Exception {
    IntegerFormula z = ints.makeVariable("z");
    Object sum = prover.addConstraint(ints.greaterThan(ints.add(x, y), z));
    Object left = prover.addConstraint(ints.lessOrEquals(x, number(1)));
    Object right = prover.addConstraint(ints.lessOrEquals(y, number(2)));
    Object top = prover.addConstraint(ints.greaterOrEquals(z, number(3)));
    assertTrue(prover.isUnsat());
    List<List<Object>> parts = List.of(List.of(left), List.of(right), List.of(sum), List.of(top));
    List<BooleanFormula> tree = prover.getTreeInterpolants(parts, new int[] {0, 1, 0, 0});
    assertEquivalent(ints.lessOrEquals(x, number(1)), tree.get(0));
    assertEquivalent(ints.lessOrEquals(y, number(2)), tree.get(1));
    assertEquivalent(ints.lessOrEquals(z, number(2)), tree.get(2));
    assertEquivalent(tree.get(2), prover.getSeqInterpolants(parts).get(2));
    assertEquals(List.of(), prover.getSeqInterpolants(List.of(List.of(sum, left, right, top))));
  }

  @Test
  void badRequestsAreRefused() throws Exception {
    assumeTrue(backend == Backend.PARIKH);
    Object a = prover.addConstraint(p);
    Object popped = prover.push(q);
    prover.pop();
    assertThrows(IllegalStateException.class, () -> prover.getInterpolant(List.of(a)));
    Object b = prover.addConstraint(bools.not(p));
    assertTrue(prover.isUnsat());
    List<List<Object>> parts = List.of(List.of(a), List.of(b));
    for (Executable call :
        List.<Executable>of(
            () -> prover.getInterpolant(List.of(popped)),
            () -> prover.getSeqInterpolants(List.of()),
            () -> prover.getTreeInterpolants(parts, new int[] {0}),
            () -> prover.getTreeInterpolants(parts, new int[] {0, 1}),
            () -> prover.getTreeInterpolants(parts, new int[] {1, 0}),
            () -> prover.getTreeInterpolants(parts, new int[] {-1, 0}))) {
      assertThrows(IllegalArgumentException.class, call);
    }
    assertEquals(p, prover.getInterpolant(List.of(a)));
    assertEquals(2, prover.getSeqInterpolants(List.of(List.of(a), List.of(a), List.of(b))).size());
  }
}
