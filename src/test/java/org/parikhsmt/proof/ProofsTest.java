package org.parikhsmt.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.fuzz.ProofChecker.VALID;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.parikhsmt.Engine;
import org.parikhsmt.IntTerm;
import org.parikhsmt.Proof;
import org.parikhsmt.Solver;
import org.parikhsmt.Terms;
import org.parikhsmt.fuzz.ProofChecker;
import org.parikhsmt.smtlib.interpret.Configuration;
import org.parikhsmt.smtlib.interpret.Interpreter;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.tuning.Tuning;

/** Every proof here is judged by SMTInterpol's checker. */
class ProofsTest {
  private static final String HEAD =
      """
      (set-option :produce-proofs true)
      (set-logic QF_UFLIA)
      (declare-sort U 0)
      (declare-fun x () Int) (declare-fun y () Int) (declare-fun z () Int)
      (declare-fun p () Bool) (declare-fun q () Bool) (declare-fun r () Bool) (declare-fun s () Bool)
      (declare-fun u () U) (declare-fun v () U) (declare-fun w () U)
      (declare-fun f (Int) Int) (declare-fun g (U Bool) U) (declare-fun h (Int U) Bool)
      """;

  private static final String ASK = "(check-sat)(get-proof)";

  private static final String COINS =
      "(assert (and (>= x 0) (>= y 0) (>= z 0) (= (+ (* 6 x) (* 9 y) (* 20 z)) 43)))";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "false",
        "(and p (not p))",
        "(and (=> p q r) p q (not r))",
        "(and (xor p q r) (= p q) (not r))",
        "(distinct p q r)",
        "(and (ite p q r) (not q) (not r))",
        "(and (= p q r) p (not r))",
        "(< x y z x)",
        "(and (> (- x y 1) 0) (>= (- y) (- 5 (* 2 y))) (<= x 6))",
        "(= (* 2 x) (+ (* 4 y) 1))",
        "(<= 1 (- (* 3 x) (* 3 y)) 2)",
        "(and (<= 27 (+ (* 11 x) (* 13 y)) 45) (<= (- 10) (- (* 7 x) (* 9 y)) 4))",
        "(and (<= 0 x 1) (<= 0 y 1) (<= 0 z 1) (distinct x y z))",
        "(and (not (distinct x y z)) (< x y z))",
        "(< (abs x) x)",
        "(= (mod x 4) (+ 1 (mod x 2) (* 2 y)))",
        "(> (* (- 3) (div x (- 3))) x)",
        "(and ((_ divisible 6) x) (not ((_ divisible 3) x)))",
        "(and (= x y) (distinct (div x 0) (div y 0)))",
        "(= (ite p 1 (ite q 3 5)) (ite r 2 4))",
        "(< (ite (< x y) y x) x)",
        "(let ((a (+ x 1))) (let ((b (+ a a))) (= b (* 2 x))))",
        "(! (< (! x :named n) n) :named all)",
        "(and (<= x y) (<= y x) (distinct (f x) (f y)))",
        "(and (= u v) (= p q) (distinct (g u p) (g v q)))",
        "(and (h (+ x 1) u) (not (h y v)) (= u w v) (= (- y x) 1))",
        "(and (distinct u v w) (= u (ite p v w)))",
        "(and (<= 1 x 2) (distinct (f x) (f 1)) (distinct (f x) (f 2)))"
      })
  void provesEachKindOfTerm(String formula) {
    assertProved("(assert " + formula + ")");
  }

  @Test
  void provesFromDefinitions() {
    assertProved(
        """
        (define-fun most ((a Int) (b Int)) Int (ite (< a b) b a))
        (define-fun top () Int (most x (most y z)))
        (assert (< top y))
        """);
  }

  @Test
  void provesThatProductsOfWordsCommute() {
    String a = "(+ (ite p 1 0) (* 2 (ite q 1 0)))";
    String b = "(+ (ite r 1 0) (* 2 (ite s 1 0)))";
    assertProved(
        "(assert (distinct (+ (ite r %s 0) (* 2 (ite s %s 0))) (+ (ite p %s 0) (* 2 (ite q %s 0)))))"
            .formatted(a, a, b, b));
  }

  /** Less what its branches share, a later choice is an earlier one, which has been taken apart. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        (define-fun word () Int (+ (ite q 1 0) (* 2 (ite r 1 0))))
        (assert (<= 0 (ite p 0 word) y))
        (assert (< (ite p x (+ x word)) x))
        """,
        """
        (assert (= x 0))
        (assert (= y (ite p 0 1)))
        (assert (=> (= y 0) (= z (+ x 1))))
        (assert (or (= y 0) (= x z)))
        (assert (= z z))
        (assert (= 0 (+ z 1)))
        """
      })
  void provesChoicesThatDifferByASharedPart(String assertions) {
    assertProved(assertions);
  }

  @Test
  void provesThatAProgramMissesALocation() {
    StringBuilder script = new StringBuilder("(define-fun at0 () Int (ite p 1 (ite q 2 3)))");
    for (int i = 1; i <= 6; i++) {
      script.append(
          """
          (declare-fun c# () Bool)
          (define-fun at# () Int
            (ite (= @ 1) (ite c# 2 3) (ite (= @ 2) (ite c# 5 1) (ite (= @ 4) 9 (ite (= @ 3) 1 @)))))
          """
              .replace("#", "" + i)
              .replace("@", "at" + (i - 1)));
    }
    assertProved(script + "(assert (or (= at6 9) (> at5 5)))");
  }

  @Test
  void theAutomatonProvesTheFrobeniusNumber() {
    Configuration automaton =
        new Configuration(
            new Settings(Engine.AUTOMATON, Settings.ALL_SEARCHES, 0, 1),
            null,
            Long.MAX_VALUE,
            Tuning.DEFAULT,
            Map.of(),
            false);
    String replies =
        Interpreter.replies(HEAD + COINS + ASK + "(get-info :all-statistics)", automaton);
    assertEquals(VALID, judge(COINS, replies));
    assertTrue(replies.contains(":proof-sweeps 1"), replies);
  }

  @Test
  void aProofHoldsOnlyWhatItNeeds() {
    String proof = replies("(assert (< z 12345))(assert (< x y))(assert (< y x))" + ASK);
    assertTrue(proof.contains("farkas") && !proof.contains("12345"), proof);
  }

  @Test
  void provesWhatIsInForceAfterAPop() {
    String kept = "(assert (< x y))";
    String last = "(assert (< y x))";
    String all = replies(kept + "(push 1)(assert (= x y))" + ASK + "(pop 1)" + last + ASK);
    String second = all.substring(all.lastIndexOf("unsat"));
    assertEquals(VALID, judge(kept + "(assert (= x y))", all));
    assertEquals(VALID, judge(kept + last, second));
  }

  @Test
  void assumptionsAreAssumedLikeAssertions() {
    String facts = "(assert (=> p (< x 0)))(assert (or q (> x 0)))";
    String proof = replies(facts + "(check-sat-assuming (p (not q)))(get-proof)");
    assertEquals(VALID, judge(facts + "(assert p)(assert (not q))", proof));
    assertNotEquals(VALID, judge(facts + "(assert p)", proof));
  }

  @Test
  void deepTermsAreSharedAndNeedNoStack() {
    int depth = 20_000;
    StringBuilder formula = new StringBuilder("(assert (let ((a p)) ");
    formula.append("(let ((a (and a (or a q)))) ".repeat(depth)).append("(and a (not p))");
    String proof = replies(formula + ")".repeat(depth + 2) + ASK);
    assertTrue(proof.startsWith("unsat\n(let"), () -> proof.substring(0, 80));
    assertTrue(proof.length() < 500 * depth);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          \\(farkas (\\d+)          | (farkas 7$1
          \\(res                   | (resolve
          43                      | 44
          \\(total-int (\\S+) \\d+\\) | (total-int $1 99)
          """)
  void aDamagedProofIsRejected(String pattern, String replacement) {
    String proof = replies(COINS + ASK);
    String damaged = proof.replaceFirst(pattern, replacement);
    assertNotEquals(proof, damaged);
    assertNotEquals(VALID, judge(COINS, damaged));
  }

  @Test
  void aProofOfSomethingElseOrWithAHoleIsRejected() {
    assertNotEquals(VALID, judge(COINS.replace("43", "49"), replies(COINS + ASK)));
    assertNotEquals(VALID, judge("(assert false)", "unsat (assume false)"));
    assertNotEquals(VALID, judge("(assert false)", "unsat (oracle ())"));
    assertNotEquals(VALID, ProofChecker.judge(HEAD + "(check-sat)", "unsat"));
  }

  @Test
  void theJavaApiGivesTheScriptAndTheProof() {
    Terms terms = new Terms();
    IntTerm x = terms.intVariable("an x");
    Solver solver = new Solver(terms);
    solver.add(x.mod(6).eq(3));
    solver.check();
    assertThrows(IllegalStateException.class, solver::proof);
    solver.push();
    solver.add(x.gt(0));
    solver.check(x.mod(2).eq(0));
    Proof proof = solver.proof();
    solver.pop();
    assertThrows(IllegalStateException.class, solver::proof);
    assertEquals(VALID, ProofChecker.judge(proof.script(), proof.toString()));
  }

  private static void assertProved(String assertions) {
    String proof = replies(assertions + ASK);
    assertFalse(proof.contains("oracle"));
    assertEquals(VALID, judge(assertions, proof), proof);
  }

  private static String replies(String commands) {
    return Interpreter.replies(HEAD + commands, Configuration.DEFAULT);
  }

  private static String judge(String assertions, String proof) {
    return ProofChecker.judge(HEAD + assertions + ASK, proof);
  }
}
