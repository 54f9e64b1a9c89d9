package org.parikhsmt.count;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.count.Scripts.script;
import static org.parikhsmt.count.Scripts.semiMagic;
import static org.parikhsmt.count.Scripts.set;
import static org.parikhsmt.count.Scripts.take;
import static org.parikhsmt.count.Scripts.vector;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;

class ListingTest {
  private static List<List<BigInteger>> checked(String script, Budget budget, int size) {
    List<List<BigInteger>> listed = take(set(script, budget).list(), size);
    Problem problem = ScriptReader.parse(script);
    assertEquals(size, new HashSet<>(listed).size());
    assertTrue(listed.stream().allMatch(solution -> RandomFormulas.holds(problem, solution)));
    return listed;
  }

  @Test
  void noInfiniteBranchStarvesAnother() {
    String script = script("x y p", "(ite p (and (> x 0) (= y 0)) (and (< x 0) (= y x)))");
    List<List<BigInteger>> listed = checked(script, Budget.unlimited(), 300);
    assertTrue(listed.containsAll(List.of(vector(50, 0, 1), vector(-50, -50, 0))));
  }

  @Test
  void solutionsFarApart() {
    BigInteger gap = BigInteger.TEN.pow(25);
    List<List<BigInteger>> listed =
        checked(script("x", "(= (mod x " + gap + ") 7)"), Budget.unlimited(), 40);
    assertTrue(listed.contains(List.of(BigInteger.valueOf(7).subtract(gap))));
  }

  @Test
  void aSystemTooLargeToCountIsStillListed() {
    checked(semiMagic(7, 1000), Budget.unlimited(), 2000);
  }

  @Test
  void littleMemoryIsEnough() {
    checked(semiMagic(4, 4), Budget.of(null, 1 << 20, () -> false), 10_147);
  }

  @Test
  void anEmptyFactorEndsTheListing() {
    String script =
        script(
            "a x y z",
            "(<= 0 a 1000000000000000)",
            "(and (>= x 0) (>= y 0) (>= z 0) (= (+ (* 60 x) (* 100 y) (* 151 z)) 1197))");
    assertEquals("0", set(script).count().toString());
    assertEquals(List.of(), take(set(script).list(), 1));
  }

  @Test
  void aBrokenOffListingNeverLooksFinished() {
    AtomicBoolean cancelled = new AtomicBoolean();
    Iterator<List<BigInteger>> solutions =
        set(semiMagic(3, 50), Budget.of(null, Long.MAX_VALUE, cancelled::get)).list();
    assertEquals(5, take(solutions, 5).size());
    cancelled.set(true);
    assertThrows(LimitReached.class, () -> take(solutions, Integer.MAX_VALUE));
    cancelled.set(false);
    assertThrows(LimitReached.class, solutions::hasNext);
  }
}
