package org.parikhsmt.count;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.parikhsmt.tuning.Parameter.DIGIT_KILOBYTES;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.parikhsmt.Count;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.tuning.Tuning;

class QuantifiedSetTest {
  private static final String GAPS =
      Scripts.script(
          "n",
          "(>= n 0)",
          "(forall ((a Int) (b Int)) (=> (and (>= a 0) (>= b 0)) (distinct n (+ (* 3 a) (* 5 b)))))");
  private static final String ODD = "(forall ((a Int)) (distinct n (* 2 a)))";

  /** The second has no room for an automaton, and so eliminates. */
  private static List<Budget> budgets() {
    return List.of(
        Budget.unlimited(), Budget.unlimited().with(Tuning.DEFAULT.with(DIGIT_KILOBYTES, 0)));
  }

  @Test
  void bothMethodsCountListAndDraw() {
    Set<List<BigInteger>> gaps =
        Set.of(Scripts.vector(1), Scripts.vector(2), Scripts.vector(4), Scripts.vector(7));
    for (Budget budget : budgets()) {
      SolutionSet set = Scripts.set(GAPS, budget);
      assertEquals("4", set.count().toString());
      assertEquals(4, Scripts.take(set.list(), 9).size());
      assertEquals(gaps, Set.copyOf(Scripts.take(set.list(), 9)));
      assertEquals(gaps, Set.copyOf(Scripts.take(set.sample(1), 60)));
    }
  }

  @Test
  void aConstantThatNothingMentionsTakesAllItsValues() {
    assertEquals("8", Scripts.set("(declare-const p Bool)" + GAPS).count().toString());
    assertEquals(new Count.Infinite(), Scripts.set("(declare-const m Int)" + GAPS).count());
  }

  @Test
  void aHugeSetIsCountedOnItsPaths() {
    BigInteger size = BigInteger.TEN.pow(40);
    assertEquals(
        new Count.Finite(size),
        Scripts.set(Scripts.script("n", "(<= (- " + size + ") n " + size + ")", ODD)).count());
  }

  @Test
  void whatHasNoAnswerSaysWhy() {
    SolutionSet odd = Scripts.set(Scripts.script("n", ODD));
    assertEquals(30, Set.copyOf(Scripts.take(odd.list(), 30)).size());
    assertThrows(Unanswerable.class, () -> odd.sample(0));
    assertThrows(Unanswerable.class, odd::generators);
    assertFalse(Scripts.set(Scripts.script("n", ODD, "(= n 2)")).sample(0).hasNext());
    assertThrows(
        Unanswerable.class,
        () -> Scripts.set(Scripts.script("n", "(forall ((a Int)) (> (div a 0) n))")).count());
  }
}
