package org.parikhsmt.optimise;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.TestScripts.declare;
import static org.parikhsmt.TestScripts.repeat;
import static org.parikhsmt.tuning.Parameter.FIRST_TURN;
import static org.parikhsmt.tuning.Parameter.PROBE_WORK;
import static org.parikhsmt.tuning.Parameter.PROGRAM_WEIGHT;
import static org.parikhsmt.tuning.Parameter.SPLIT_PARTS;
import static org.parikhsmt.tuning.Parameter.WEAK_PROGRAM_WEIGHT;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.parikhsmt.Engine;
import org.parikhsmt.Objective.Priority;
import org.parikhsmt.TestScripts;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.math.Range;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;
import org.parikhsmt.tuning.Tuning;

/** Optima against a trial of every point, and each method on a problem that it should settle. */
class OptimiserTest {
  private static final int WIDTH = 4;
  private static final int MOST = 3;

  private record Run(Optimiser.Solved solved, String step) {
    static Run of(String script, String cost, Set<String> searches, Budget budget) {
      return of(script, cost, new Settings(Engine.AUTO, searches, 0, 1), budget);
    }

    static Run of(String script, String cost, Settings settings, Budget budget) {
      Problem problem =
          TestScripts.read(
              script + "(declare-const |the cost| Int)(assert (<= " + cost + " |the cost|))");
      Prover prover = new Prover(problem.exprs());
      Optimiser optimiser = new Optimiser(problem.exprs());
      List<Expr> formulas = problem.formulas();
      formulas.subList(0, formulas.size() - 1).forEach(formula -> prover.add(formula, false));
      List<Objectives.Entry> objectives =
          List.of(
              new Objectives.Entry("cost", formulas.get(formulas.size() - 1).arg(0), false, ONE));
      Counters counters = new Counters();

      return new Run(
          optimiser.check(
              prover,
              List.of(),
              objectives,
              List.of(),
              Guidance.of(Priority.LEXICOGRAPHIC),
              settings,
              budget,
              counters),
          counters.settledBy());
    }

    String outcome() {
      return solved.verdict() instanceof Verdict.Sat
          ? solved.optima().get(0).range().least().toString()
          : solved.verdict() instanceof Verdict.Unsat ? "unsat" : solved.verdict().toString();
    }
  }

  private static String settled(String script, String cost, Set<String> searches, Tuning tuning) {
    Run run = Run.of(script, cost, searches, Budget.unlimited().with(tuning));
    return run.outcome() + " " + run.step();
  }

  private static String sum(int[] factors) {
    return "(+ " + repeat(factors.length, i -> "(* " + factors[i] + " x" + i + ")") + ")";
  }

  private static String box(int count, String most) {
    return declare("x", count, "Int")
        + repeat(count, i -> "(assert (<= 0 x" + i + " " + most + "))");
  }

  private static String term(Random random) {
    String sum = sum(random.ints(WIDTH, -6, 7).toArray());
    return switch (random.nextInt(12)) {
      case 0 -> "(abs " + sum + ")";
      case 1 -> "(mod " + sum + " 5)";
      case 2 -> "(div " + sum + " -3)";
      case 3 -> "(ite " + formula(random) + " " + sum + " x0)";
      case 4 ->
          "(+ "
              + repeat(3, i -> "(ite " + formula(random) + " 0 " + random.nextInt(9) + ")")
              + " x1)";
      default -> sum;
    };
  }

  private static String formula(Random random) {
    return switch (random.nextInt(14)) {
      case 0 ->
          "("
              + List.of("or", "and", "xor", "=", "=>").get(random.nextInt(5))
              + " "
              + formula(random)
              + " "
              + formula(random)
              + ")";
      case 1 -> "(not " + formula(random) + ")";
      case 2 -> "(distinct x0 x1 " + (random.nextBoolean() ? "x2" : "(+ x2 x3)") + ")";
      case 3 -> "(= x" + random.nextInt(WIDTH) + " " + random.nextInt(MOST + 2) + ")";
      case 4 -> "(ite (< x0 x1) (= x2 1) (> x3 1))";
      default ->
          "("
              + List.of("<=", "<=", ">", "=").get(random.nextInt(4))
              + " "
              + sum(random.ints(WIDTH, -6, 7).toArray())
              + " "
              + random.nextInt(9)
              + ")";
    };
  }

  @Property(tries = 500, seed = "1")
  void agreesWithBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    String script =
        box(WIDTH, "" + MOST)
            + repeat(random.nextInt(1, 4), i -> "(assert " + formula(random) + ")");
    String cost = "(+ x3 " + term(random) + ")";
    Problem problem =
        TestScripts.read(script + "(declare-const c Int)(assert (<= " + cost + " c))");
    List<Expr> formulas = problem.formulas().subList(0, problem.formulas().size() - 1);
    List<Expr> variables = Walk.variables(formulas);
    TreeSet<BigInteger> costs = new TreeSet<>();
    for (int point = 0; point < 1 << (2 * WIDTH); point++) {
      Map<Expr, BigInteger> values = new HashMap<>();
      for (Expr x : variables) {
        values.put(x, BigInteger.valueOf((point >> (2 * values.size())) & MOST));
      }
      Evaluator evaluator = new Evaluator(new Valuation(values));
      if (formulas.stream().allMatch(evaluator::holds)) {
        costs.add(evaluator.value(problem.formulas().get(formulas.size()).arg(0)));
      }
    }
    // Tiny turns let the other methods in before the descent has finished.
    Tuning tuning = Tuning.random(seed).with(FIRST_TURN, 100).with(PROBE_WORK, 1_000);
    Set<String> searches =
        Settings.ALL_SEARCHES.stream()
            .sorted()
            .filter(name -> random.nextBoolean())
            .collect(Collectors.toSet());
    assertEquals(
        costs.isEmpty() ? "unsat" : costs.first().toString(),
        Run.of(script, cost, searches, Budget.unlimited().with(tuning)).outcome(),
        script + cost);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sweep", "meet"})
  void anAutomatonFindsTheBestKnapsack(String search) {
    int[] weights = new Random(1).ints(30, 20, 200).toArray();
    int[] values = Arrays.stream(weights).map(weight -> -weight - 10).toArray();
    int[] best = new int[1_501];
    for (int i = 0; i < weights.length; i++) {
      for (int room = 1_500; room >= weights[i]; room--) {
        best[room] = Math.min(best[room], best[room - weights[i]] + values[i]);
      }
    }
    String script = box(weights.length, "1") + "(assert (<= " + sum(weights) + " 1500))";
    Run run =
        Run.of(
            script,
            sum(values),
            new Settings(Engine.AUTOMATON, Set.of(search), 0, 1),
            Budget.unlimited());
    assertEquals(best[1_500] + " " + search, run.outcome() + " " + run.step());
    String without = settled(script, sum(values), Set.of(), Tuning.DEFAULT.with(FIRST_TURN, 100));
    assertTrue(without.matches(best[1_500] + " (branch-and-cut|diving)"), without);
  }

  @Test
  void theQuotientPaysAHugeAmountWithFewCoins() {
    BigInteger large = BigInteger.TEN.pow(40);
    String script =
        declare("x", 3, "Int")
            + repeat(3, i -> "(assert (>= x" + i + " 0))")
            + "(assert (= "
            + sum(new int[] {89, 97, 101})
            + " "
            + large.multiply(BigInteger.valueOf(101)).add(ONE)
            + "))";
    // Against 101, the others lose 12 and 4 each: 100 takes nine of them, and one more coin in all.
    assertEquals(
        large.add(ONE) + " quotient",
        settled(script, "(+ x0 x1 x2)", Set.of("quotient"), Tuning.DEFAULT.with(FIRST_TURN, 100)));
  }

  @Test
  void coresAddUpIndependentConflicts() {
    String cost =
        "(+ "
            + repeat(
                40,
                i ->
                    "(ite (> x"
                        + i
                        + " 5) 0 "
                        + (i + 2)
                        + ") (ite (< x"
                        + i
                        + " 3) 0 "
                        + (i + 1)
                        + ")")
            + ")";
    assertEquals(
        "820 cores",
        settled(declare("x", 40, "Int"), cost, Set.of(), Tuning.DEFAULT.with(SPLIT_PARTS, 0)));
  }

  @Test
  void aBusyMachineSettlesAFlowShop() {
    // Every job spends 10 on the first machine, and the shortest then needs 1 on the second.
    StringBuilder script =
        new StringBuilder(
            declare("a", 14, "Int") + declare("b", 14, "Int") + "(declare-const end Int)");
    for (int i = 0; i < 14; i++) {
      script.append(
          "(assert (and (>= a%1$d 0) (>= b%1$d (+ a%1$d 10)) (>= end (+ b%1$d %2$d))))"
              .formatted(i, 1 + i % 9));
      for (int k = 0; k < i; k++) {
        script.append(
            "(assert (or (<= (+ a%1$d 10) a%2$d) (<= (+ a%2$d 10) a%1$d)))".formatted(i, k));
        script.append(
            "(assert (or (<= (+ b%1$d %3$d) b%2$d) (<= (+ b%2$d %4$d) b%1$d)))"
                .formatted(i, k, 1 + i % 9, 1 + k % 9));
      }
    }
    assertEquals("141", Run.of(script.toString(), "end", Set.of(), Budget.unlimited()).outcome());
    // A condition that the tabu search does not see: the job that is best last must come first.
    assertEquals(
        "141",
        Run.of(script + "(assert (= (+ a0 b0) 10))", "end", Set.of(), Budget.unlimited())
            .outcome());
  }

  @Test
  void anInterruptedCheckKeepsItsModelAndItsBounds() {
    int[] polls = {0};
    // The cost can be 0 only if 13 pigeons fit into 12 holes.
    String script =
        declare("p", 13 * 12, "Bool")
            + "(declare-const c Int)(assert (<= 0 c 1))"
            + repeat(
                13,
                i ->
                    "(assert (or (< c 1) "
                        + repeat(12, h -> "p" + (12 * i + h))
                        + "))"
                        + repeat(
                            12 * i,
                            k -> "(assert (not (and p" + k + " p" + (12 * i + k % 12) + ")))"));
    Tuning tuning = Tuning.DEFAULT.with(PROGRAM_WEIGHT, 10).with(WEAK_PROGRAM_WEIGHT, 1);
    Optimiser.Solved solved =
        Run.of(
                script + "(assert (= (div c 0) (div c 0) 0))",
                "(- 1 c)",
                Set.of(),
                Budget.of(null, Long.MAX_VALUE, () -> polls[0]++ > 300).with(tuning))
            .solved();
    assertEquals(new Verdict.Unknown("cancelled"), solved.verdict());
    assertEquals(new Range(ZERO, ONE), solved.optima().get(0).range());
    assertNotNull(solved.best());
  }
}
