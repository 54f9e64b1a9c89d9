package org.parikhsmt.quantify;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.tuning.Parameter.DIGITS_DELAY;
import static org.parikhsmt.tuning.Parameter.DIGITS_WEIGHT;

import java.util.Set;
import org.parikhsmt.Engine;
import org.parikhsmt.TestScripts;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.tuning.Tuning;

/** Quantified scripts, and short ways to ask about them. */
final class Sentences {
  static final Settings INSTANTIATION = new Settings(Engine.AUTO, Settings.NO_AUTOMATA, 0, 1);
  static final Settings DIGITS = new Settings(Engine.AUTOMATON, Set.of("digits"), 0, 1);

  /** Lets the automata run first. */
  static final Tuning EAGER = Tuning.DEFAULT.with(DIGITS_DELAY, 0).with(DIGITS_WEIGHT, 1_000);

  private Sentences() {}

  static String payable(String amount, int... coins) {
    return "(exists (%s) (and %s (= %s (+ 0 %s))))"
        .formatted(
            TestScripts.repeat(coins.length, i -> "(k" + i + " Int)"),
            TestScripts.repeat(coins.length, i -> "(>= k" + i + " 0)"),
            amount,
            TestScripts.repeat(coins.length, i -> "(* " + coins[i] + " k" + i + ")"));
  }

  /** The constant n is the largest amount that the coins cannot pay. */
  static String frobenius(int... coins) {
    return "(declare-const n Int)(assert (not %s))(assert (forall ((m Int)) (=> (> m n) %s)))"
        .formatted(payable("n", coins), payable("m", coins));
  }

  static String decide(String script, Settings settings) {
    return decide(script, settings, Tuning.DEFAULT, new Counters());
  }

  /** The verdict with the values of the constants, or the reason for none. */
  static String decide(String script, Settings settings, Tuning tuning, Counters counters) {
    Problem problem = TestScripts.read(script);
    Workshop shop =
        new Workshop(problem.exprs(), settings, Budget.unlimited().with(tuning), counters);
    Verdict verdict = Quantified.check(shop, Question.of(problem.formulas()));
    if (verdict instanceof Verdict.Sat sat) {
      Evaluator model = ClosedQueries.evaluator(sat.model(), Settings.DEFAULT, Budget::unlimited);
      assertTrue(problem.formulas().stream().allMatch(model::holds), script);
      return ("sat " + problem.constants().stream().map(model::value).toList()).replace(" []", "");
    }
    return verdict instanceof Verdict.Unknown unknown ? unknown.reason() : "unsat";
  }
}
