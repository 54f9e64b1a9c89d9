package org.parikhsmt.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.parikhsmt.fuzz.Oracle.Opinion;
import org.parikhsmt.fuzz.Ruling.Mark;
import org.parikhsmt.fuzz.generate.FuzzCase;
import org.parikhsmt.fuzz.script.CommandList;
import org.parikhsmt.fuzz.script.Sexp;
import org.parikhsmt.fuzz.script.SexpReader;

class JudgeTest {
  private static final String SAT =
      "(declare-const x Int)(declare-const p Bool)(assert (and p ((_ divisible 3) x)))(check-sat)";
  private static final String UNSAT =
      """
      (declare-const x Int)(declare-const p Bool)
      (assert (! (=> p (> x 0)) :named a))(assert (! (< x 0) :named b))(assert (! (< x 9) :named c))
      (check-sat-assuming (p))
      """;

  @Test
  void verdictsMustMatch() {
    assertEquals("verdict", outcome(SAT, unsat("")));
    assertEquals("verdict", outcome(UNSAT, sat("x 1 p true")));
  }

  @Test
  void modelsMustHoldAndBeWhole() {
    assertEquals("AGREED", outcome(SAT, sat("x (- 6) p true")));
    assertEquals("model", outcome(SAT, sat("x 5 p true")));
    assertEquals("model", outcome(SAT, sat("x 6 p false")));
    assertEquals("model", outcome(SAT, sat("p true")));
    assertEquals("model", outcome(SAT, sat("x x p true")));
    assertEquals("model", outcome(SAT, sat("x true p true")));
  }

  @Test
  void coresMustBeUnsatisfiableParts() {
    assertEquals("AGREED", outcome(UNSAT, unsat("a |b| p")));
    assertEquals("core", outcome(UNSAT, unsat("a c p")));
    assertEquals("core", outcome(UNSAT, unsat("a b")));
    assertEquals("core", outcome(UNSAT, unsat("p (not p)")));
  }

  @Test
  void minimalCoresMustHaveNothingToSpare() {
    assertEquals(
        "AGREED", outcome(UNSAT, new Reply.Unsat(SexpReader.read("a b p"), true, "guess")));
    assertEquals(
        "core", outcome(UNSAT, new Reply.Unsat(SexpReader.read("a b c p"), true, "guess")));
  }

  @Test
  void unknownIsNotAgreement() {
    assertEquals("UNKNOWN", outcome(SAT, new Reply.Unknown("timeout")));
  }

  @Test
  void errorsAndExceptionsAreFaults() {
    assertEquals("crash", outcome(SAT, new Reply.Rejected("(error \"no\")")));
    Subject throwing =
        Rig.subject(
            "s",
            script -> {
              throw new ArithmeticException("long overflow");
            });
    Reply answer = Judge.answers(throwing, CommandList.parse(SAT), 1).get(0);
    assertEquals("crash", outcome(SAT, answer));
    assertTrue(answer.toString().contains("long overflow"));
    Subject silent = Rig.subject("s", script -> List.of());
    assertEquals("crash", outcome(SAT, Judge.answers(silent, CommandList.parse(SAT), 1).get(0)));
  }

  @Test
  void whereZ3TimesOutNothingIsAgreedButAPlantedSolutionStillCounts() {
    // A market split of 5 rows and 40 columns is far beyond Z3 at any time limit one would try.
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    Map<String, Sexp> planted = new HashMap<>();
    for (int i = 0; i < 40; i++) {
      text.append("(declare-const x" + i + " Int)(assert (<= 0 x" + i + " 1))");
      planted.put("x" + i, Sexp.number(i % 3 == 1 ? 1 : 0));
    }
    for (int j = 0; j < 5; j++) {
      int side = 0;
      text.append("(assert (= (+");
      for (int i = 0; i < 40; i++) {
        int coefficient = random.nextInt(1000);
        side += i % 3 == 1 ? coefficient : 0;
        text.append(" (* " + coefficient + " x" + i + ")");
      }
      text.append(") " + side + "))");
    }
    CommandList script = CommandList.parse(text + "(check-sat)");
    List<Subject> denier = List.of(Rig.subject("s", unused -> List.of(unsat(""))));
    try (Oracle oracle = new Oracle(Duration.ofMillis(500), true)) {
      Judge judge = new Judge(oracle, true);
      Ruling blind = judge.judge(FuzzCase.of(script), denier).get(0);
      assertEquals(Opinion.TIMEOUT, blind.opinion());
      assertEquals("UNCONFIRMED", outcome(blind.first()));
      Ruling informed = judge.judge(new FuzzCase(script, planted, false), denier).get(0);
      assertEquals("verdict", outcome(informed.first()));
    }
  }

  private static Reply sat(String pairs) {
    List<Sexp> items = SexpReader.read(pairs);
    Map<String, Sexp> model = new HashMap<>();
    for (int i = 0; i < items.size(); i += 2) {
      model.put(items.get(i).symbol(), items.get(i + 1));
    }
    return new Reply.Sat(model, List.of(), "guess");
  }

  private static Reply unsat(String core) {
    return new Reply.Unsat(SexpReader.read(core), false, "guess");
  }

  private static String outcome(String script, Reply... answers) {
    try (Oracle oracle = new Oracle(Duration.ofSeconds(60), true)) {
      List<Subject> subject = List.of(Rig.subject("s", unused -> List.of(answers)));
      return outcome(
          new Judge(oracle, true)
              .judge(FuzzCase.of(CommandList.parse(script)), subject)
              .get(answers.length - 1)
              .first());
    }
  }

  private static String outcome(Mark mark) {
    return mark.fault().map(fault -> fault.kind().toString()).orElse(mark.grade().name());
  }

  @Test
  void optimaMustBeReachedAndUnbeaten() {
    String script =
        "(declare-const x Int)(declare-const y Int)(assert (and (<= 0 x 2) (<= 0 y 2) (<= (+ x y) 3)))%s(check-sat)";
    String both = script.formatted("(maximize x)(maximize y)");
    assertEquals("AGREED", outcome(both, sat("x 2 y 1", "2 1")));
    assertEquals("optimum", outcome(both, sat("x 2 y 0", "2 0")));
    assertEquals("optimum", outcome(both, sat("x 2 y 0", "2 1")));
    assertEquals("optimum", outcome(both, sat("x 2 y 1", "oo 1")));
    assertEquals("optimum", outcome(both, sat("x 2 y 1", "2")));
    String box = "(set-option :opt.priority box)" + both;
    assertEquals("AGREED", outcome(box, sat("x 1 y 2", "2 2")));
    assertEquals("optimum", outcome(box, sat("x 2 y 1", "2 1")));
    String pareto = "(set-option :opt.priority pareto)" + both;
    assertEquals("AGREED", outcome(pareto, sat("x 1 y 2", "1 2")));
    assertEquals("optimum", outcome(pareto, sat("x 1 y 1", "1 1")));
    String soft = script.formatted("(assert-soft (> x 1) :weight 3)(assert-soft (> y 1))");
    assertEquals("AGREED", outcome(soft, sat("x 2 y 0", "1")));
    assertEquals("optimum", outcome(soft, sat("x 0 y 2", "3")));
  }

  @Test
  void aFrontMustHaveEachPointOnce() {
    String script =
        "(set-option :opt.priority pareto)(declare-const x Int)(assert (<= 0 x 1))(minimize x)(maximize x)(check-sat)(check-sat)";
    assertEquals("AGREED", outcome(script, sat("x 0", "0 0"), sat("x 1", "1 1")));
    assertEquals("optimum", outcome(script, sat("x 0", "0 0"), sat("x 0", "0 0")));
    assertEquals("optimum", outcome(script, sat("x 0", "0 0"), unsat("")));
  }

  private static Reply sat(String pairs, String optima) {
    return new Reply.Sat(((Reply.Sat) sat(pairs)).model(), SexpReader.read(optima), "guess");
  }

  @Test
  void functionsAndElementsMustHoldToo() {
    String script =
        "(declare-sort U 0)(declare-const a U)(declare-const b U)(declare-fun f (U) Int)(assert (> (f a) (f b)))(check-sat)";
    String model =
        "a (as @U_0 U) b (as @U_%d U) f (define-fun f ((x!0 U)) Int (ite (= x!0 (as @U_0 U)) %d 0))";
    assertEquals("AGREED", outcome(script, sat(model.formatted(1, 1))));
    assertEquals("model", outcome(script, sat(model.formatted(0, 1))));
    assertEquals("model", outcome(script, sat(model.formatted(1, 0))));
    assertEquals("model", outcome(script, sat("a (as @U_0 U) b (as @U_1 U)")));
  }
}
