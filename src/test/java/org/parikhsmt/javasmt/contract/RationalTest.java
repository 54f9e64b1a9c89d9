package org.parikhsmt.javasmt.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.NumeralFormula.RationalFormula;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.RationalFormulaManager;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.visitors.FormulaTransformationVisitor;

class RationalTest extends Contract {
  private RationalFormulaManager reals;
  private RationalFormula r;

  @BeforeEach
  void findTheManager() {
    reals = manager.getRationalFormulaManager();
    r = reals.makeVariable("r");
  }

  @Test
  void aRealLiesBetweenIntegers() throws Exception {
    // Z3 branches for ever unless the integer is fixed.
    BooleanFormula between =
        bools.and(is(x, -4), reals.lessThan(x, r), reals.lessThan(r, ints.add(x, number(1))));
    assertTrue(satisfiable(between));
    assertFalse(satisfiable(between, reals.equal(r, y)));
    assertFalse(satisfiable(between, bools.not(ints.equal(reals.floor(r), x))));
    assertFalse(
        satisfiable(
            reals.greaterOrEquals(r, x), reals.lessOrEquals(r, x), reals.distinct(List.of(r, x))));
  }

  @Test
  void numbersComeInEverySpelling() throws Exception {
    for (RationalFormula half :
        List.of(
            reals.makeNumber(0.5),
            reals.makeNumber("0.5"),
            reals.makeNumber(new BigDecimal("0.50")),
            reals.makeNumber(Rational.of("1/2")),
            reals.divide(reals.makeNumber(BigInteger.ONE), reals.makeNumber(2)))) {
      assertFalse(
          satisfiable(bools.not(reals.equal(reals.sum(List.of(half, half)), reals.makeNumber(1)))));
    }
  }

  @Test
  void modelsGiveRationals() throws Exception {
    RationalFormula image =
        manager.getUFManager().declareAndCallUF("f", FormulaType.RationalType, r);
    try (ProverEnvironment prover =
        context.newProverEnvironment(SolverContext.ProverOptions.GENERATE_MODELS)) {
      prover.addConstraint(
          reals.equal(reals.multiply(reals.makeNumber(3), reals.negate(r)), reals.makeNumber(1)));
      prover.addConstraint(reals.equal(reals.subtract(image, r), reals.makeNumber(1)));
      assertFalse(prover.isUnsat());
      try (var model = prover.getModel()) {
        assertEquals(Rational.of("-1/3"), model.evaluate(r));
        assertEquals(
            Set.of("r=-1/3", "f=2/3"),
            Set.copyOf(
                model.asList().stream()
                    .map(entry -> entry.getName() + "=" + entry.getValue())
                    .toList()));
      }
    }
  }

  @Test
  void formulasSurviveVisitorsAndText() throws Exception {
    BooleanFormula formula =
        reals.greaterThan(
            reals.add(r, reals.makeNumber("0.5")), bools.ifThenElse(p, r, reals.makeNumber(2)));
    assertEquals(Set.of("r", "p"), manager.extractVariables(formula).keySet());
    assertEquals(
        formula,
        manager.transformRecursively(formula, new FormulaTransformationVisitor(manager) {}));
    assertEquivalent(formula, manager.parse(manager.dumpFormula(formula).toString()));
    assertEquivalent(p, manager.substitute(formula, Map.of(r, reals.makeNumber(1))));
  }

  @Test
  void aStrictOptimumIsMissedByTheCallersEpsilon() throws Exception {
    assumeTrue(backend != Backend.SMTINTERPOL);
    try (OptimizationProverEnvironment prover = context.newOptimizationProverEnvironment()) {
      prover.addConstraint(reals.lessThan(r, reals.makeNumber(1)));
      int handle = prover.maximize(r);
      assertEquals(OptimizationProverEnvironment.OptStatus.OPT, prover.check());
      assertEquals(Optional.of(Rational.of("9/10")), prover.upper(handle, Rational.of("1/10")));
    }
  }
}
