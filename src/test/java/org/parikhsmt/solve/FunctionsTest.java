package org.parikhsmt.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.parikhsmt.TestScripts.declare;
import static org.parikhsmt.TestScripts.repeat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.parikhsmt.TestScripts;
import org.parikhsmt.tuning.Tuning;

/**
 * Congruence closure with arithmetic, against a disequality or an equality for every pair of
 * applications.
 */
class FunctionsTest {
  private static final long WORK = 3_000_000_000L;

  /** Each term is written twice: as it is, and with a constant for each application. */
  private static final class Twins {
    final Random random;
    final List<String[]> terms = new ArrayList<>();
    final List<String[]> calls = new ArrayList<>();
    final StringBuilder pairs = new StringBuilder();

    Twins(Random random) {
      this.random = random;
      for (String leaf : List.of("x0", "x1", "x2", "1")) {
        terms.add(new String[] {leaf, leaf});
      }
    }

    String[] any() {
      return terms.get(random.nextInt(terms.size()));
    }

    String[] fill(String pattern, String[] a, String[] b) {
      return new String[] {pattern.formatted(a[0], b[0]), pattern.formatted(a[1], b[1])};
    }

    void grow() {
      String[] a = any();
      if (random.nextInt(4) == 0) {
        terms.add(fill(random.nextBoolean() ? "(- %s %s)" : "(ite (< x0 x1) %s %s)", a, any()));
        return;
      }
      String result = "r" + calls.size();
      calls.forEach(
          call ->
              pairs.append(
                  "(assert (=> (= %s %s) (= %s %s)))".formatted(a[1], call[0], result, call[1])));
      calls.add(new String[] {a[1], result});
      terms.add(new String[] {"(f " + a[0] + ")", result});
    }

    String[] literal() {
      return fill(
          "(" + List.of("=", "=", "distinct", "<=").get(random.nextInt(4)) + " %s %s)",
          any(),
          any());
    }
  }

  @Property(tries = 600, seed = "1")
  void agreesWithAllPairs(@ForAll long seed) {
    Twins twins = new Twins(new Random(seed));
    IntStream.range(0, 8).forEach(i -> twins.grow());
    String[] script = {"", ""};
    for (int i = 0; i < 9; i++) {
      String[] clause =
          twins.fill(
              i % 3 == 0 ? "(assert (and %s %s))" : "(assert (or %s %s))",
              twins.literal(),
              twins.literal());
      script[0] += clause[0];
      script[1] += clause[1];
    }
    String head = declare("x", 3, "Int") + declare("r", 8, "Int") + "(declare-fun f (Int) Int)";
    assertEquals(
        verdict(head + twins.pairs + script[1], Tuning.DEFAULT),
        verdict(head + script[0], Tuning.random(seed)),
        script[0]);
  }

  private static String verdict(String script, Tuning tuning) {
    return TestScripts.solve(script, tuning, WORK).replaceFirst("^((un)?sat) .*", "$1");
  }

  @Test
  void manyApplicationsTakeLittleWork() {
    int n = 300;
    String head = declare("x", n + 1, "Int") + "(declare-fun f (Int) Int)";
    String deep = "(f ".repeat(n) + "%s" + ")".repeat(n);
    Map<String, String> cases =
        Map.of(
            repeat(
                n,
                i ->
                    "(assert (and (<= 0 x%d %d) (> (f x%1$d) %1$d) (< (f x%1$d) (+ 2 %1$d))))"
                        .formatted(i, 2 * n)),
            "sat",
            repeat(n, i -> "(assert (= (f x%d) x%d))".formatted(i, i + 1))
                + "(assert (distinct x0 x"
                + n
                + "))",
            "sat",
            "(assert (<= x0 x1 x0))(assert (distinct "
                + deep.formatted("x0")
                + deep.formatted("x1")
                + "))",
            "unsat");
    cases.forEach(
        (script, expected) ->
            assertEquals(
                expected + " cdcl",
                TestScripts.solve(head + script, Tuning.DEFAULT, 100_000L * n)));
  }
}
