package org.parikhsmt.quantify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.parikhsmt.TestScripts;
import org.parikhsmt.fuzz.generate.Profile;
import org.parikhsmt.fuzz.script.CommandList;
import org.parikhsmt.fuzz.script.Quantifiers;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.tuning.Tuning;

class QuantifierEliminationTest {
  private static Expr eliminated(Problem problem, Expr formula, Tuning tuning) {
    return QuantifierElimination.simplified(
        new Workshop(
            problem.exprs(), Settings.DEFAULT, Budget.unlimited().with(tuning), new Counters()),
        formula);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (exists ((x Int)) (< a x b));                                        (<= (+ a (* (- 1) b)) (- 2))
          (forall ((x Int)) (=> (> x a) (> x 5)));                             (>= a 5)
          (exists ((x Int)) (= a (* 3 x)));                                    (= (mod a 3) 0)
          (forall ((x Int)) (exists ((y Int)) (> y (+ x a))));                 true
          (exists ((x Int)) (and (<= 0 x 9) (or (= a x) (= a (+ x 5)))));      (and (>= a 0) (<= a 14))
          (forall ((x Int)) (=> (> x (f a)) (> x 0)));                         (>= (f a) 0)
          """)
  void theResultIsShort(String formula, String expected) {
    Problem problem =
        TestScripts.read(
            "(declare-const a Int)(declare-const b Int)(declare-fun f (Int) Int)(assert "
                + formula
                + ")");
    assertEquals(
        expected,
        eliminated(problem, problem.assertions().get(0).written(), Tuning.DEFAULT).toString());
  }

  /** The quantifiers are bounded, so the script with them spelled out says what is right. */
  @Test
  void theResultEqualsTheFormula() {
    for (long seed = 0; seed < 150; seed++) {
      CommandList script = Profile.BOUNDED_QUANTIFIERS.generate(seed).script();
      Problem problem = TestScripts.read(script.text());
      Problem expanded = TestScripts.read(Quantifiers.expanded(script).text());
      Exprs exprs = problem.exprs();
      Map<Expr, Expr> copies = new HashMap<>();
      for (int i = 0; i < problem.constants().size(); i++) {
        copies.put(expanded.constants().get(i), problem.constants().get(i));
      }
      Expr all =
          exprs.apply(
              Op.AND, problem.assertions().stream().map(Problem.Assertion::written).toList());
      Expr result = eliminated(problem, new Lowering(exprs).value(all).term(), Tuning.random(seed));
      assertFalse(result.contains(Trait.QUANTIFIER));
      Prover prover = new Prover(exprs);
      prover.add(
          exprs.apply(
              Op.XOR,
              result,
              exprs.copy(expanded.exprs().apply(Op.AND, expanded.formulas()), copies)),
          false);
      assertInstanceOf(
          Verdict.Unsat.class,
          prover.check(List.of(), Settings.DEFAULT, Budget.unlimited(), new Counters()),
          script::text);
    }
  }
}
