package org.parikhsmt.count;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.count.Scripts.script;
import static org.parikhsmt.count.Scripts.semiMagic;
import static org.parikhsmt.count.Scripts.set;
import static org.parikhsmt.count.Scripts.take;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;

class SamplerTest {
  private static final int DRAWS_PER_SOLUTION = 200;

  /** The normal quantile that leaves 0.1% above it. */
  private static final double QUANTILE = 3.09;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(and (<= 0 x) (<= 0 y) (<= 0 z) (<= (+ x y z) 4) p)",
        "(and (<= (- 4) (+ x y) 4) (<= (- 3) (- x y) 3) (= z (mod x 3)))",
        "(and (<= 0 x 4) (<= 0 y 4) (<= 0 z 2) (ite p (= x y 0) (or (< x y) (> z 1))))"
      })
  void chiSquaredPassesTheSamplerAndFailsABiasedOne(String formula) {
    String script = script("x y z p", formula);
    Set<List<BigInteger>> solutions = RandomFormulas.bruteForce(ScriptReader.parse(script));
    assertTrue(looksUniform(set(script).sample(1), solutions));

    // The classic mistake: random bits modulo the count, in place of rejection.
    Random random = new Random(1);
    assertFalse(
        looksUniform(
            set(script).draw(count -> () -> new BigInteger(count.bitLength(), random).mod(count)),
            solutions));
  }

  private static boolean looksUniform(
      Iterator<List<BigInteger>> draws, Set<List<BigInteger>> solutions) {
    Map<List<BigInteger>, Integer> seen = new HashMap<>();
    take(draws, DRAWS_PER_SOLUTION * solutions.size()).forEach(d -> seen.merge(d, 1, Integer::sum));
    assertEquals(solutions, seen.keySet());
    double statistic = 0;
    for (int times : seen.values()) {
      statistic += Math.pow(times - DRAWS_PER_SOLUTION, 2) / DRAWS_PER_SOLUTION;
    }
    // The critical value, by the approximation of Wilson and Hilferty.
    double freedom = solutions.size() - 1;
    double variance = 2 / (9 * freedom);
    return statistic < freedom * Math.pow(1 - variance + QUANTILE * Math.sqrt(variance), 3);
  }

  @Test
  void drawsFromAHugeSetAreSolutionsWithTheRightMean() {
    BigInteger sum = BigInteger.TEN.pow(20);
    String script = semiMagic(3, sum);
    Problem problem = ScriptReader.parse(script);
    List<List<BigInteger>> draws = take(set(script).sample(5), 2000);
    assertTrue(draws.stream().allMatch(draw -> RandomFormulas.holds(problem, draw)));
    for (int cell = 0; cell < 9; cell++) {
      double total = 0;
      for (List<BigInteger> draw : draws) {
        total += draw.get(cell).doubleValue();
      }
      assertEquals(1.0 / 3, total / draws.size() / sum.doubleValue(), 0.02);
    }
  }

  @Test
  void theSeedDecidesTheDraws() {
    SolutionSet set = set(semiMagic(3, 1000));
    assertEquals(take(set.sample(7), 300), take(set.sample(7), 300));
    assertNotEquals(take(set.sample(7), 300), take(set.sample(8), 300));
  }

  @Test
  void emptyAndInfiniteSets() {
    assertFalse(set(script("x", "(< x x)")).sample(0).hasNext());
    assertThrows(Unanswerable.class, () -> set(script("x", "(> x 0)")).sample(0));
  }
}
