package org.parikhsmt.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.TestScripts.declare;
import static org.parikhsmt.TestScripts.repeat;
import static org.parikhsmt.TestScripts.solve;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.parikhsmt.Script;
import org.parikhsmt.Solutions;
import org.parikhsmt.Terms;
import org.parikhsmt.tuning.Tuning;

/** Problems as people write them, each within a bound on the work. */
class PuzzlesTest {
  private static final long WORK = 500_000_000;

  private static String within(int count, long low, long high) {
    return declare("x", count, "Int")
        + repeat(count, i -> "(assert (<= " + low + " x" + i + " " + high + "))");
  }

  private static String distinct(int count) {
    return "(assert (distinct " + repeat(count, i -> "x" + i) + "))";
  }

  private static String queens(int n) {
    return within(n, 1, n)
        + repeat(
            n,
            i ->
                repeat(
                    i,
                    k ->
                        "(assert (not (= x%d x%d)))(assert (distinct (abs (- x%d x%d)) %d))"
                            .formatted(i, k, i, k, i - k)));
  }

  @Test
  void queensArePlacedAndCounted() {
    assertEquals("sat cdcl", solve(queens(30), Tuning.DEFAULT, WORK));
    assertEquals("unsat cdcl", solve(queens(3), Tuning.DEFAULT, WORK));
    Terms terms = new Terms();
    assertEquals(
        "92",
        Solutions.of(
                terms.parse(queens(8)),
                IntStream.range(0, 8).mapToObj(i -> terms.intVariable("x" + i)).toList())
            .count()
            .toString());
  }

  @Test
  void hallIntervalsRefutePigeonsAmongOthers() {
    String script =
        within(30, 1, 60) + repeat(21, i -> "(assert (<= x" + i + " 20))") + distinct(30);
    assertEquals("unsat cdcl", solve(script, Tuning.DEFAULT, WORK));
  }

  @Test
  void aPermutationHasItsSum() {
    String script =
        within(16, 1, 16) + distinct(16) + "(assert (= 135 (+ " + repeat(16, i -> "x" + i) + ")))";
    assertEquals("unsat cdcl", solve(script, Tuning.DEFAULT, WORK));
  }

  @Test
  void aLongDistinctTakesLinearWork() {
    assertEquals(
        "sat cdcl", solve(within(10_000, 1, 10_000) + distinct(10_000), Tuning.DEFAULT, WORK));
    assertEquals(
        "unsat cdcl",
        solve(
            declare("x", 500, "Int") + distinct(500) + "(assert (<= x7 x9 x7))",
            Tuning.DEFAULT,
            WORK));
  }

  @Test
  void namedBoundsStillGiveSmallDomains() {
    String script =
        "(set-option :produce-unsat-cores true)"
            + declare("x", 14, "Int")
            + repeat(14, i -> "(assert (! (<= 1 x" + i + " 13) :named b" + i + "))")
            + "(assert (! (distinct "
            + repeat(14, i -> "x" + i)
            + ") :named all))(check-sat)(get-unsat-core)";
    assertEquals("unsat\n(" + repeat(14, i -> "b" + i) + " all)\n", Script.run(script));
  }

  @Test
  void theAutomatonSolvesAnEquationUnderClauses() {
    long[] weights = new Random(1).longs(34, 1, 1L << 36).toArray();
    long target = IntStream.range(0, 34).filter(i -> i % 3 == 0).mapToLong(i -> weights[i]).sum();
    String sum = "(+ " + repeat(34, i -> "(* " + weights[i] + " x" + i + ")") + ")";
    String script =
        within(34, 0, 1)
            + "(assert (or (= "
            + sum
            + " "
            + (target + 1)
            + ") (= "
            + sum
            + " "
            + target
            + ")))(assert (or (= x0 1) (= x1 1)))";
    assertTrue(solve(script, Tuning.DEFAULT, WORK).matches("sat cdcl\\+(meet|lattice)"));
  }

  private static String row(Random random, int n, int terms, int[] point, long[] value) {
    return "(+ "
        + repeat(
            terms,
            k -> {
              int v = random.nextInt(n);
              int c = 2 + random.nextInt(250);
              value[0] += (long) c * point[v];
              return "(* " + c + " x" + v + ")";
            })
        + ")";
  }

  @ParameterizedTest
  @CsvSource({"90, 0, sat", "80, 0, sat", "90, 1, unsat"})
  void manyEquationsAreSolvedModuloAPrime(int rows, int error, String verdict) {
    Random random = new Random(2);
    int[] point = random.ints(90, 0, 50).toArray();
    String script =
        declare("x", 90, "Int")
            + repeat(
                rows,
                j -> {
                  long[] value = {j == 0 ? error : 0};
                  return "(assert (= " + row(random, 90, 9, point, value) + " " + value[0] + "))";
                });
    assertEquals(verdict + " modular", solve(script, Tuning.DEFAULT, 4 * WORK));
  }

  @Test
  void congruencesAreSolvedModuloTheirModulus() {
    Random random = new Random(3);
    int[] point = random.ints(32, 32, 127).toArray();
    String script =
        within(32, 32, 126)
            + repeat(
                32,
                j -> {
                  long[] value = {0};
                  return "(assert (= (mod "
                      + row(random, 32, 60, point, value)
                      + " 256) "
                      + value[0] % 256
                      + "))";
                });
    assertEquals("sat modular", solve(script, Tuning.DEFAULT, WORK));
  }

  @Test
  void aLongChainWithChoicesNeedsNoSimplex() {
    String script =
        declare("x", 3_001, "Int")
            + repeat(
                3_000,
                i ->
                    (i % 50 == 0
                            ? "(assert (or (< x%1$d x%2$d) (< (+ x%2$d 9) x%1$d)))"
                            : "(assert (< x%d x%d))")
                        .formatted(i, i + 1));
    assertEquals(
        "sat cdcl", solve(script + "(assert (<= (- x3000 x0) 2900))", Tuning.DEFAULT, WORK));
  }
}
