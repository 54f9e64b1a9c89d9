package org.parikhsmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The self-checks verify every interpolant, so these tests ask what more one should be. */
class CraigTest {
  private static final String SYMBOLS =
      """
      (declare-sort U 0) (declare-datatype Light ((red) (amber) (green)))
      (declare-const a Int) (declare-const b Int) (declare-const x Int) (declare-const y Int)
      (declare-const r Real) (declare-const s Real) (declare-const t Real)
      (declare-const u U) (declare-const v U) (declare-const w U) (declare-const p Bool)
      (declare-const l Light) (declare-const k Light)
      (declare-fun f (Int) Int) (declare-fun g (U) U) (declare-fun h (Real) Real)
      (declare-fun c (Bool Light) Bool)
      (declare-const m (Array Int Int)) (declare-const n (Array Int Int))
      """;

  private final Terms terms = new Terms();
  private final Interpolation interpolation = Interpolation.of(terms).withChecks(true);

  private BoolTerm formula(String text) {
    return terms.parseAll(SYMBOLS + "(assert " + text + ")").get(0);
  }

  private void assertEquivalent(String expected, BoolTerm found) {
    assertInstanceOf(
        Result.Unsat.class,
        new Solver(terms).check(found.xor(formula(expected))),
        found.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (= y (* 2 a)); (= y (+ (* 2 b) 1)); (= (mod y 2) 0)
          (or (= x 4) (= x 12) (= x 20)); (= x 6); (= (mod x 8) 4)
          (and (= x a) (= y a)); (and (= x 6) (= y 5)); (<= x y)
          (and (< r s) (< s t)); (<= t r); (< r t)
          (and (< r a) (< a t)); (and (= r 0) (= t 1)); (< (+ (to_int r) 1) t)
          (and (= u w) (= v (g w))); (distinct v (g u)); (= v (g u))
          (and (= (f a) 0) (= (f (+ a x)) 1)); (= x 0); (distinct x 0)
          (and (= y (* 2 a)) (= (f a) 1)); (and (= y (* 2 b)) (= (f b) 0)); (>= (f (div y 2)) 1)
          (and (= r (* 2 s)) (> (h s) 0)); (and (= r (* 2 t)) (<= (h t) 0)); (> (h (/ r 2)) 0)
          (and (= l k) (distinct k red green)); (distinct l amber); (= l amber)
          (c true amber); (and p (distinct k red green) (not (c p k))); (c true amber)
          (> (select m 1) 0); (and (= n (store m 0 a)) (<= (select n 1) 0)); (> (select m 1) 0)
          (forall ((z Int)) (=> (> z x) (> z y))); (exists ((z Int)) (<= x z (- y 1))); (<= y x)
          """)
  void areAboutAsShortAsAPlainOne(String first, String second, String plain) {
    BoolTerm found = interpolation.between(formula(first), formula(second));
    assertFalse(found.toString().contains("exists"), found.toString());
    assertTrue(found.toString().length() < 3 * plain.length() + 20, found.toString());
  }

  @Test
  void aCongruenceTakesThePlaceOfAListOfValues() {
    assertEquivalent(
        "(= (mod x 8) 4)",
        interpolation.between(formula("(or (= x 4) (= x 12) (= x 20))"), formula("(= x 6)")));
  }

  @Test
  void aRelationTakesThePlaceOfValues() {
    assertEquivalent(
        "(<= x y)",
        interpolation.between(formula("(and (= x a) (= y a))"), formula("(and (= x 6) (= y 5))")));
  }

  @Test
  void anArgumentIsTiedToABoundAtSomeDistance() {
    BoolTerm found =
        interpolation.between(
            formula("(and (<= x a y) (= y (+ x 4)) (= (f a) 1))"),
            formula(
                """
                (and (= y (+ x 4)) (= b (+ x 2))
                     (= 0 (f x) (f (- b 1)) (f b) (f (+ b 1)) (f y)))"""));
    assertFalse(found.toString().contains("exists"), found.toString());
  }

  @Test
  void aQuantifierStaysWhereNothingElseWillDo() {
    BoolTerm found =
        interpolation.between(
            formula("(and (forall ((z Int)) (> (select m z) (f z) 0)) (= a 0))"),
            formula("(< (select m b) 0)"));
    assertTrue(found.toString().startsWith("(exists"), found.toString());
  }

  @Test
  void aFactorMayBeFixedInAnotherPart() {
    IntTerm a = terms.intVariable("a");
    IntTerm y = terms.intVariable("y");
    BoolTerm product =
        terms.parseAll(SYMBOLS + "(assert (= a 3))(assert (and (> x 0) (= (* a x) y)))").get(1);
    BoolTerm found = interpolation.between(product, a.eq(3).and(y.le(2)));
    assertEquivalent("(or (distinct a 3) (> y 2))", found);
  }

  @Test
  void longChainsOfStepsGeneralise() {
    List<BoolTerm> parts = new ArrayList<>(List.of(terms.intVariable("x0").eq(0)));
    for (int k = 1; k <= 40; k++) {
      IntTerm step = terms.intVariable("x" + k).minus(terms.intVariable("x" + (k - 1)));
      parts.add(step.eq(6).or(step.eq(18)));
    }
    parts.add(terms.intVariable("x40").eq(500));
    assertInstanceOf(Result.Unsat.class, new Solver(terms).check(parts));
    for (BoolTerm interpolant : interpolation.sequence(parts)) {
      assertTrue(interpolant.toString().length() < 60, interpolant.toString());
    }
  }

  @Test
  void theBackgroundHoldsOnBothSides() {
    BoolTerm same = formula("(= a b)");
    BoolTerm found =
        interpolation
            .withBackground(List.of(same))
            .between(formula("(> a 0)"), formula("(<= b 0)"));
    assertEquivalent("(and (= a b) (> a 0))", found.and(same));
  }

  @Test
  void satisfiablePartsAndLimitsGiveNoAnswer() {
    BoolTerm positive = formula("(> x 0)");
    assertEquals(
        Reason.INCOMPLETE,
        assertThrows(NoAnswerException.class, () -> interpolation.between(positive, positive))
            .reason());
    Interpolation stopped =
        interpolation.withOptions(SolverOptions.defaults().withCancellation(() -> true));
    assertEquals(
        Reason.CANCELLED,
        assertThrows(NoAnswerException.class, () -> stopped.between(positive, positive.not()))
            .reason());
  }
}
