package org.parikhsmt.javasmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sosy_lab.java_smt.api.SolverContext.ProverOptions.GENERATE_ALL_SAT;
import static org.sosy_lab.java_smt.api.SolverContext.ProverOptions.GENERATE_MODELS;
import static org.sosy_lab.java_smt.api.SolverContext.ProverOptions.GENERATE_UNSAT_CORE;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.parikhsmt.Pigeons;
import org.sosy_lab.common.ShutdownManager;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.configuration.InvalidConfigurationException;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.SolverContextFactory;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.BasicProverEnvironment.AllSatCallback;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment.OptStatus;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.api.SolverException;
import org.sosy_lab.java_smt.api.Tactic;

/** What Parikh promises beyond the contract that all backends share. */
class ParikhSolverContextTest {
  private final SolverContext context = ParikhSolverContext.create();
  private final FormulaManager manager = context.getFormulaManager();
  private final BooleanFormulaManager bools = manager.getBooleanFormulaManager();
  private final IntegerFormulaManager ints = manager.getIntegerFormulaManager();
  private final IntegerFormula x = ints.makeVariable("x");
  private final BooleanFormula p = bools.makeVariable("p");

  private static SolverContext configured(Map<String, String> options)
      throws InvalidConfigurationException {
    return ParikhSolverContext.create(
        Configuration.builder().setOptions(options).build(),
        LogManager.createNullLogManager(),
        ShutdownNotifier.createDummy());
  }

  @Test
  void whatLiesOutsideIsRefusedAtConstruction() {
    for (Executable call :
        List.<Executable>of(
            () -> manager.makeVariable(FormulaType.StringType, "s"),
            () ->
                manager
                    .getUFManager()
                    .declareUF("f", FormulaType.StringType, FormulaType.IntegerType),
            context::getSolverName)) {
      assertNotNull(assertThrows(UnsupportedOperationException.class, call).getMessage());
    }
    assertEquals("Parikh " + org.parikhsmt.Solver.version(), context.getVersion());
  }

  @Test
  void productsAndQuotientsAreExact() throws Exception {
    IntegerFormula y = ints.makeVariable("factor");
    try (ProverEnvironment prover = context.newProverEnvironment(GENERATE_MODELS)) {
      prover.addConstraint(ints.equal(ints.multiply(x, y), ints.makeNumber(91)));
      prover.addConstraint(ints.equal(ints.modulo(x, y), ints.makeNumber(6)));
      prover.addConstraint(ints.greaterThan(ints.divide(x, y), ints.makeNumber(0)));
      prover.addConstraint(ints.greaterThan(y, ints.makeNumber(0)));
      assertFalse(prover.isUnsat());
      assertEquals(BigInteger.valueOf(13), prover.getModel().evaluate(x));
      prover.addConstraint(bools.not(ints.equal(y, ints.makeNumber(7))));
      assertTrue(prover.isUnsat());
    }
  }

  @Test
  void oneNameHasOneSort() {
    assertThrows(IllegalArgumentException.class, () -> bools.makeVariable("x"));
    assertThrows(
        IllegalArgumentException.class, () -> manager.parse("(declare-fun x () Bool)(assert x)"));
  }

  @Test
  void fractionsAreRoundedOrRefused() {
    assertEquals(ints.makeNumber(-12), ints.makeNumber(new BigDecimal("-11.5")));
    assertEquals(ints.makeNumber(BigInteger.TWO.pow(70)), ints.makeNumber(0x1p70));
    for (String text : List.of("1/2", "0.5", "twelve", "")) {
      assertThrows(IllegalArgumentException.class, () -> ints.makeNumber(text));
    }
  }

  @Test
  void parsingExpandsDefinitionsAndKeepsAbs() {
    BooleanFormula parsed =
        manager.parse("(define-fun twice ((n Int)) Int (+ n n))(assert (= (twice x) (abs x)))");
    assertEquals("(= (+ x x) (abs x))", parsed.toString());
    assertEquals(bools.makeTrue(), manager.substitute(parsed, Map.of(x, ints.makeNumber(0))));
  }

  @Test
  void formulasOfOtherContextsAreRefused() throws Exception {
    try (SolverContext twin = ParikhSolverContext.create();
        SolverContext z3 = org.parikhsmt.fuzz.Z3.createContext()) {
      for (SolverContext other : List.of(twin, z3)) {
        BooleanFormula foreign =
            other.getFormulaManager().getBooleanFormulaManager().makeVariable("p");
        assertThrows(IllegalArgumentException.class, () -> bools.and(p, foreign));
        assertEquals(p, manager.translateFrom(foreign, other.getFormulaManager()));
      }
    }
  }

  @Test
  void modelsAreTotalAndOutliveTheirProver() throws Exception {
    Model first;
    Model second;
    try (ProverEnvironment prover = context.newProverEnvironment(GENERATE_MODELS)) {
      prover.addConstraint(p);
      assertFalse(prover.isUnsat());
      first = prover.getModel();
      second = prover.getModel();
    }
    first.close();
    assertThrows(IllegalStateException.class, () -> first.evaluate(p));
    assertEquals(true, second.evaluate(p));
    assertEquals(BigInteger.ZERO, second.evaluate(x));
    assertEquals(false, second.evaluate(bools.makeVariable("absent")));
  }

  @Test
  void noAnswerIsHandedOutOnceItIsStale() throws Exception {
    try (ProverEnvironment prover =
        context.newProverEnvironment(GENERATE_MODELS, GENERATE_UNSAT_CORE)) {
      assertThrows(IllegalStateException.class, prover::getModel);
      prover.addConstraint(p);
      assertFalse(prover.isUnsat());
      assertThrows(IllegalStateException.class, prover::getUnsatCore);
      prover.push(bools.not(p));
      assertThrows(IllegalStateException.class, prover::getModel);
      assertTrue(prover.isUnsat());
      prover.pop();
      assertThrows(IllegalStateException.class, prover::getUnsatCore);
    }
  }

  @Test
  void allSatRestoresTheStackWhenTheCallbackThrows() throws Exception {
    AllSatCallback<String> failing =
        new AllSatCallback<>() {
          @Override
          public void apply(List<BooleanFormula> model) {
            throw new ArithmeticException();
          }

          @Override
          public String getResult() {
            return "";
          }
        };
    try (ProverEnvironment prover = context.newProverEnvironment(GENERATE_ALL_SAT)) {
      assertThrows(ArithmeticException.class, () -> prover.allSat(failing, List.of(p)));
      assertEquals(0, prover.size());
    }
  }

  @Test
  void negationNormalFormHandlesConstantsAndDepth() throws Exception {
    BooleanFormula formula = bools.not(bools.xor(bools.makeTrue(), bools.makeTrue()));
    assertEquals(bools.makeTrue(), manager.applyTactic(formula, Tactic.NNF));
    BooleanFormula expected = p;
    BooleanFormula negated = bools.not(p);
    for (int i = 0; i < 10_000; i++) {
      BooleanFormula atom = bools.makeVariable("a" + i);
      expected = bools.or(expected, bools.not(atom));
      negated = bools.and(negated, atom);
    }
    assertEquals(expected, manager.applyTactic(bools.not(negated), Tactic.NNF));
  }

  @Test
  void closingTheContextEndsItsProvers() {
    ProverEnvironment prover = context.newProverEnvironment();
    context.close();
    context.close();
    assertThrows(IllegalStateException.class, prover::isUnsat);
    assertThrows(IllegalStateException.class, context::newProverEnvironment);
    prover.close();
  }

  @Test
  void anInterruptedThreadGetsAnInterruptedException() throws Exception {
    try (ProverEnvironment prover = context.newProverEnvironment()) {
      Thread.currentThread().interrupt();
      assertThrows(InterruptedException.class, prover::isUnsat);
      assertFalse(prover.isUnsat());
    }
  }

  @Test
  void aShutdownAlsoStopsLaterChecks() throws Exception {
    ShutdownManager shutdown = ShutdownManager.create();
    try (SolverContext own =
            ParikhSolverContext.create(
                Configuration.defaultConfiguration(),
                LogManager.createNullLogManager(),
                shutdown.getNotifier());
        ProverEnvironment prover = own.newProverEnvironment()) {
      shutdown.requestShutdown("enough");
      assertEquals(
          "enough", assertThrows(InterruptedException.class, prover::isUnsat).getMessage());
    }
  }

  @Test
  void aTimeoutIsASolverException() throws Exception {
    try (SolverContext limited = configured(Map.of("solver.parikh.timeout", "200ms"));
        ProverEnvironment prover = limited.newProverEnvironment()) {
      prover.push(limited.getFormulaManager().parse(Pigeons.script()));
      assertTrue(
          assertThrows(SolverException.class, prover::isUnsat).getMessage().contains("timeout"));
      assertEquals("1", limited.getStatistics().get("checks"));
    }
  }

  @Test
  void theEngineComesFromTheConfiguration() throws Exception {
    Set<String> steps = new HashSet<>();
    for (String engine : List.of("auto", "reference")) {
      try (SolverContext own = configured(Map.of("solver.parikh.engine", engine));
          ProverEnvironment prover = own.newProverEnvironment()) {
        prover.addConstraint(
            own.getFormulaManager().parse("(declare-const x Int)(assert (= x 2))"));
        assertFalse(prover.isUnsat());
        steps.add(prover.getStatistics().get("settled-by"));
      }
    }
    assertEquals(2, steps.size(), steps::toString);
  }

  @ParameterizedTest
  @CsvSource({"engine,guess", "timeout,-1", "timeout,soon", "memory,-1", "threads,0"})
  void badOptionsAreRefused(String name, String value) {
    assertThrows(
        InvalidConfigurationException.class,
        () -> configured(Map.of("solver.parikh." + name, value)));
  }

  @ParameterizedTest
  @CsvSource({"useLogger,Logging", "synchronize,Synchronized", "collectStatistics,Statistics"})
  void theWrappersOfJavaSmtWork(String option, String wrapper) throws Exception {
    try (SolverContext own = configured(Map.of("solver." + option, "true"));
        ProverEnvironment prover = own.newProverEnvironment(GENERATE_MODELS)) {
      assertEquals(wrapper + "SolverContext", own.getClass().getSimpleName());
      prover.push(own.getFormulaManager().parse("(declare-const x Int)(assert (= (* 3 x) 12))"));
      assertFalse(prover.isUnsat());
      assertEquals("[x: 4]", prover.getModelAssignments().toString());
    }
  }

  @Test
  void optimises() throws Exception {
    try (SolverContext context = ParikhSolverContext.create();
        var prover = context.newOptimizationProverEnvironment(ProverOptions.GENERATE_MODELS)) {
      var ints = context.getFormulaManager().getIntegerFormulaManager();
      var x = ints.makeVariable("x");
      prover.addConstraint(ints.lessThan(x, ints.makeNumber(10)));
      int least = prover.minimize(x);
      int most = prover.maximize(x);
      assertEquals(OptStatus.OPT, prover.check());
      assertEquals(Optional.empty(), prover.lower(least, Rational.ZERO));
      assertEquals(Optional.of(Rational.of(9)), prover.upper(most, Rational.ZERO));
      assertEquals(BigInteger.valueOf(9), prover.getModel().evaluate(x));
      prover.push(ints.greaterThan(x, ints.makeNumber(9)));
      assertEquals(OptStatus.UNSAT, prover.check());
      assertThrows(IllegalStateException.class, prover::getModel);
      assertThrows(IllegalArgumentException.class, () -> prover.minimize(ints.equal(x, x)));
      assertThrows(IllegalArgumentException.class, () -> prover.upper(7, Rational.ZERO));
    }
  }

  @Test
  void aProductCanStandAsAFunction() throws Exception {
    Configuration config =
        Configuration.builder()
            .setOption("solver.nonLinearArithmetic", "APPROXIMATE_FALLBACK")
            .build();
    try (SolverContext context =
            ParikhSolverContext.create(
                config, LogManager.createNullLogManager(), ShutdownNotifier.createDummy());
        var prover = context.newProverEnvironment(ProverOptions.GENERATE_MODELS)) {
      var ints = context.getFormulaManager().getIntegerFormulaManager();
      var x = ints.makeVariable("x");
      var two = ints.makeNumber(2);
      var square = ints.multiply(x, x);
      prover.addConstraint(ints.equal(ints.multiply(two, x), ints.makeNumber(6)));
      prover.addConstraint(ints.equal(square, two));
      assertFalse(prover.isUnsat());
      assertEquals(
          Set.of("x", "Integer__*_"),
          context.getFormulaManager().extractVariablesAndUFs(square).keySet());
      var value = prover.getModel().asList().get(1);
      assertEquals(
          "Integer__*_ [3, 3] 2",
          value.getName() + " " + value.getArgumentsInterpretation() + " " + value.getValue());
      var same = ints.subtract(ints.makeNumber(6), x);
      prover.addConstraint(ints.greaterThan(ints.multiply(x, same), two));
      assertTrue(prover.isUnsat());
    }
  }

  @Test
  void statisticsAccumulateAndOutliveTheProver() throws Exception {
    ProverEnvironment prover = ParikhSolverContext.create().newProverEnvironment();
    assertFalse(prover.isUnsat());
    assertFalse(prover.isUnsat());
    prover.close();
    assertEquals("2", prover.getStatistics().get("checks"));
  }

  @Test
  void theMethodsOfVersionSix() {
    Manager manager = (Manager) ParikhSolverContext.create().getFormulaManager();
    List<BooleanFormula> parsed =
        manager.parseAll(
            "(declare-const x Int)(declare-const y Int)(assert (< x y))(assert (> x 0))");
    assertEquals("[(< x y), (> x 0)]", parsed.toString());
    List<Formula> three =
        Stream.of("x", "y", "z")
            .<Formula>map(manager.getIntegerFormulaManager()::makeVariable)
            .toList();
    assertEquals("(and (= x y) (= y z))", manager.makeEqual(three).toString());
    assertEquals("(distinct x y z)", manager.makeDistinct(three).toString());
    assertEquals(
        "true true",
        manager.makeEqual(List.of()) + " " + manager.makeDistinct(three.subList(0, 1)));
    assertThrows(
        IllegalArgumentException.class,
        () -> manager.makeEqual(List.of(three.get(0), parsed.get(0))));
  }

  @Test
  void aProductWithAChoiceOfConstantsIsLinear() {
    FormulaManager manager = ParikhSolverContext.create().getFormulaManager();
    IntegerFormulaManager ints = manager.getIntegerFormulaManager();
    BooleanFormulaManager bools = manager.getBooleanFormulaManager();
    IntegerFormula product =
        ints.multiply(
            ints.makeVariable("x"),
            bools.ifThenElse(bools.makeVariable("p"), ints.makeNumber(3), ints.makeNumber(2)));
    assertEquals("(ite p (* 3 x) (* 2 x))", product.toString());
  }

  @Test
  void debugModeCatchesAnotherThread() throws Exception {
    Configuration config =
        Configuration.builder()
            .setOption("solver.useDebugMode", "true")
            .setOption("solver.debugMode.threadLocal", "true")
            .build();
    SolverContext context =
        ParikhSolverContext.create(
            config, LogManager.createNullLogManager(), ShutdownNotifier.createDummy());
    assertTrue(context.getVersion().startsWith("Parikh"));
    assertInstanceOf(
        IllegalStateException.class,
        java.util.concurrent.CompletableFuture.supplyAsync(
                context::getVersion, task -> new Thread(task).start())
            .handle((version, e) -> e.getCause())
            .get());
  }

  @Test
  void namesAreEscapedAsByTheOtherBackends() throws Exception {
    FormulaManager own = ParikhSolverContext.create().getFormulaManager();
    FormulaManager other =
        SolverContextFactory.createSolverContext(Solvers.SMTINTERPOL).getFormulaManager();
    for (String name :
        List.of("", "x", "<=", "select", "$and", "a|b\\c$pipe$$", "assert", "$", "!")) {
      assertEquals(other.isValidName(name), own.isValidName(name), name);
      assertEquals(other.escape(name), own.escape(name));
      assertEquals(name, own.unescape(own.escape(name)));
    }
  }

  @Test
  void aDeclaredSortIsRefusedWhenItIsParsed() {
    try (SolverContext own = ParikhSolverContext.create()) {
      assertThrows(
          IllegalArgumentException.class,
          () ->
              own.getFormulaManager()
                  .parse("(declare-sort U 0)(declare-const u U)(assert (= u u))"));
    }
  }
}
