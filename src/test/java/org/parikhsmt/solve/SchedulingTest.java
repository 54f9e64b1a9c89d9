package org.parikhsmt.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.TestScripts.declare;
import static org.parikhsmt.TestScripts.repeat;
import static org.parikhsmt.TestScripts.solve;
import static org.parikhsmt.tuning.Parameter.SECOND_SEARCH_DELAY;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.parikhsmt.Pigeons;
import org.parikhsmt.Script;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.math.Integers;
import org.parikhsmt.tuning.Tuning;

/**
 * No problem may become hard through something unrelated, or by passing a threshold. All by work.
 */
class SchedulingTest {
  private static final String CHOICE =
      "(declare-const p Bool)(declare-const q Bool)(assert (or p q))";
  private static final long SECOND = 1_000_000_000;

  @Test
  void anUnrelatedClauseLeavesAnEquationToTheAutomaton() throws IOException {
    String sum = Files.readString(Path.of("benchmarks/subset-sum/subset-sum-40.smt2"));
    String script = sum.substring(0, sum.indexOf("(check-sat)")) + CHOICE;
    assertEquals(solve(sum, Tuning.DEFAULT, SECOND), solve(script, Tuning.DEFAULT, SECOND));
    assertEquals("sat sweep", solve(script, Tuning.DEFAULT, SECOND));
  }

  @Test
  void anEasyRefutationDoesNotWaitForAHardPart() {
    String easy = "(declare-const x Int)(assert (or (= (* 2 x) 1) (= (* 4 x) 2)))";
    String hard = Pigeons.script().replace("(check-sat)", "");
    assertEquals("unsat cdcl", solve(hard + easy, Tuning.DEFAULT, SECOND / 10));
  }

  private static String pigeonsAmongSums(int sums, boolean linked) {
    return CHOICE
        + declare("s", 156, "Int")
        + declare("a", 3 * sums, "Int")
        + repeat(156, i -> "(assert (<= 0 s" + i + " 1))")
        + repeat(3 * sums, i -> "(assert (<= 0 a" + i + " 1))")
        + repeat(13, p -> "(assert (>= (+ " + repeat(12, h -> "s" + (12 * p + h)) + ") 1))")
        + repeat(12, h -> "(assert (<= (+ " + repeat(13, p -> "s" + (12 * p + h)) + ") 1))")
        + repeat(sums, i -> "(assert (>= (+ " + repeat(3, k -> "a" + (3 * i + k)) + ") 1))")
        + (linked
            ? "(assert (or p (= s0 1) " + repeat(sums, i -> "(= a" + 3 * i + " 0)") + "))"
            : "");
  }

  @ParameterizedTest
  @CsvSource({"475, true", "476, true", "476, false", "1500, true"})
  void countingWorksOnBothSidesOfTheLimitOnSums(int sums, boolean linked) {
    Tuning tuning = Tuning.DEFAULT.with(SECOND_SEARCH_DELAY, 1_000_000);
    assertTrue(solve(pigeonsAmongSums(sums, linked), tuning, SECOND).startsWith("unsat"));
  }

  @Test
  void aLongRightSideIsNotPricedAtLength() {
    String script =
        declare("x", 300, "Int")
            + repeat(300, i -> "(assert (>= x" + i + " 0))")
            + "(assert (= (+ "
            + repeat(300, i -> "(* " + (i + 2) + " x" + i + ")")
            + ") "
            + "7".repeat(20_000)
            + "))";
    assertEquals("sat quotient", solve(script, Tuning.DEFAULT, SECOND / 2));
  }

  @Test
  void aGcdOfHugeNumbersCanBeCancelled() {
    Random random = new Random(1);
    BigInteger a = new BigInteger(1_000_000, random);
    BigInteger b = new BigInteger(1_000_000, random);
    Budget cancelled = Budget.of(null, Long.MAX_VALUE, () -> true);
    assertThrows(LimitReached.class, () -> Integers.gcd(a, b, cancelled));
  }

  @Test
  void coresAndModelsSpanTheParts() {
    String script =
        """
        (set-option :produce-unsat-cores true)
        (declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const p Bool)
        (assert (! (and (= x 3) (> y 5)) :named both))
        (assert (! (= (div z 0) 7) :named first))
        (assert (= z 3))
        (push)(assert (! (or (< y 2) (= y 4)) :named low))(check-sat-assuming (p))(get-unsat-core)(pop)
        (push)(assert (! (= (div x 0) 8) :named second))(check-sat)(pop)
        (check-sat-assuming (p))(get-value (x p (div x 0)))
        """;
    assertEquals(
        "unsat\n(both low)\nunsat\nsat\n((x 3) (p true) ((div x 0) 7))\n", Script.run(script));
  }
}
