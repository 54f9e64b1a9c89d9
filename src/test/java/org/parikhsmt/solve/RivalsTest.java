package org.parikhsmt.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.parikhsmt.TestScripts.declare;
import static org.parikhsmt.TestScripts.repeat;
import static org.parikhsmt.tuning.Parameter.BOX_DELAY;
import static org.parikhsmt.tuning.Parameter.FIRST_TURN;
import static org.parikhsmt.tuning.Parameter.RIVALS_DELAY;
import static org.parikhsmt.tuning.Parameter.RIVALS_PACE;
import static org.parikhsmt.tuning.Parameter.RIVALS_WEIGHT;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.parikhsmt.Engine;
import org.parikhsmt.TestScripts;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.tuning.Tuning;

/** The rivals join at once here, and get most of the work. */
class RivalsTest {
  private static final Tuning EAGER =
      Tuning.DEFAULT
          .with(RIVALS_DELAY, 0)
          .with(BOX_DELAY, 0)
          .with(FIRST_TURN, 1_000)
          .with(RIVALS_WEIGHT, 10_000)
          .with(RIVALS_PACE, 200);

  private static Verdict check(Prover prover, int threads, Counters counters) {
    return prover.check(
        List.of(),
        new Settings(Engine.AUTO, Settings.ALL_SEARCHES, 0, threads),
        Budget.unlimited().with(EAGER),
        counters);
  }

  @Property(tries = 300, seed = "1")
  void agreeWithBruteForceOnEitherThread(@ForAll Random random) {
    RandomFormulas formulas = new RandomFormulas(random);
    Prover prover = new Prover(formulas.exprs);
    prover.add(formulas.box(), false);
    for (int i = 0; i < 4; i++) {
      prover.add(formulas.formula(3), false);
    }
    assertEquals(
        formulas.satisfiable(prover.assertions()) ? Verdict.Sat.class : Verdict.Unsat.class,
        check(prover, 1 + random.nextInt(2), new Counters()).getClass());
  }

  /** Clauses over sums of three, which a point of the first box satisfies. */
  private static String smallModel() {
    Random random = new Random(1);
    int[] point = random.ints(60, 0, 3).toArray();
    IntFunction<String> clause =
        i ->
            "(assert (or "
                + repeat(
                    2,
                    side -> {
                      int[] v = random.ints(0, point.length).distinct().limit(3).toArray();
                      int value =
                          side == 0
                              ? point[v[0]] + 2 * point[v[1]] + 3 * point[v[2]]
                              : random.nextInt(13);
                      return "(= (+ x"
                          + v[0]
                          + " (* 2 x"
                          + v[1]
                          + ") (* 3 x"
                          + v[2]
                          + ")) "
                          + value
                          + ")";
                    })
                + "))";
    return declare("x", point.length, "Int") + repeat(150, clause);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aBoxFindsASmallModelAndRunsRepeat(int threads) {
    Set<String> runs = new HashSet<>();
    for (int run = 0; run < 3; run++) {
      Problem problem = TestScripts.read(smallModel());
      Prover prover = new Prover(problem.exprs());
      problem.formulas().forEach(formula -> prover.add(formula, false));
      Counters counters = new Counters();
      Verdict.Sat sat = assertInstanceOf(Verdict.Sat.class, check(prover, threads, counters));
      assertEquals("cdcl+box", counters.settledBy());
      runs.add(
          counters.counters()
              + " "
              + problem.constants().stream().map(new Evaluator(sat.model())::value).toList());
    }
    assertEquals(1, runs.size());
  }
}
