package org.parikhsmt.javasmt.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sosy_lab.java_smt.api.SolverContext.ProverOptions.GENERATE_ALL_SAT;
import static org.sosy_lab.java_smt.api.SolverContext.ProverOptions.GENERATE_MODELS;
import static org.sosy_lab.java_smt.api.SolverContext.ProverOptions.GENERATE_UNSAT_CORE;
import static org.sosy_lab.java_smt.api.SolverContext.ProverOptions.GENERATE_UNSAT_CORE_OVER_ASSUMPTIONS;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.sosy_lab.java_smt.api.BasicProverEnvironment.AllSatCallback;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.ProverEnvironment;

class ProverTest extends Contract {
  @Test
  void popRestoresTheStack() throws Exception {
    try (ProverEnvironment prover = context.newProverEnvironment()) {
      assertFalse(prover.isUnsat());
      prover.addConstraint(ints.lessThan(x, y));
      prover.push(is(x, 1));
      prover.push(is(y, 1));
      assertEquals(2, prover.size());
      assertTrue(prover.isUnsat());
      prover.pop();
      assertFalse(prover.isUnsat());
      prover.pop();
      prover.addConstraint(is(y, 1));
      assertEquals(0, prover.size());
      assertFalse(prover.isUnsat());
      assertThrows(IllegalStateException.class, prover::pop);
    }
  }

  @Test
  void aClosedProverRefusesAllButClose() {
    ProverEnvironment prover = context.newProverEnvironment(GENERATE_MODELS, GENERATE_UNSAT_CORE);
    prover.close();
    prover.close();
    for (Executable use :
        List.<Executable>of(
            prover::push,
            prover::pop,
            prover::size,
            prover::isUnsat,
            prover::getModel,
            prover::getUnsatCore,
            () -> prover.addConstraint(p))) {
      assertThrows(IllegalStateException.class, use);
    }
  }

  @Test
  void proversAreIndependent() throws Exception {
    try (ProverEnvironment first = context.newProverEnvironment();
        ProverEnvironment second = context.newProverEnvironment()) {
      first.push(is(x, 1));
      second.push(is(x, 2));
      assertFalse(first.isUnsat());
      assertFalse(second.isUnsat());
      first.addConstraint(is(x, 2));
      second.pop();
      assertTrue(first.isUnsat());
      assertFalse(second.isUnsat());
    }
  }

  @Test
  void aCoreHoldsTheOriginalFormulas() throws Exception {
    BooleanFormula range = bools.and(ints.lessThan(number(0), x), ints.lessThan(x, number(3)));
    BooleanFormula multiple = ints.equal(x, ints.multiply(number(3), y));
    try (ProverEnvironment prover = context.newProverEnvironment(GENERATE_UNSAT_CORE)) {
      prover.addConstraint(bools.or(p, q));
      prover.push(range);
      prover.push(multiple);
      assertTrue(prover.isUnsat());
      assertEquals(Set.of(range, multiple), Set.copyOf(prover.getUnsatCore()));
    }
  }

  @Test
  void coresMustBeAskedForInAdvance() throws Exception {
    try (ProverEnvironment prover = context.newProverEnvironment()) {
      prover.addConstraint(bools.makeFalse());
      assertTrue(prover.isUnsat());
      assertThrows(IllegalStateException.class, prover::getUnsatCore);
      assertThrows(IllegalStateException.class, () -> prover.unsatCoreOverAssumptions(List.of(p)));
    }
  }

  @Test
  void assumptionsDoNotPersist() throws Exception {
    try (ProverEnvironment prover = context.newProverEnvironment()) {
      prover.addConstraint(bools.implication(p, is(x, 1)));
      prover.addConstraint(bools.implication(q, is(x, 2)));
      assertTrue(prover.isUnsatWithAssumptions(List.of(p, q)));
      assertFalse(prover.isUnsatWithAssumptions(List.of(p, bools.not(q))));
      assertFalse(prover.isUnsatWithAssumptions(List.of(q)));
      assertFalse(prover.isUnsat());
      assertEquals(0, prover.size());
    }
  }

  @Test
  void aCoreOverAssumptionsNamesOnlyAssumptions() throws Exception {
    try (ProverEnvironment prover =
        context.newProverEnvironment(GENERATE_UNSAT_CORE_OVER_ASSUMPTIONS)) {
      prover.addConstraint(bools.implication(p, is(x, 1)));
      prover.addConstraint(bools.or(q, is(x, 2)));
      List<BooleanFormula> assumptions = List.of(bools.makeVariable("r"), p, bools.not(q));
      assertEquals(
          Set.of(p, bools.not(q)),
          Set.copyOf(prover.unsatCoreOverAssumptions(assumptions).orElseThrow()));
    }
  }

  @Test
  void allSatListsEachAssignmentOnce() throws Exception {
    try (ProverEnvironment prover = context.newProverEnvironment(GENERATE_ALL_SAT)) {
      prover.addConstraint(bools.equivalence(p, ints.lessThan(x, number(5))));
      prover.addConstraint(bools.equivalence(q, ints.lessThan(x, number(3))));
      prover.push();
      List<Set<BooleanFormula>> found = prover.allSat(new Collector(), List.of(p, q));
      assertEquals(3, found.size());
      assertEquals(
          Set.of(Set.of(p, q), Set.of(p, bools.not(q)), Set.of(bools.not(p), bools.not(q))),
          Set.copyOf(found));
      assertEquals(1, prover.size());
      prover.pop();
      assertFalse(prover.isUnsat());
      prover.addConstraint(bools.and(q, bools.not(p)));
      assertEquals(List.of(), prover.allSat(new Collector(), List.of(p, q)));
    }
  }

  @Test
  void statisticsFollowACheck() throws Exception {
    try (ProverEnvironment prover = context.newProverEnvironment()) {
      prover.addConstraint(everything());
      assertFalse(prover.isUnsat());
      assertFalse(prover.getStatistics().isEmpty());
    }
  }

  private static final class Collector implements AllSatCallback<List<Set<BooleanFormula>>> {
    private final List<Set<BooleanFormula>> found = new ArrayList<>();

    @Override
    public void apply(List<BooleanFormula> literals) {
      found.add(Set.copyOf(literals));
    }

    @Override
    public List<Set<BooleanFormula>> getResult() {
      return found;
    }
  }
}
