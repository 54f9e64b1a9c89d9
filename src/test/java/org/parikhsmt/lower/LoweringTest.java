package org.parikhsmt.lower;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.parikhsmt.fuzz.generate.Profile;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;
import org.parikhsmt.term.Builtins;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Valuation;

/** Holds each reduction to the evaluator, which knows the terms as they were written. */
class LoweringTest {
  @Test
  void aLoweredFormulaHasTheValueOfTheWrittenOne() {
    Random random = new Random(1);
    for (int seed = 0; seed < 300; seed++) {
      Problem problem = ScriptReader.parse(Profile.SIGNATURES.generate(seed).script().text());
      for (int trial = 0; trial < 5; trial++) {
        Map<Expr, BigInteger> values = new HashMap<>();
        for (Expr constant : problem.constants()) {
          values.put(
              constant,
              BigInteger.valueOf(constant.isBool() ? random.nextInt(2) : random.nextInt(9) - 4));
        }
        List<Expr> reals = problem.symbols().stream().filter(Expr::isReal).toList();
        for (Expr real : reals) {
          Rational value =
              Rational.of(BigInteger.valueOf(random.nextInt(-9, 9)), BigInteger.valueOf(4));
          values.put(real, value.codeAs(real.sort()));
        }
        Evaluator model = new Evaluator(new Valuation(values));
        for (Problem.Assertion assertion : problem.assertions()) {
          Expr lowered = assertion.formula();
          assertTrue(reals.isEmpty() ? lowered.isCore() : lowered.isLinear(), lowered::toString);
          assertEquals(
              model.holds(assertion.written()),
              model.holds(assertion.formula()),
              assertion.written()::toString);
        }
      }
    }
  }

  @Test
  void theFuzzerWritesEveryOperator() {
    Set<String> words = new HashSet<>();
    for (int seed = 0; seed < 200; seed++) {
      for (Profile profile :
          List.of(
              Profile.SIGNATURES,
              Profile.SPELLINGS,
              Profile.ARRAYS,
              Profile.BITVECTORS,
              Profile.MIXED_BITVECTORS)) {
        words.addAll(List.of(profile.generate(seed).script().text().split("[() \n]+", -1)));
      }
    }
    assertTrue(words.contains("Real"));
    assertEquals(
        List.of(), Builtins.all().stream().filter(op -> !words.contains(op.symbol())).toList());
  }
}
