package org.parikhsmt.javasmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sosy_lab.java_smt.api.SolverContext.ProverOptions.GENERATE_ALL_SAT;
import static org.sosy_lab.java_smt.api.SolverContext.ProverOptions.GENERATE_MODELS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.BasicProverEnvironment.AllSatCallback;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.InterpolatingProverEnvironment;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment.OptStatus;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.Tactic;

/** What programs expect of the solver that Parikh stands in for. */
class ConventionsTest {
  private SolverContext context;
  private FormulaManager manager;
  private IntegerFormulaManager ints;
  private BooleanFormulaManager bools;
  private IntegerFormula x;
  private IntegerFormula y;

  private void open(Solvers replaced, Map<String, String> options) throws Exception {
    context =
        ParikhSolverContext.create(
            Configuration.builder().setOptions(options).build(),
            LogManager.createNullLogManager(),
            ShutdownNotifier.createDummy(),
            replaced);
    manager = context.getFormulaManager();
    ints = manager.getIntegerFormulaManager();
    bools = manager.getBooleanFormulaManager();
    x = ints.makeVariable("x");
    y = ints.makeVariable("y");
  }

  private BooleanFormula read(String formula) {
    return manager.parse("(assert " + formula + ")");
  }

  private boolean implies(BooleanFormula a, BooleanFormula b) throws Exception {
    try (ProverEnvironment prover = context.newProverEnvironment()) {
      return prover.isUnsatWithAssumptions(List.of(a, bools.not(b)));
    }
  }

  private OptimizationProverEnvironment triangle() throws Exception {
    OptimizationProverEnvironment prover =
        context.newOptimizationProverEnvironment(GENERATE_MODELS, GENERATE_ALL_SAT);
    prover.addConstraint(read("(and (>= x 0) (>= y 0) (<= (+ x y) 4))"));
    assertEquals(List.of(0, 1), List.of(prover.maximize(x), prover.maximize(y)));
    return prover;
  }

  @ParameterizedTest
  @CsvSource({
    ", USE, (* x y), (div x y), (mod x 3)",
    ", APPROXIMATE_FALLBACK, (Integer__*_ x y), (Integer__/_ x y), (mod x 3)",
    ", APPROXIMATE_ALWAYS, (Integer__*_ x y), (Integer__/_ x y), (mod x 3)",
    "Z3, APPROXIMATE_FALLBACK, (* x y), (div x y), (mod x 3)",
    "Z3, APPROXIMATE_ALWAYS, (Integer__*_ x y), (Integer__/_ x y), (Integer__%_ x 3)",
    "SMTINTERPOL, APPROXIMATE_FALLBACK, (Integer__*_ x y), (Integer__/_ x y), (mod x 3)"
  })
  void approximations(Solvers replaced, String mode, String product, String quotient, String rest)
      throws Exception {
    open(replaced, Map.of("solver.nonLinearArithmetic", mode));
    assertEquals(product, ints.multiply(x, y).toString());
    assertEquals(quotient, ints.divide(x, y).toString());
    assertEquals(rest, ints.modulo(x, ints.makeNumber(3)).toString());
  }

  @Test
  void aLinearSolverRefusesUnknownDivisorsUnlessItIsNotImitated() throws Exception {
    open(Solvers.SMTINTERPOL, Map.of());
    assertThrows(UnsupportedOperationException.class, () -> ints.divide(x, y));
    open(Solvers.SMTINTERPOL, Map.of("solver.parikh.imitate", "false"));
    assertEquals("(div x y)", ints.divide(x, y).toString());
    assertEquals(Solvers.SMTINTERPOL, context.getSolverName());
  }

  @Test
  void z3HasPartialModelsAndShowsCasts() throws Exception {
    open(Solvers.Z3, Map.of());
    try (ProverEnvironment prover = context.newProverEnvironment(GENERATE_MODELS)) {
      var half =
          manager.getUFManager().declareUF("f", FormulaType.IntegerType, FormulaType.RationalType);
      IntegerFormula call = manager.makeApplication(half, ints.makeNumber(1));
      assertEquals("(f (to_real 1))", call.toString());
      prover.addConstraint(ints.equal(x, call));
      prover.addConstraint(read("(= (f 1.0) 7)"));
      assertFalse(prover.isUnsat());
      assertEquals(BigInteger.valueOf(7), prover.getModel().evaluate(x));
      assertNull(prover.getModel().evaluate(y));
    }
  }

  @ParameterizedTest
  @CsvSource({"Z3, box, 4, 4", "Z3, lex, 4, 0", ", lex, 0, 4"})
  void z3RanksObjectivesByItsOwnOption(Solvers replaced, String mode, int modelOfX, int bestY)
      throws Exception {
    open(replaced, Map.of("solver.z3.objectivePrioritizationMode", mode));
    try (OptimizationProverEnvironment prover = triangle()) {
      assertEquals(OptStatus.OPT, prover.check());
      assertEquals(BigInteger.valueOf(modelOfX), prover.getModel().evaluate(x));
      assertEquals(Rational.of(bestY), prover.upper(1, Rational.ZERO).orElseThrow());
    }
  }

  @Test
  void anOptimumEndsWithItsConstraints() throws Exception {
    open(null, Map.of());
    try (OptimizationProverEnvironment prover = triangle()) {
      prover.push(read("(< x 2)"));
      assertEquals(OptStatus.OPT, prover.check());
      prover.pop();
      assertThrows(IllegalStateException.class, () -> prover.upper(0, Rational.ZERO));
      assertEquals(OptStatus.OPT, prover.check());
      prover.addConstraint(read("(> x 9)"));
      assertThrows(IllegalStateException.class, () -> prover.lower(0, Rational.ZERO));
      assertEquals(OptStatus.UNSAT, prover.check());
      assertThrows(IllegalStateException.class, () -> prover.upper(0, Rational.ZERO));
    }
  }

  @Test
  void allSatIgnoresAParetoFront() throws Exception {
    open(Solvers.Z3, Map.of("solver.z3.objectivePrioritizationMode", "pareto"));
    List<List<BooleanFormula>> found = new ArrayList<>();
    AllSatCallback<Integer> counter =
        new AllSatCallback<>() {
          @Override
          public void apply(List<BooleanFormula> assignment) {
            found.add(assignment);
          }

          @Override
          public Integer getResult() {
            return found.size();
          }
        };
    try (OptimizationProverEnvironment prover = triangle()) {
      assertEquals(OptStatus.OPT, prover.check());
      assertEquals(4, prover.allSat(counter, List.of(read("(= x 0)"), read("(= y 0)"))));
    }
  }

  @Test
  void binaryInterpolantsOfOnePathFormASequence() throws Exception {
    open(null, Map.of());
    checkPath(context.newProverEnvironmentWithInterpolation());
  }

  private <T> void checkPath(InterpolatingProverEnvironment<T> prover) throws Exception {
    BooleanFormula active = bools.makeVariable("active");
    BooleanFormula step = read("(and (< x 1000) (= y (+ x 1)))");
    T first = prover.addConstraint(read("(=> active (= x 0))"));
    T second = prover.addConstraint(step);
    prover.addConstraint(read("(> y 1000)"));
    assertTrue(prover.isUnsatWithAssumptions(List.of(active)));
    BooleanFormula before = prover.getInterpolant(List.of(first));
    BooleanFormula after = prover.getInterpolant(List.of(first, second));
    assertTrue(implies(bools.and(before, step), after), before + " " + after);
    assertTrue(implies(after, read("(<= y 1000)")));
    assertFalse(manager.extractVariables(before).containsKey("active"));
  }

  @Test
  void clausesImplyTheFormulaAndKeepItsModels() throws Exception {
    open(Solvers.Z3, Map.of());
    BooleanFormula formula = read("(or (and (> x 0) (> y 0)) (not (or (> x (- 5)) (= y 2))))");
    BooleanFormula clauses = manager.applyTactic(formula, Tactic.TSEITIN_CNF);
    for (BooleanFormula clause : bools.toConjunctionArgs(clauses, true)) {
      assertFalse(clause.toString().contains("and"), clause.toString());
    }
    assertTrue(implies(clauses, formula));
    assertFalse(implies(clauses, read("(> x 0)")));
    assertFalse(implies(clauses, read("(< x 0)")));
  }

  @Test
  void versionSixKeepsOnlyWhatAScriptStates() {
    assertEquals(
        "             (declare-const |)| Int)\n       ; (pop)\n(assert true)      ",
        FormulaText.sanitised(
            "(set-logic A)(declare-const |)| Int)\n(f \")\")" + "; (pop)\n(assert true)(exit)"));
    for (String text : List.of("(push 1)", "(exit)(assert true)", "(assert true)(set-logic A)")) {
      assertThrows(IllegalArgumentException.class, () -> FormulaText.sanitised(text), text);
    }
  }
}
