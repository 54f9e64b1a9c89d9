package org.parikhsmt.count;

import static java.math.BigInteger.TEN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.count.Scripts.script;
import static org.parikhsmt.count.Scripts.set;
import static org.parikhsmt.count.Scripts.take;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProjectionTest {
  private static final String PAYABLE =
      "(exists ((k Int) (m Int)) (and (>= k 0) (>= m 0) (= n (+ (* 5 k) (* 7 m)))))";

  @Test
  void theSizeOfTheSetDoesNotMatter() {
    // Sylvester: (5 - 1)(7 - 1) / 2 amounts cannot be paid.
    assertEquals("89", set(script("n", PAYABLE, "(<= n 100)")).count().toString());
    assertEquals(
        TEN.pow(30).add(BigInteger.valueOf(1 - 12)).toString(),
        set(script("n", PAYABLE, "(<= n (^ 10 30))")).count().toString());
    assertEquals("infinite", set(script("n", PAYABLE)).count().toString());
  }

  @Test
  void infinitelyManyWitnessesCountOnce() {
    assertEquals(
        "4",
        set(script("n", "(<= 0 n 9)", "(exists ((k Int) (m Int)) (= n (- (* 6 k) (* 9 m))))"))
            .count()
            .toString());
  }

  @Test
  void witnessesThatTheConstantsDecideCostNothing() {
    String bits =
        "(exists ("
            + Scripts.each(40, i -> "(b" + i + " Bool)")
            + ") (= n (+ "
            + Scripts.each(40, i -> "(* b" + i + " (^ 2 " + i + "))")
            + ")))";
    assertEquals(Long.toString(1L << 40), set(script("n", bits)).count().toString());
  }

  @Test
  void anEndlessListingMissesNothingAndRepeatsNothing() {
    List<List<BigInteger>> listed = take(set(script("n", PAYABLE)).list(), 500);
    assertEquals(500, new HashSet<>(listed).size());
    assertTrue(listed.contains(Scripts.vector(24)));
    assertFalse(listed.contains(Scripts.vector(23)));
  }

  @Test
  void generatorsAreRefused() {
    assertThrows(Unanswerable.class, set(script("n", PAYABLE))::generators);
  }
}
