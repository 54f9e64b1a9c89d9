package org.parikhsmt.count;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TEN;
import static java.math.BigInteger.TWO;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.count.Scripts.all;
import static org.parikhsmt.count.Scripts.binomial;
import static org.parikhsmt.count.Scripts.each;
import static org.parikhsmt.count.Scripts.names;
import static org.parikhsmt.count.Scripts.script;
import static org.parikhsmt.count.Scripts.semiMagic;
import static org.parikhsmt.count.Scripts.set;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.parikhsmt.Count;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;

/** Counts that are known in closed form, most of them far beyond enumeration. */
class CountTest {
  /** Work is counted, not timed, so this fails the same way on every machine. */
  private static final long WORK = 5_000_000_000L;

  private static void assertCount(Object expected, String script) {
    Budget budget = Budget.unlimited();
    SolutionSet set = set(script, budget);
    assertEquals(
        expected.toString(),
        budget.attempt(WORK, set::count).map(Count::toString).orElse("too much work"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1; ''; true
          0; ''; false
          4; p0 p1; true
          infinite; x; true
          infinite; x y; (= x 3)
          0; x y; (< 3 x 4)
          infinite; x y; (= (+ x y) 3)
          0; x y; (= (+ (* 2 x) (* 4 y)) 3)
          0; x y z; (and (= (+ x y) (* 2 z)) (= (- x y) 1))
          0; x y z w; (and (= (+ x y) (* 2 z)) (= (- x y) 1) (> w 0))
          1; x y; (and (= (+ x y) 3) (= (- x y) 1))
          25; x y; (and (<= (- 3) (+ x y) 3) (<= (- 3) (- x y) 3))
          25; x y; (<= (+ (abs x) (abs y)) 3)
          7; x; (= (div x (- 7)) 2)
          infinite; x; (= (mod x 7) 2)
          14; x; (and (<= 1 x 100) (= (mod x 7) 3))
          100; x; (and (<= 1 x 100) (<= (mod x 7) 6))
          15; x; (or (<= 1 x 10) (<= 6 x 15))
          infinite; x p; (ite p (= x 1) (> x 1))
          1; x p; (ite p (= x 1) (and (> x 1) (= (* 2 x) 7)))
          2; x p; (= x (ite p 1 1))
          """)
  void smallCases(String expected, String names, String formula) {
    assertCount(expected, script(names, formula));
  }

  @Test
  void workGrowsWithTheDigitsOfTheRightSide() {
    long[] work = new long[2];
    for (int i = 0; i < 2; i++) {
      BigInteger sum = TEN.pow(40 << i);
      Budget budget = Budget.unlimited();
      BigInteger expected = BigInteger.ZERO;
      for (int k = 2; k <= 4; k++) {
        expected = expected.add(binomial(sum.add(BigInteger.valueOf(k)), 4));
      }
      assertEquals(new Count.Finite(expected), set(semiMagic(3, sum), budget).count());
      work[i] = budget.spent();
    }
    assertTrue(work[1] < 5 * work[0]);
  }

  @Test
  void fourByFourTables() {
    // The numerator of the Ehrhart series of the Birkhoff polytope.
    long[] numerator = {1, 14, 87, 148, 87, 14, 1};
    BigInteger expected = BigInteger.ZERO;
    for (int i = 0; i < numerator.length; i++) {
      expected =
          expected.add(
              BigInteger.valueOf(numerator[i]).multiply(binomial(BigInteger.valueOf(1009 - i), 9)));
    }
    assertCount(expected, semiMagic(4, 1000));
  }

  @Test
  void numbersWiderThanAWord() {
    BigInteger big = TEN.pow(30);
    assertCount(
        binomial(BigInteger.valueOf(12), 5),
        script(
            names("x", 12),
            all(12, i -> "(<= 0 x" + i + " 1)"),
            "(<= "
                + big.multiply(BigInteger.valueOf(5))
                + " (+ "
                + each(12, i -> "(* " + big.add(TEN.pow(2 * i)) + " x" + i + ")")
                + ") "
                + big.multiply(BigInteger.valueOf(6))
                + ")"));
    assertCount(big.add(ONE), script("x y", "(<= 0 y " + big + ")", "(= x (* " + big + " y))"));
  }

  @Test
  void aLargePowerOfTwoAsModulus() {
    assertCount(
        TWO.pow(32).multiply(BigInteger.valueOf(1000)),
        script("x", "(< (- 1) x " + TWO.pow(64) + ")", "(< (mod x " + TWO.pow(32) + ") 1000)"));
  }

  @Test
  void manyShortRanges() {
    BigInteger expected = BigInteger.ZERO;
    for (int k = 0; k <= 25; k++) {
      BigInteger term =
          binomial(BigInteger.valueOf(60), k)
              .multiply(binomial(BigInteger.valueOf(250 - 10L * k + 59), 59));
      expected = k % 2 == 0 ? expected.add(term) : expected.subtract(term);
    }
    assertCount(
        expected,
        script(
            names("x", 60),
            all(60, i -> "(<= 0 x" + i + " 9)"),
            "(= (+ " + names("x", 60) + ") 250)"));
  }

  @Test
  void aLongChain() {
    assertCount(
        binomial(BigInteger.valueOf(1_000_000_040), 40),
        script(
            names("x", 40),
            all(40, i -> "(<= 0 x" + i + " 1000000000)"),
            "(<= " + names("x", 40) + ")"));
  }

  @Test
  void independentChoicesMultiply() {
    assertCount(
        BigInteger.valueOf(2_000_002).pow(80).shiftLeft(100),
        script(
            names("x", 80) + " " + names("p", 100),
            all(80, i -> "(or (<= 0 x" + i + " 1000000) (<= 3000000 x" + i + " 4000000))")));
  }

  @Test
  void aCardinalityConstraintNeedsNoSplit() {
    assertCount(
        binomial(BigInteger.valueOf(200), 70),
        script(names("p", 200), "(= 70 (+ " + each(200, i -> "(ite p" + i + " 1 0)") + "))"));
  }

  @Test
  void equalCasesAreCountedOnce() {
    BigInteger before = ONE;
    BigInteger fibonacci = TWO;
    for (int i = 1; i < 80; i++) {
      fibonacci = fibonacci.add(before);
      before = fibonacci.subtract(before);
    }
    assertCount(
        fibonacci, script(names("p", 80), all(79, i -> "(or p" + i + " p" + (i + 1) + ")")));
    assertCount(
        binomial(BigInteger.valueOf(30), 10)
            .multiply(BigInteger.valueOf(900).pow(10))
            .multiply(BigInteger.valueOf(100).pow(20)),
        script(
            names("x", 30),
            all(30, i -> "(<= 1 x" + i + " 1000)"),
            "(= 10 (+ " + each(30, i -> "(ite (> x" + i + " 100) 1 0)") + "))"));
  }

  @Test
  void queens() {
    assertCount(
        40,
        script(
            names("x", 7),
            all(7, i -> "(<= 1 x" + i + " 7)"),
            "(distinct " + names("x", 7) + ")",
            "(distinct " + each(7, i -> "(+ x" + i + " " + i + ")") + ")",
            "(distinct " + each(7, i -> "(- x" + i + " " + i + ")") + ")"));
  }

  @Test
  void aDeepTerm() {
    int depth = 20_000;
    assertCount(
        6, script("x", "(<= 0 " + "(+ 1 (- ".repeat(depth) + "x" + "))".repeat(depth) + " 5)"));
  }

  @Test
  void divisionByZeroIsRefused() {
    Unanswerable refusal =
        assertThrows(Unanswerable.class, set(script("x", "(= x (div 1 0))"))::count);
    assertTrue(String.valueOf(refusal.getMessage()).contains("divides by zero"));
  }

  @Test
  void limitsGiveNoCount() {
    Budget small = Budget.of(null, 1 << 20, () -> false);
    assertEquals(
        LimitReached.Limit.MEMORY,
        assertThrows(LimitReached.class, set(semiMagic(6, 1000), small)::count).limit());
    Budget late = Budget.of(Duration.ofNanos(1), Long.MAX_VALUE, () -> false);
    assertEquals(
        LimitReached.Limit.TIME,
        assertThrows(LimitReached.class, set(semiMagic(6, 1000), late)::count).limit());
  }

  @Test
  void progressIsReported() {
    Problem problem = ScriptReader.parse(semiMagic(3, 100));
    List<String> lines = new ArrayList<>();
    Count count =
        new SolutionSet(
                problem.constants(),
                problem.formulas(),
                Budget.unlimited(),
                t -> lines.add(t.get()))
            .count();
    assertEquals("13268976", count.toString());
    assertTrue(lines.stream().anyMatch(line -> line.matches("digit \\d+ of \\d+, \\d+ states")));
  }
}
