package org.parikhsmt.fuzz.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class ScriptTest {
  @Test
  void quotesAndCommentsHideBrackets() {
    assertEquals(
        "[(a |b ) ;c| \"d \"\" )\" () (e))]",
        SexpReader.read("(a|b ) ;c| \"d \"\" )\" ; )\n( )(e))").toString());
  }

  @Test
  void malformedTextGetsAPosition() {
    assertEquals("line 2 column 2: this ( is never closed", error("()\n (a (b)"));
    assertEquals("line 1 column 3: this ) closes nothing", error("())"));
    assertEquals("line 1 column 2: this | is never closed", error("(|a)"));
    assertEquals("line 1 column 1: this \" is never closed", error("\"a\"\""));
  }

  @Test
  void depthNeedsNoStack() {
    String deep = "(- ".repeat(200_000) + "x" + ")".repeat(200_000);
    assertEquals(deep, SexpReader.read(deep).get(0).rewrite(e -> e).toString());
  }

  @Test
  void eachCheckSeesWhatIsInForce() {
    CommandList script =
        CommandList.parse(
            """
            (declare-const p Bool)(assert p)
            (push 2)(declare-const q Bool)(assert (! q :named n))(check-sat-assuming ((not p)))
            (pop 1)(check-sat)
            (reset-assertions)(check-sat)(declare-const p Int)(assert (> p 0))(check-sat)
            (reset)(set-option :global-declarations true)
            (push)(declare-const r Bool)(assert r)(pop)(check-sat)
            """);
    assertEquals(
        List.of(
            "(declare-const p Bool)(declare-const q Bool)(define-fun n () Bool q)"
                + "(assert (and true p n (not p)))",
            "(declare-const p Bool)(assert (and true p))",
            "(assert (and true))",
            "(declare-const p Int)(assert (and true (> p 0)))",
            "(declare-const r Bool)(assert (and true))"),
        script.queries().stream().map(q -> q.asOneAssertion().text().replace("\n", "")).toList());
  }

  @Test
  void shrinkingKeepsOnlyWhatFails() {
    CommandList script =
        CommandList.parse(
            """
            (declare-const x Int)(declare-const y Int)(assert (> y 2))
            (assert (or (< y 0) (= (+ y 700 (mod x 900)) 5)))(assert (< x 9))(check-sat)
            """);
    CommandList small =
        Shrinker.shrink(script, s -> s.text().matches("(?s).*= .*\\(mod x \\d\\d.*"), () -> false);
    assertEquals("(assert (= (mod x 10) 0))\n", small.text());
    assertEquals(script.text(), Shrinker.shrink(script, s -> true, () -> true).text());
  }

  private static String error(String text) {
    return assertThrows(SexpReader.Malformed.class, () -> SexpReader.read(text)).getMessage();
  }
}
