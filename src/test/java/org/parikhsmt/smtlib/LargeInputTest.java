package org.parikhsmt.smtlib;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Cutter;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.parse.CommandReader;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Valuation;

/** The reader at its limits. Each term is checked by its value where x is 1. */
class LargeInputTest {
  private static final int DEEP = 100_000;
  private static final String X = "(declare-const x Int)";

  @ParameterizedTest
  @CsvSource({
    "'(let ((x (+ x 1))) ', x, ), 100001",
    "'(let ((y ', x, ')) (+ y 2))', 200001",
    "'(ite (< x 0) 7 ', x, ), 1",
    "'(+ x ', x, ), 100001",
    "'(ite (and (> x 0) (= 1 ', x, ')) 1 2)', 1",
  })
  void readsDeepNesting(String before, String core, String after, int value) {
    assertValue(BigInteger.valueOf(value), "", before.repeat(DEEP) + core + after.repeat(DEEP));
  }

  @Test
  void anErrorDeepInsideLeavesTheReaderWorking() {
    String script = "(assert " + "(not ".repeat(DEEP) + "y" + ")".repeat(DEEP) + ")(echo \"on\")";
    assertEquals(
        "(error \"line 1 column 500009: unknown constant 'y'\")\n\"on\"\n", Scripts.run(script));
  }

  @Test
  void readsLongNumerals() {
    BigInteger number = BigInteger.valueOf(7).pow(120_000);
    assertValue(number, "", "(* x " + number + ")");
  }

  @Test
  void chainsOfDefinitionsStaySmall() {
    BigInteger power = BigInteger.TWO.pow(200);
    assertValue(power, chain(200, "v", "(+ (@ v) (@ v))"), "(f200 x)");
    assertValue(power.add(BigInteger.ONE), chain(200, "(+ v 1)", "(@ (@ v))"), "(f200 x)");
    assertValue(BigInteger.valueOf(20_001), chain(20_000, "v", "(@ (+ v 1))"), "(f20000 x)");
    assertValue(BigInteger.ONE, chain(20_000, "v", "(abs (@ v))"), "(f20000 x)");
    String branching = chain(60, "v", "(ite (> v 0) (@ (+ v 1)) (@ (+ v 2)))");
    assertValue(BigInteger.valueOf(61), branching, "(f60 x)");
  }

  @Test
  void sharedSubtermsArePrintedOnce() {
    String doubling = "(let ((x (+ x x))) ".repeat(200) + "(> x 0)" + ")".repeat(200);
    String printed = Scripts.run(X + "(assert " + doubling + ")(get-assertions)");
    assertTrue(printed.startsWith("((let ") && printed.length() < 10_000, printed);
  }

  @Test
  void refusesWhatIsPastALimit() {
    assertRefused("parentheses", "(assert " + "(".repeat(2_000_000) + ")".repeat(2_000_001));
    assertRefused("digits", "(assert (> " + "9".repeat(1_000_001) + " 0))");
    String squares = "(let ((c (* c c))) ".repeat(40) + "c" + ")".repeat(40);
    assertRefused("digits", "(assert (> (let ((c 2)) " + squares + ") 0))");
    assertRefused("subterms", X + chain(40, "(abs v)", "(@ (@ v))") + "(assert (> (f40 x) 0))");
  }

  @Test
  void aCommandTooLongToKeepIsSkippedWhole() throws IOException {
    String script = "(assert \"" + ")\n".repeat(100_000) + "\") (exit)";
    Cutter cutter = new Cutter(new ByteArrayInputStream(script.getBytes(UTF_8)), 100_000);
    assertEquals(Chunk.Kind.TOO_LONG, cutter.next().kind);
    Chunk exit = cutter.next();
    assertEquals("exit", CommandReader.head(exit).getText());
    assertEquals(new Position(100_001, 4), exit.start);
    assertNull(cutter.next());
  }

  @Test
  void popAndResetLetGoOfTerms() {
    for (String round : new String[] {"(push)%s(pop)", "%s(reset-assertions)"}) {
      StringBuilder script = new StringBuilder(X);
      for (int i = 0; i < 1000; i++) {
        script.append(round.replace("%s", "(assert (< x " + i + "))"));
      }
      assertEquals(0, ScriptReader.parse(script.toString()).exprs().mark());
    }
  }

  /** Defines f0 to fN; in each body but the first, @ is the function before it. */
  private static String chain(int length, String first, String next) {
    StringBuilder script = new StringBuilder();
    for (int i = 0; i <= length; i++) {
      String body = i == 0 ? first : next.replace("@", "f" + (i - 1));
      script.append("(define-fun f" + i + " ((v Int)) Int " + body + ")");
    }
    return script.toString();
  }

  private static void assertValue(BigInteger expected, String definitions, String term) {
    Problem problem = ScriptReader.parse(X + definitions + "(assert (<= " + term + " x))");
    Valuation one = new Valuation(Map.of(problem.constants().get(0), BigInteger.ONE));
    Expr read = problem.formulas().get(0).arg(0);
    assertEquals(expected, new Evaluator(one).value(read));
  }

  private static void assertRefused(String word, String script) {
    ScriptException e = assertThrows(ScriptException.class, () -> ScriptReader.parse(script));
    assertTrue(e.isRefusal() && e.reason().contains(word), e.getMessage());
  }
}
