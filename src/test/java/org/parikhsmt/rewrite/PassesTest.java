package org.parikhsmt.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.tuning.Parameter.DEFINITION_TERMS;
import static org.parikhsmt.tuning.Parameter.RECOVER_ITES;
import static org.parikhsmt.tuning.Parameter.SIMPLEX_SUMS;
import static org.parikhsmt.tuning.Parameter.WORD_BITS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.parikhsmt.TestScripts;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.rewrite.ite.IteElimination;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.RandomFormulas;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.tuning.SearchStyle;
import org.parikhsmt.tuning.Tuning;

/** Each pass alone: what it prints on its shape, and that it keeps verdicts and models. */
class PassesTest {
  private static final String SYMBOLS =
      TestScripts.declare("x", 12, "Int") + TestScripts.declare("p", 4, "Bool");

  private static String rewrite(Function<Workbench, Pass> pass, Tuning tuning, String... facts) {
    Problem problem =
        TestScripts.read(
            SYMBOLS + TestScripts.repeat(facts.length, i -> "(assert " + facts[i] + ")"));
    Workbench bench = new Workbench(problem.exprs(), tuning, SearchStyle.STANDARD);
    return new Rewriter(bench, List.of(pass.apply(bench)))
        .rewrite(new Goal(problem.formulas(), List.of()), Budget.unlimited().with(tuning))
        .toString()
        .strip()
        .replace("\n", "; ");
  }

  private static String rewrite(Function<Workbench, Pass> pass, String... facts) {
    return rewrite(pass, Tuning.DEFAULT, facts);
  }

  @Test
  void conjunctsAreSplitThroughNegationsAndKeptOnce() {
    assertEquals(
        "p0; (not p1); p2; (not p3)",
        rewrite(Conjuncts::new, "(and p0 (not (or p1 (=> p2 p3))))", "p0"));
  }

  @Test
  void twoClausesBecomeAnIte() {
    String[] clauses = {"(=> p0 (= x0 1))", "(or p0 (= (- x0 x1) 0))"};
    assertEquals("(= x0 (ite p0 1 x1))", rewrite(IteRecovery::new, clauses));
    assertEquals(
        String.join("; ", clauses),
        rewrite(IteRecovery::new, Tuning.DEFAULT.with(RECOVER_ITES, 0), clauses));
  }

  @Test
  void aDefinedVariableGoesWithItsFact() {
    assertEquals(
        "(or (> (+ (* 2 x1) 1) 5) (< x2 0))",
        rewrite(
            VariableElimination::new,
            "(= (+ (* 2 x1) 1) x0)",
            "(= p0 (< x2 0))",
            "(or (> x0 5) p0)",
            "p1"));
  }

  @Test
  void aDeclinedDefinitionKeepsItsFact() {
    assertEquals(
        "(= x0 (+ x1 (* 2 x2)))",
        rewrite(
            VariableElimination::new,
            Tuning.DEFAULT.with(DEFINITION_TERMS, 1),
            "(= x0 (+ x1 (* 2 x2)))"));
    assertEquals("(= x0 (abs x0))", rewrite(VariableElimination::new, "(= x0 (abs x0))"));
  }

  @Test
  void aListedDomainBecomesAChoice() {
    assertEquals(
        "(> (ite x0 (ite x0 9 4) 1) x1)",
        rewrite(FiniteDomains::new, "(or (= x0 4) (= 1 x0) (= x0 9))", "(> x0 x1)"));
  }

  @Test
  void twoValuesBecomeAChoice() {
    assertEquals(
        "(>= (ite x0 4 3) 3); (< (ite x0 4 3) 5); (>= x1 0)",
        rewrite(TwoValuedVariables::new, "(>= x0 3)", "(< x0 5)", "(>= x1 0)"));
  }

  @Test
  void distinctAndAbsAreSpeltOut() {
    assertEquals(
        "(and (not (= x0 x1)) (not (= x0 2)) (not (= x1 2)))",
        rewrite(DistinctExpansion::new, "(distinct x0 x1 2)"));
    assertEquals("(= (ite (<= x0 0) (- x0) x0) 2)", rewrite(AbsExpansion::new, "(= (abs x0) 2)"));
  }

  @Test
  void divAndModShareAQuotientUnlessItIsLinear() {
    assertEquals(
        "(= (* (- 1) quotient) (+ x0 (* (- 3) quotient))); (>= (+ x0 (* (- 3) quotient)) 0); (<= (+ x0 (* (- 3) quotient)) 2)",
        rewrite(DivisionRemoval::new, "(= (div x0 (- 3)) (mod x0 3))"));
    assertEquals(
        "(= (+ (* 2 x0) 1) x1)", rewrite(DivisionRemoval::new, "(= (div (+ (* 6 x0) 4) 3) x1)"));
  }

  @Test
  void aComparisonIsPushedIntoTheBranches() {
    assertEquals("(and (not p0) (<= x0 2))", rewrite(IteElimination::new, "(< (ite p0 7 x0) 3)"));
  }

  @Test
  void aSumOfBitsBecomesAThreshold() {
    assertEquals(
        "(>= (+ (ite p0 1 0) (ite p1 1 0) (ite p2 2 0) (ite (not p3) 1 0)) 3)",
        rewrite(
            IteElimination::new,
            Tuning.DEFAULT.with(SIMPLEX_SUMS, 0),
            "(>= (+ (ite p0 1 0) (ite p1 1 0) (ite p2 2 0) (ite p3 0 1)) 3)"));
  }

  @Test
  void equalProductsOfWordsCancel() {
    String left = "(+ (ite p0 1 0) (ite p1 2 0))";
    String right = "(+ (ite p2 1 0) (ite p3 2 0))";
    String fact =
        "(< (+ (ite p0 "
            + right
            + " 0) (ite p1 (* 2 "
            + right
            + ") 0)) (+ (ite p2 "
            + left
            + " 0) (ite p3 (* 2 "
            + left
            + ") 0)))";
    assertEquals("false", rewrite(IteElimination::new, fact));
    assertNotEquals("false", rewrite(IteElimination::new, Tuning.DEFAULT.with(WORD_BITS, 0), fact));
  }

  @Test
  void aVariableOfAnEarlierGoalIsFrozenUntilItsPop() {
    Problem problem = TestScripts.read(SYMBOLS + "(assert (> x0 0))(assert (= x0 5))");
    Workbench bench = new Workbench(problem.exprs(), Tuning.DEFAULT, SearchStyle.STANDARD);
    Rewriter rewriter = new Rewriter(bench, List.of(new VariableElimination(bench)));
    Budget budget = Budget.unlimited();
    Goal definition = new Goal(problem.formulas().subList(1, 2), List.of());
    rewriter.push(budget);
    rewriter.rewrite(new Goal(List.of(), problem.formulas().subList(0, 1)), budget);
    assertEquals(definition, rewriter.rewrite(definition, budget));
    rewriter.pop();
    assertEquals(List.of(), rewriter.rewrite(definition, budget).facts());
  }

  private static final List<Function<Workbench, List<Pass>>> ALONE =
      List.of(
          b -> List.of(new IteRecovery(b)),
          b -> List.of(new VariableElimination(b)),
          b -> List.of(new FiniteDomains(b)),
          b -> List.of(new TwoValuedVariables(b)),
          b -> List.of(new AllDifferents(b)),
          b -> List.of(new DistinctExpansion(b)),
          b -> List.of(new AbsExpansion(b)),
          b -> List.of(new DivisionRemoval(b)),
          b ->
              List.of(
                  new DistinctExpansion(b),
                  new AbsExpansion(b),
                  new DivisionRemoval(b),
                  new IteElimination(b)));

  @Property(tries = 2000, seed = "1")
  void everyPassKeepsTheVerdictAndCarriesModelsBack(@ForAll Random random) {
    RandomFormulas formulas = new RandomFormulas(random);
    Tuning tuning = random.nextBoolean() ? Tuning.DEFAULT : Tuning.random(random.nextLong());
    Budget budget = Budget.unlimited().with(tuning);
    Workbench bench = new Workbench(formulas.exprs, tuning, SearchStyle.STANDARD);
    List<Pass> passes = new ArrayList<>(List.of(new Conjuncts(bench)));
    passes.addAll(ALONE.get(random.nextInt(ALONE.size())).apply(bench));
    Rewriter rewriter = new Rewriter(bench, passes);
    Prover prover = new Prover(formulas.exprs);
    List<Expr> all = new ArrayList<>();
    for (int round = 0; round < 2; round++) {
      List<Expr> facts =
          List.of(
              formulas.shaped(),
              formulas.shaped(),
              round == 0 ? formulas.box() : formulas.formula(2));
      all.addAll(facts);
      Expr assumption = formulas.formula(1);
      Goal result = rewriter.rewrite(new Goal(facts, List.of(assumption)), budget);
      // Tracked formulas are assumptions to the prover's own passes, which so draw nothing from
      // them.
      Stream.of(result.facts(), result.hints(), result.distincts())
          .flatMap(List::stream)
          .forEach(fact -> prover.add(fact, true));
      Verdict verdict =
          prover.check(result.assumptions(), Settings.DEFAULT, Budget.unlimited(), new Counters());
      List<Expr> wanted = Stream.concat(all.stream(), Stream.of(assumption)).toList();
      if (verdict instanceof Verdict.Sat sat) {
        assertTrue(
            wanted.stream()
                .allMatch(
                    new Evaluator(rewriter.model(new HashMap<>(sat.model().values()), budget))
                        ::holds));
      } else {
        assertInstanceOf(Verdict.Unsat.class, verdict);
        assertFalse(formulas.satisfiable(wanted));
      }
    }
  }

  @Test
  void disequalitiesAreGatheredIntoOneDistinct() {
    String result =
        rewrite(
            AllDifferents::new,
            "(>= x0 0)",
            "(<= x0 5)",
            "(= x1 (+ x0 2))",
            "(= x2 (mod x3 4))",
            "(not (= x0 x1))",
            "(distinct (- x2 x0) 1)",
            "(not (= (+ x1 1) x2))");
    assertTrue(result.endsWith("(=> true (distinct x1 x0 (+ x2 (- 1))))"), result);
  }
}
