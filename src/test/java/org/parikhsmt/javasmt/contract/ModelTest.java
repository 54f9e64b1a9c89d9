package org.parikhsmt.javasmt.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sosy_lab.java_smt.api.SolverContext.ProverOptions.GENERATE_MODELS;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Evaluator;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.Model.ValueAssignment;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.ProverEnvironment;

class ModelTest extends Contract {
  private ProverEnvironment solved() throws Exception {
    ProverEnvironment prover = context.newProverEnvironment(GENERATE_MODELS);
    prover.push(bools.and(is(ints.add(x, y), 1), is(ints.subtract(x, y), 7), p, bools.not(q)));
    assertFalse(prover.isUnsat());
    return prover;
  }

  @Test
  void aModelEvaluatesAnyTerm() throws Exception {
    try (ProverEnvironment prover = solved();
        Model model = prover.getModel()) {
      assertEquals(BigInteger.valueOf(-3), model.evaluate(y));
      assertEquals(BigInteger.valueOf(-2), model.evaluate(ints.divide(y, number(2))));
      assertEquals(true, model.evaluate(bools.and(p, ints.lessThan(y, x))));
      assertEquals(BigInteger.valueOf(4), model.evaluate((Formula) x));
      assertEquals(number(4), model.eval(x));
      assertTrue(bools.isFalse(model.eval(q)));
    }
  }

  @Test
  void anEvaluatorDoesToo() throws Exception {
    try (ProverEnvironment prover = solved();
        Evaluator evaluator = prover.getEvaluator()) {
      assertEquals(BigInteger.ONE, evaluator.evaluate(ints.add(x, y)));
    }
  }

  @Test
  void assignmentsDescribeTheModel() throws Exception {
    try (ProverEnvironment prover = solved()) {
      List<ValueAssignment> all = prover.getModelAssignments();
      assertEquals(
          Map.of("x", BigInteger.valueOf(4), "y", BigInteger.valueOf(-3), "p", true, "q", false),
          all.stream()
              .collect(Collectors.toMap(ValueAssignment::getName, ValueAssignment::getValue)));
      assertEquals(
          Set.of(x, y, p, q),
          all.stream().map(ValueAssignment::getKey).collect(Collectors.toSet()));
      assertEquivalent(
          bools.and(is(x, 4), is(y, -3), p, bools.not(q)),
          all.stream().map(ValueAssignment::getAssignmentAsFormula).collect(bools.toConjunction()));
    }
  }

  @Test
  void aModelSurvivesLaterChangesOfTheStack() throws Exception {
    try (ProverEnvironment prover = solved();
        Model model = prover.getModel()) {
      prover.pop();
      prover.push(is(x, 100));
      assertFalse(prover.isUnsat());
      assertEquals(BigInteger.valueOf(4), model.evaluate(x));
    }
  }

  @Test
  void absentVariablesAreZeroOrFalse() throws Exception {
    IntegerFormula absent = ints.makeVariable("absent");
    BooleanFormula unused = bools.makeVariable("unused");
    try (ProverEnvironment prover = solved();
        Model model = prover.getModel()) {
      // JavaSMT also lets a backend say null for "any value will do", and Z3 does.
      assertEquals(
          BigInteger.ZERO, Optional.ofNullable(model.evaluate(absent)).orElse(BigInteger.ZERO));
      assertNotEquals(true, model.evaluate(unused));
    }
  }

  @Test
  void modelsMustBeAskedForInAdvance() throws Exception {
    try (ProverEnvironment prover = context.newProverEnvironment()) {
      prover.addConstraint(p);
      assertFalse(prover.isUnsat());
      assertThrows(IllegalStateException.class, prover::getModel);
    }
  }
}
