package org.parikhsmt.theory.array;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.TestScripts.declare;
import static org.parikhsmt.TestScripts.repeat;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.parikhsmt.TestScripts;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;
import org.parikhsmt.tuning.Tuning;

class ArrayRefinerTest {
  private static final long WORK = 2_000_000_000L;
  private static final String ROW = "(Array Bool Bool)";

  /** Formulas over so few values that all of them can be tried. */
  private record Formulas(Random random) {
    String bool(int depth) {
      return switch (random.nextInt(depth == 0 ? 2 : 8)) {
        case 0, 1 -> List.of("p0", "p1", "true", "false").get(random.nextInt(4));
        case 2, 3 -> "(select %s %s)".formatted(row(depth - 1), bool(depth - 1));
        case 4 -> "(= %s %s)".formatted(row(depth - 1), row(depth - 1));
        case 5 -> "(distinct %s %s)".formatted(grid(depth - 1), grid(depth - 1));
        case 6 -> "(or %s %s)".formatted(bool(depth - 1), bool(depth - 1));
        default -> "(not %s)".formatted(bool(depth - 1));
      };
    }

    String row(int depth) {
      return switch (random.nextInt(depth == 0 ? 1 : 6)) {
        case 0 -> "a" + random.nextInt(2);
        case 1, 2 -> "(store %s %s %s)".formatted(row(depth - 1), bool(depth - 1), bool(0));
        case 3 -> "((as const %s) %s)".formatted(ROW, bool(0));
        case 4 -> "(ite %s %s %s)".formatted(bool(0), row(depth - 1), row(depth - 1));
        default -> "(select %s %s)".formatted(grid(depth - 1), bool(0));
      };
    }

    String grid(int depth) {
      return depth == 0 || random.nextBoolean()
          ? "m"
          : "(store %s %s %s)".formatted(grid(depth - 1), bool(0), row(depth - 1));
    }
  }

  @Property(tries = 500, seed = "1")
  void agreesWithATrialOfAllValues(@ForAll long seed) {
    Formulas formulas = new Formulas(new Random(seed));
    String script =
        declare("p", 2, "Bool")
            + declare("a", 2, ROW)
            + "(declare-const m (Array Bool "
            + ROW
            + "))"
            + repeat(4, i -> "(assert " + formulas.bool(4) + ")");
    List<Expr> assertions = TestScripts.read(script).formulas();
    boolean satisfiable = anyHolds(assertions, Walk.variables(assertions), new HashMap<>());
    String verdict = TestScripts.solve(script, Tuning.random(seed), WORK);
    assertEquals(satisfiable ? "sat" : "unsat", verdict.split(" ", -1)[0], script);
  }

  private static boolean anyHolds(
      List<Expr> assertions, List<Expr> variables, Map<Expr, BigInteger> values) {
    if (variables.isEmpty()) {
      return assertions.stream().allMatch(new Evaluator(new Valuation(values, Map.of()))::holds);
    }
    return variables.get(0).sort().members().stream()
        .anyMatch(
            member -> {
              values.put(variables.get(0), member.code());
              return anyHolds(assertions, variables.subList(1, variables.size()), values);
            });
  }

  private static void assertSettled(String verdict, String script) {
    String reply = TestScripts.solve(script, Tuning.DEFAULT, WORK);
    assertTrue(reply.startsWith(verdict + " "), reply);
  }

  @Test
  void aLongChainOfStoresIsCheap() {
    int n = 2_000;
    assertSettled(
        "unsat",
        declare("a", n + 1, "(Array Int Int)")
            + declare("i", n + 1, "Int")
            + repeat(
                n,
                k ->
                    "(assert (= a%d (store a%d i%d %d))) (assert (> i%d i%d))"
                        .formatted(k + 1, k, k, k, k, n))
            + "(assert (distinct (select a0 i%d) (select a%d i%d)))".formatted(n, n, n));
  }

  @Test
  void storesAtDifferentIndicesCommute() {
    int n = 25;
    assertSettled(
        "unsat",
        "(declare-const a (Array Int Int))"
            + declare("i", n, "Int")
            + declare("v", n, "Int")
            + "(assert (distinct "
            + repeat(n, k -> "i" + k)
            + ")) (assert (distinct "
            + repeat(n, k -> "(store")
            + " a "
            + repeat(n, k -> "i%d v%d)".formatted(k, k))
            + repeat(n, k -> "(store")
            + " a "
            + repeat(n, k -> "i%d v%d)".formatted(n - 1 - k, n - 1 - k))
            + "))");
  }

  @Test
  void aLookupTakesNoRoundForEachCell() {
    int n = 3_000;
    assertSettled(
        "unsat",
        "(declare-const t (Array Int Int)) (declare-const i Int)"
            + repeat(n, k -> "(assert (= (select t %d) %d))".formatted(k, k * k % 4))
            + "(assert (< (- 1) i %d)) (assert (> (select t i) 1))".formatted(n));
  }

  @Test
  void aBranchThatIsNotTakenNeedsNoLemmas() {
    int n = 200;
    assertSettled(
        "sat",
        declare("a", n + 1, "(Array Int Int)")
            + declare("i", n, "Int")
            + declare("p", n, "Bool")
            + repeat(
                n,
                k ->
                    "(assert (or p%d (= a%d (store a%d i%d (+ 1 (select a%d (- i%d)))))))"
                        .formatted(k, k + 1, k, k, k, k))
            + "(assert (> (select a%d 0) (select a0 0)))".formatted(n));
  }
}
