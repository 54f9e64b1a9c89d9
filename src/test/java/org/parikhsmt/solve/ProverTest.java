package org.parikhsmt.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.tuning.Tuning;

class ProverTest {
  private static Verdict check(Prover prover, List<Expr> assumptions) {
    return check(prover, assumptions, Tuning.DEFAULT);
  }

  private static Verdict check(Prover prover, List<Expr> assumptions, Tuning tuning) {
    return prover.check(
        assumptions, Settings.DEFAULT, Budget.unlimited().with(tuning), new Counters());
  }

  @Property(tries = 1200, seed = "1")
  void agreesWithBruteForceThroughPushAndPop(@ForAll Random random, @ForAll boolean tuned) {
    Tuning tuning = tuned ? Tuning.random(random.nextLong()) : Tuning.DEFAULT;
    RandomFormulas formulas = new RandomFormulas(random);
    Prover prover = new Prover(formulas.exprs);
    prover.add(formulas.box(), false);
    Set<Expr> untracked = new HashSet<>(prover.assertions());
    for (int step = 0; step < 16; step++) {
      switch (random.nextInt(6)) {
        case 0 -> prover.push();
        case 1 -> {
          if (prover.depth() > 0) {
            prover.pop();
          }
        }
        case 2, 3 -> {
          Expr formula = formulas.formula(random.nextInt(4));
          boolean tracked = random.nextInt(3) == 0;
          prover.add(formula, tracked);
          if (!tracked) {
            untracked.add(formula);
          }
        }
        default ->
            assertRight(
                formulas,
                prover,
                tuning,
                untracked,
                Stream.generate(() -> formulas.formula(1)).limit(random.nextInt(3)).toList());
      }
    }
  }

  private static void assertRight(
      RandomFormulas formulas,
      Prover prover,
      Tuning tuning,
      Set<Expr> untracked,
      List<Expr> assumptions) {
    Verdict verdict = check(prover, assumptions, tuning);
    if (verdict instanceof Verdict.Sat sat) {
      Evaluator model = new Evaluator(sat.model());
      assertTrue(
          Stream.concat(prover.assertions().stream(), assumptions.stream()).allMatch(model::holds));
      return;
    }
    Verdict.Unsat unsat = assertInstanceOf(Verdict.Unsat.class, verdict);
    List<Expr> core = new ArrayList<>(prover.assertions());
    core.retainAll(untracked);
    unsat.core().forEach(i -> core.add(prover.assertions().get(i)));
    unsat.assumptions().forEach(i -> core.add(assumptions.get(i)));
    assertFalse(formulas.satisfiable(core));
  }

  /** One more pigeon than holes, in Booleans: thousands of conflicts, restarts and deletions. */
  private static Prover pigeons(Exprs exprs, int holes) {
    Prover prover = new Prover(exprs);
    List<List<Expr>> sits = new ArrayList<>();
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
      List<Expr> own =
          Stream.generate(() -> exprs.variable("sits", Sort.BOOL)).limit(holes).toList();
      for (List<Expr> other : sits) {
        for (int hole = 0; hole < holes; hole++) {
          prover.add(exprs.not(exprs.apply(Op.AND, own.get(hole), other.get(hole))), false);
        }
      }
      sits.add(own);
    }
    for (List<Expr> own : sits) {
      prover.push();
      prover.add(exprs.apply(Op.OR, own), false);
    }
    return prover;
  }

  @Test
  void forgetsWhatItLearntInAPoppedScope() {
    Prover prover = pigeons(new Exprs(), 8);
    assertInstanceOf(Verdict.Unsat.class, check(prover, List.of()));
    prover.pop();
    assertInstanceOf(Verdict.Sat.class, check(prover, List.of()));
  }

  @Test
  void answersAgainAfterACancellationAtAnyPoint() {
    Prover prover = pigeons(new Exprs(), 6);
    for (int polls = 0; polls < 12; polls++) {
      int[] left = {polls};
      Budget budget = Budget.of(null, Long.MAX_VALUE, () -> left[0]-- <= 0);
      assertEquals(
          new Verdict.Unknown("cancelled"),
          prover.check(List.of(), Settings.DEFAULT, budget, new Counters()));
    }
    assertInstanceOf(Verdict.Unsat.class, check(prover, List.of()));
  }

  @Test
  void presolveUnravelsALongChainBeforeAnyPivot() {
    Exprs exprs = new Exprs();
    Prover prover = new Prover(exprs);
    List<Expr> chain = Stream.generate(() -> exprs.variable("x", Sort.INT)).limit(5_000).toList();
    for (int i = 1; i < chain.size(); i++) {
      prover.add(exprs.apply(Op.LT, chain.get(i - 1), chain.get(i)), false);
    }
    Counters statistics = new Counters();
    assertInstanceOf(
        Verdict.Sat.class,
        prover.check(List.of(), Settings.DEFAULT, Budget.unlimited(), statistics));
    assertEquals("presolve", statistics.settledBy());
    assertEquals(Map.of(), statistics.counters());
  }

  @Test
  void handlesChoicesNestedDeeperThanTheCallStack() {
    Exprs exprs = new Exprs();
    Expr x = exprs.variable("x", Sort.INT);
    Expr nest = x;
    for (int i = 0; i < 30_000; i++) {
      nest = exprs.apply(Op.ITE, exprs.variable("c", Sort.BOOL), exprs.number(2L * i), nest);
    }
    Prover prover = new Prover(exprs);
    prover.add(exprs.apply(Op.EQ, nest, exprs.number(7)), false);
    Verdict.Sat sat = assertInstanceOf(Verdict.Sat.class, check(prover, List.of()));
    assertEquals(BigInteger.valueOf(7), new Evaluator(sat.model()).value(x));
  }

  @Test
  void anInternalErrorAtAnyPointGivesUnknownAndLeavesTheProverUsable() {
    Prover prover = pigeons(new Exprs(), 6);
    for (int polls = 0; polls < 12; polls++) {
      int[] left = {polls};
      Budget budget =
          Budget.of(
              null,
              Long.MAX_VALUE,
              () -> {
                if (left[0]-- == 0) {
                  throw new IllegalStateException("planted");
                }
                return false;
              });
      Verdict verdict = prover.check(List.of(), Settings.DEFAULT, budget, new Counters());
      assertTrue(
          assertInstanceOf(Verdict.Unknown.class, verdict)
              .reason()
              .startsWith("internal error: java.lang.IllegalStateException: planted"));
    }
    assertInstanceOf(Verdict.Unsat.class, check(prover, List.of()));
  }

  @Test
  void aPopIsPaidByTheNextCheck() {
    Prover prover = pigeons(new Exprs(), 6);
    Budget budget = Budget.unlimited();
    assertInstanceOf(
        Verdict.Unsat.class, prover.check(List.of(), Settings.DEFAULT, budget, new Counters()));
    long spent = budget.spent();
    while (prover.depth() > 0) {
      prover.pop();
    }
    assertInstanceOf(Verdict.Sat.class, check(prover, List.of()));
    assertEquals(spent, budget.spent());
  }
}
