package org.parikhsmt.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;

class ReuseTest {
  private final Exprs exprs = new Exprs();
  private final Prover prover = new Prover(exprs);
  private final List<Expr> x =
      IntStream.range(0, 2_000).mapToObj(i -> exprs.variable("x" + i, Sort.INT)).toList();
  private Counters counters = new Counters();
  private long work;

  @Test
  void aModelThatStillHoldsIsKeptAndOneThatDoesNotIsNot() {
    prover.add(less(x.get(0), x.get(1)), false);
    Valuation first = model();
    prover.add(less(x.get(0), exprs.apply(Op.ADD, x.get(1), exprs.number(5))), false);
    assertEquals(first, model());
    assertEquals("last-model", counters.settledBy());
    assertInstanceOf(Verdict.Unsat.class, check(less(x.get(1), x.get(0))));
    prover.push();
    prover.add(less(exprs.number(70), x.get(0)), false);
    assertTrue(new Evaluator(model()).holds(less(exprs.number(71), x.get(1))));
    prover.pop();
    prover.add(less(x.get(0), exprs.number(-70)), false);
    assertTrue(new Evaluator(model()).holds(less(x.get(0), exprs.number(-70))));
  }

  @Test
  void theWorkOfACheckDoesNotGrowWithTheStackAndEarlierModelsStay() {
    List<Valuation> models = new ArrayList<>();
    List<Long> works = new ArrayList<>();
    for (int i = 0; i < 1_000; i++) {
      prover.add(less(x.get(i), x.get(i + 1)), false);
      prover.add(less(exprs.number(3L * i), x.get(i + 1)), false);
      models.add(model());
      works.add(work);
    }
    assertEquals("repair", counters.settledBy());
    assertTrue(works.get(999) < 2 * Collections.max(works.subList(300, 310)), works.toString());
    assertTrue(
        prover.assertions().subList(0, 1_000).stream()
            .allMatch(new Evaluator(models.get(499))::holds));
    assertFalse(new Evaluator(models.get(499)).holds(prover.assertions().get(1_999)));
  }

  private Expr less(Expr a, Expr b) {
    return exprs.apply(Op.LT, a, b);
  }

  private Valuation model() {
    return assertInstanceOf(Verdict.Sat.class, check()).model();
  }

  private Verdict check(Expr... assumptions) {
    counters = new Counters();
    Budget budget = Budget.unlimited();
    Verdict verdict = prover.check(List.of(assumptions), Settings.DEFAULT, budget, counters);
    work = budget.spent();
    return verdict;
  }
}
