package org.parikhsmt.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Sort;

class ProblemTest {
  @Test
  void isTheScriptAtItsFirstCheck() {
    Problem problem =
        ScriptReader.parse(
            """
            (declare-const y Int) (declare-const p Bool)
            (push) (declare-const gone Int) (assert (> gone 0)) (pop)
            (assert (! (> y 1) :named big))
            (check-sat-assuming (p))
            (assert nonsense)
            """);
    assertEquals("[y, p]", problem.constants().toString());
    assertEquals(
        List.of("(> y 1) big 3", "p null 4"),
        problem.assertions().stream()
            .map(a -> a.formula() + " " + a.name() + " " + a.line())
            .toList());
  }

  @Test
  void tellsARefusalFromAMistake() {
    String x = "(declare-const x Int)\n";
    ScriptException refusal =
        assertThrows(
            ScriptException.class, () -> ScriptReader.parse(x + "(assert (> (^ x 0.5) 1))"));
    assertTrue(refusal.isRefusal());
    assertEquals(List.of(2L, 13L), List.of(refusal.line(), refusal.column()));
    assertFalse(
        assertThrows(ScriptException.class, () -> ScriptReader.parse(x + "(assert x)"))
            .isRefusal());
  }

  @Test
  void knownVariablesKeepTheirIdentity() {
    Exprs exprs = new Exprs();
    Expr x = exprs.variable("x", Sort.INT);
    Map<String, Expr> known = Map.of("x", x);
    for (String declarations : List.of("", "(declare-const x Int)(declare-fun x () Int)")) {
      Problem problem = ScriptReader.parse(declarations + "(assert (< x 1))", exprs, known);
      assertSame(x, problem.formulas().get(0).arg(0));
    }
    assertThrows(
        ScriptException.class, () -> ScriptReader.parse("(declare-const x Bool)", exprs, known));
  }

  @Test
  void listsARetiredConstantThatADefinitionStillReaches() {
    Problem problem =
        ScriptReader.parse(
            "(declare-const x Int)(declare-const y Int)(define-fun f () Bool (<= 0 x 3))"
                + "(reset-assertions)(assert f)");
    assertEquals("[x]", problem.constants().toString());
  }
}
