package org.parikhsmt.count;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.count.Scripts.script;
import static org.parikhsmt.count.Scripts.set;
import static org.parikhsmt.count.Scripts.vector;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.parikhsmt.OutsideTools;

class GeneratorsTest {
  private static void assertSame(
      List<List<BigInteger>> expected,
      List<List<BigInteger>> actual,
      UnaryOperator<List<BigInteger>> image,
      String script) {
    assertEquals(
        new HashSet<>(expected.stream().map(image).toList()),
        new HashSet<>(actual.stream().map(image).toList()),
        script);
    assertEquals(expected.size(), actual.size(), script);
  }

  @ParameterizedTest
  @CsvSource({"3, 5", "4, 20"})
  void magicSquaresEqual4ti2(int n, int size, @TempDir Path folder) throws Exception {
    OutsideTools.require("4ti2-hilbert");
    MatrixSystem system = MatrixSystem.magic(n, true);
    LinearSet found = set(system.script()).generators();
    assertEquals(List.of(vector(new long[n * n])), found.minimal());
    assertEquals(size, found.periods().size());
    assertSame(system.hilbert(folder), found.periods(), v -> v, "magic squares");
  }

  @Test
  void hilbertBasesEqual4ti2(@TempDir Path folder) throws Exception {
    OutsideTools.require("4ti2-hilbert");
    SplittableRandom random = new SplittableRandom(1);
    int nonTrivial = 0;
    for (int i = 0; i < 150; i++) {
      int rows = random.nextInt(1, 4);
      MatrixSystem system =
          MatrixSystem.random(random, rows, rows + random.nextInt(2, 5), 5 - rows, true);
      List<List<BigInteger>> periods = set(system.script()).generators().periods();
      assertSame(system.hilbert(folder), periods, v -> v, system.script());
      nonTrivial += periods.isEmpty() ? 0 : 1;
    }
    assertTrue(nonTrivial >= 100, nonTrivial + " systems had periods");
  }

  @Test
  void generatorsEqualZsolve(@TempDir Path folder) throws Exception {
    OutsideTools.require("4ti2-zsolve");
    SplittableRandom random = new SplittableRandom(2);
    int feasible = 0;
    for (int i = 0; i < 200; i++) {
      int rows = random.nextInt(1, 4);
      MatrixSystem system =
          MatrixSystem.random(random, rows, rows + random.nextInt(1, 4), 5 - rows, false);
      feasible += agreesWithZsolve(i % 2 == 0 ? system : system.relaxed(random), folder) ? 1 : 0;
    }
    assertTrue(feasible >= 100, feasible + " systems had solutions");
  }

  /** Vectors are compared up to lines, of which each tool picks its own basis. */
  private static boolean agreesWithZsolve(MatrixSystem system, Path folder) throws Exception {
    String script = system.script();
    LinearSet found = set(script).generators();
    MatrixSystem.Answer expected = system.zsolve(folder);
    assertSame(expected.minimal(), found.minimal(), system::image, script);
    if (expected.minimal().isEmpty()) {
      assertEquals(List.of(), found.periods(), script);
      return false;
    }
    List<List<BigInteger>> pointed =
        found.periods().stream()
            .filter(period -> system.image(period).stream().anyMatch(v -> v.signum() != 0))
            .toList();
    assertSame(expected.periods(), pointed, system::image, script);
    assertEquals(2 * expected.lines().size(), found.periods().size() - pointed.size(), script);
    return true;
  }

  @Test
  void theyAreInTheUsersVariables() {
    assertEquals(
        new LinearSet(List.of(vector(-3, 5, 1), vector(-3, 6, 1)), List.of(vector(-4, 0, 0))),
        set(script("x y p", "(and (< x 0) (= (mod x 4) 1) (<= 5 y 6) p)")).generators());
  }

  @Test
  void aLineIsAPeriodBothWays() {
    LinearSet found = set(script("x y", "(= (+ (* 2 x) (* 3 y)) 1)")).generators();
    assertEquals(List.of(vector(-3, 2), vector(3, -2)), found.periods());
    assertEquals(1, found.minimal().size());
  }

  @Test
  void aLargeRightSideCostsItsDigits() {
    long b = 1_000_000_000_000_000L;
    LinearSet found =
        set(script(
                "x y z", "(and (>= x 0) (>= y 0) (<= 0 z 1) (= (- (* 2 x) (* 3 y) z) " + b + "))"))
            .generators();
    assertEquals(List.of(vector(b / 2, 0, 0), vector(b / 2 + 2, 1, 1)), found.minimal());
    assertEquals(List.of(vector(3, 2, 0)), found.periods());
  }

  @Test
  void entriesWiderThanAWord() {
    BigInteger big = BigInteger.TEN.pow(30);
    LinearSet found =
        set(script(
                "w x y z",
                "(and (>= w 0) (>= x 0) (>= y 0) (>= z 0))",
                "(= (+ x y) (* 2 z))",
                "(= w (* " + big + " (- x y)))"))
            .generators();
    BigInteger twice = big.shiftLeft(1);
    assertEquals(
        Set.of(vector(0, 1, 1, 1), List.of(twice, BigInteger.TWO, BigInteger.ZERO, BigInteger.ONE)),
        new HashSet<>(found.periods()));
  }

  @Test
  void aDisjunctionIsRefused() {
    assertThrows(Unanswerable.class, set(script("x", "(or (< x 0) (> x 5))"))::generators);
  }
}
