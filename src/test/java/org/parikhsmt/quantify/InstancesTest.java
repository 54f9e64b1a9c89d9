package org.parikhsmt.quantify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.tuning.Parameter.INSTANCE_ROUNDS;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.tuning.Tuning;

class InstancesTest {
  private static final String SYMBOLS =
      "(declare-sort U 0)(declare-const a U)(declare-const b U)(declare-fun g (U) U)(declare-fun r (U U) Bool)"
          + "(declare-fun f (Int) Int)(declare-fun h (Int Int) Int)(declare-fun size (U) Int)";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          sat;   (forall ((x U) (y U)) (= x y))
          unsat; (and (distinct a b) (forall ((x U) (y U)) (= x y)))
          sat;   (forall ((x U)) (and (distinct (g x) x) (= (g (g x)) x)))
          unsat; (and (forall ((x U)) (or (= x a) (= x b))) (distinct a b (g a)))
          unsat; (and (r a b) (r b a) (forall ((x U)) (not (r x x))) (forall ((x U) (y U) (z U)) (=> (and (r x y) (r y z)) (r x z))))
          sat;   (forall ((x U)) (exists ((y U)) (r x y)))
          sat;   (and (distinct (size a) (size b)) (forall ((x U)) (<= 0 (size x) 1)))
          sat;   (and (= (f 3) 9) (forall ((x Int)) (>= (f x) 5)))
          sat;   (and (= (f 0) 1) (= (f 9) 4) (forall ((x Int) (y Int)) (=> (<= x y) (<= (f x) (f y)))))
          unsat; (and (= (f 0) 5) (= (f 9) 4) (forall ((x Int) (y Int)) (=> (<= x y) (<= (f x) (f y)))))
          sat;   (forall ((x Int)) (> (f x) (* 2 x)))
          sat;   (and (= (h 1 1) 7) (forall ((x Int)) (= (h x 2) x)))
          unsat; (and (= (f 0) 0) (distinct (f 4) 8) (forall ((x Int)) (= (f (+ x 1)) (+ (f x) 2))))
          """)
  void aVerdictRestsOnInstancesOrOnAWholeModel(String verdict, String formula) {
    assertEquals(verdict, Sentences.decide(SYMBOLS + "(assert " + formula + ")", Settings.DEFAULT));
  }

  @Test
  void aSortThatMustBeInfiniteIsLeftOpen() {
    String script =
        SYMBOLS
            + "(assert (forall ((x U) (y U)) (and (distinct (g x) a) (=> (= (g x) (g y)) (= x y)))))";
    String answer =
        Sentences.decide(
            script, Settings.DEFAULT, Tuning.DEFAULT.with(INSTANCE_ROUNDS, 8), new Counters());
    assertTrue(answer.startsWith("incomplete: instances"), answer);
  }
}
