package org.parikhsmt.quantify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.tuning.Parameter.DIGIT_KILOBYTES;
import static org.parikhsmt.tuning.Parameter.PERIOD_WINDOW;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.parikhsmt.Engine;
import org.parikhsmt.TestScripts;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.tuning.Tuning;

class PresburgerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          sat;   (forall ((x Int)) (exists ((y Int)) (or (= x (* 2 y)) (= x (+ (* 2 y) 1)))))
          unsat; (forall ((x Int)) (exists ((y Int)) (or (= x (* 3 y)) (= x (+ (* 3 y) 1)))))
          unsat; (exists ((x Int)) (forall ((y Int)) (or (<= x y) (= (mod y 2) 0))))
          sat;   (forall ((x Int)) (= x (+ (* (- 7) (div x (- 7))) (mod x (- 7)))))
          sat;   (forall ((x Int) (y Int)) (<= (abs (+ x y)) (+ (abs x) (abs y))))
          unsat; (forall ((x Int) (y Int)) (< (abs (+ x y)) (+ (abs x) (abs y))))
          sat;   (forall ((p Bool)) (exists ((q Bool)) (xor p q)))
          unsat; (exists ((q Bool)) (forall ((p Bool)) (xor p q)))
          sat;   (forall ((x Int)) (= (ite (exists ((y Int)) (= x (* 2 y))) 0 1) (mod x 2)))
          sat;   (forall ((x Int)) (xor (> x 3) (forall ((y Int)) (=> (> y 3) (> y x)))))
          sat;   (forall ((x Int)) (let ((y x)) (exists ((x Int)) (> x y))))
          unsat; (forall ((x Int)) (or (> x 100000000000000000000) (< x 100000000000000000000)))
          """)
  void eachMethodDecidesASentenceAlone(String verdict, String sentence) {
    for (Settings settings : List.of(Sentences.INSTANTIATION, Sentences.DIGITS, Settings.DEFAULT)) {
      assertEquals(
          verdict, Sentences.decide("(assert " + sentence + ")", settings), settings::toString);
    }
  }

  @Test
  void theLargestUnpayableAmountIsFoundInEveryWay() {
    Settings tables = new Settings(Engine.AUTOMATON, Set.of("digits", "quotient"), 0, 1);
    for (Settings settings : List.of(Sentences.INSTANTIATION, Sentences.DIGITS, tables)) {
      assertEquals("sat [43]", Sentences.decide(Sentences.frobenius(6, 9, 20), settings));
      assertEquals("unsat", Sentences.decide(Sentences.frobenius(6, 9), settings));
    }
  }

  @Test
  void aTableOfResiduesServesManyCoins() {
    Counters counters = new Counters();
    String script = Sentences.frobenius(211, 307, 401, 503);
    assertEquals(
        "sat [4838]", Sentences.decide(script, Settings.DEFAULT, Sentences.EAGER, counters));
    assertTrue(counters.settledBy().matches("digits|automata.*"), counters::settledBy);
  }

  @Test
  void automataReplaceSubformulasWhereTheyCannotReadTheWhole() {
    String script = Sentences.frobenius(61, 97) + "(declare-fun f (Int) Int)(assert (> (f n) n))";
    for (String search : List.of("digits", "quotient")) {
      Counters counters = new Counters();
      Settings settings = new Settings(Engine.AUTO, Set.of(search), 0, 1);
      Tuning tuning = Sentences.EAGER.with(PERIOD_WINDOW, 0);
      assertEquals("sat [5759]", Sentences.decide(script, settings, tuning, counters));
      assertEquals(
          search.equals("quotient") ? "automata+instantiation" : "instantiation",
          counters.settledBy());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(exists ((a Int) (b Int)) (and (>= a 0) (>= b 0) (= n (+ (* 4 a) (* 7 b)))))",
        "(exists ((a Int) (b Int)) (and (<= a 0) (<= 0 b 2) (= n (+ (* 12 a) (* 5 b)))))",
        "(forall ((a Int)) (distinct (* 3 n) (+ 1 (* 7 a))))",
        "(forall ((a Int)) (or p (> (mod a 3) 0)))",
        "(forall ((a Int)) (< (mod a 3) 3))"
      })
  void aSetOnOneVariableBecomesAnEqualFormula(String formula) {
    Problem problem =
        TestScripts.read(
            "(declare-const n Int)(declare-const p Bool)(assert (= 1 (ite " + formula + " 1 0)))");
    Workshop shop =
        new Workshop(problem.exprs(), Settings.DEFAULT, Budget.unlimited(), new Counters());
    Expr quantified = new NormalForm(shop).of(Workshop.outermost(problem.formulas()).get(0));
    Automata automata = new Automata(shop);
    Expr plain = Periods.formula(shop, automata, automata.of(quantified));
    assertFalse(plain.contains(Trait.QUANTIFIER));
    Workshop other = new Workshop(shop.exprs, Sentences.INSTANTIATION, shop.budget, new Counters());
    assertInstanceOf(
        Verdict.Unsat.class,
        Quantified.check(other, Question.of(List.of(shop.exprs.apply(Op.XOR, plain, quantified)))));
  }

  @Test
  void anAutomatonThatOutgrowsItsMemoryLeavesTheRace() {
    Tuning tight = Sentences.EAGER.with(DIGIT_KILOBYTES, 10);
    String script = Sentences.frobenius(101, 103);
    Settings both = new Settings(Engine.AUTO, Set.of("digits", "lattice"), 0, 1);
    assertEquals("sat [10199]", Sentences.decide(script, both, tight, new Counters()));
    assertEquals("memout", Sentences.decide(script, Sentences.DIGITS, tight, new Counters()));
  }

  @Test
  void aLongAlternationNeedsNoRecursion() {
    int depth = 600;
    String prefix =
        TestScripts.repeat(
            depth,
            i ->
                (i % 2 == 0
                        ? "(forall ((x%d Int)) (=> (> x%d x%d)"
                        : "(exists ((x%d Int)) (and (> x%d x%d)")
                    .formatted(i + 1, i + 1, i));
    String script =
        "(declare-const x0 Int)(assert "
            + prefix
            + " (< x"
            + depth
            + " x0)"
            + "))".repeat(depth)
            + ")";
    assertEquals("unsat", Sentences.decide(script, Settings.DEFAULT));
  }
}
