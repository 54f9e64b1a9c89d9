package org.parikhsmt.solve;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.tuning.Parameter.DISEQUALITY_DENSITY;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.parikhsmt.Engine;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.tuning.SearchStyle;
import org.parikhsmt.tuning.Tuning;

class BooleanSearchTest {
  /** The equalities between arguments come in during the search, as rows over small domains. */
  private static final String LATE_ATOMS =
      """
      (declare-fun f (Int) Int)
      (declare-const a Int) (declare-const b Int) (declare-const c Int)
      (declare-const x Int) (declare-const y Int) (declare-const z Int)
      (assert (and (<= 0 a 2) (<= 0 b 2) (<= 0 c 2) (<= 0 x 5) (<= 0 y 5) (<= 0 z 5)))
      (assert (and (distinct a b c) (distinct x y z)))
      (assert (< (f a) (f b) (f c) (f x) (f y) (f z)))
      """;

  @Test
  void goesOnWhereverATurnEnds() {
    for (int turn = 100; turn < 10_000; turn += 100) {
      Problem problem = ScriptReader.parse(LATE_ATOMS);
      Assertions assertions = new Assertions();
      problem.formulas().forEach(formula -> assertions.add(formula, false));
      Budget budget = Budget.unlimited().with(Tuning.DEFAULT.with(DISEQUALITY_DENSITY, 0));
      Query query = new Query(Engine.AUTO, Settings.ALL_SEARCHES, 1, budget, new Counters());
      BooleanSearch search =
          new BooleanSearch(assertions, problem.exprs(), query, SearchStyle.STANDARD, 0)
              .prepare(List.of(), query);
      CreditedVerdict settled = null;
      for (long work = turn; settled == null; work += 10) {
        settled = budget.attempt(work, search::search).orElse(null);
      }
      Evaluator model =
          new Evaluator(assertInstanceOf(Verdict.Sat.class, settled.verdict()).model());
      assertTrue(problem.formulas().stream().allMatch(model::holds));
    }
  }
}
