package org.parikhsmt.explain.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.parikhsmt.explain.Scripts;
import org.parikhsmt.explain.Specimen;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.smtlib.interpret.ScriptReader;

class ReportTest {
  private static final String XY = "(declare-const x Int) (declare-const y Int)\n";
  private static final String LEFT_OUT = "This picture is left out";

  @Test
  void aModelGetsItsRunAndBothGraphs() throws IOException {
    String page = page(Scripts.PAPER);
    assertTrue(page.contains("<td>x</td><td>5</td>"));
    assertTrue(page.contains("<td>-2 x + 3 y + z = 0</td>"));
    assertEquals(3, count(page, "<svg"));
    assertEquals(3, count(page, "class='tube'"));
    assertFalse(page.contains("<script") || page.contains("src=") || page.contains("href="));
  }

  @Test
  void aClashIsMinimalAndNamesItsStep() throws IOException {
    Specimen subject =
        Scripts.subject(
            XY
                + "(assert (and (>= x 0) (<= x 90) (>= y 0)))\n"
                + "(assert (< y 80))\n"
                + "(assert (! (= (+ (* 3 x) (* 5 y)) 7) :named coins))");
    Clash clash = Clash.of(subject);
    assertTrue(clash.minimal());
    assertEquals(
        List.of("(>= x 0)", "(>= y 0)", "(= (+ (* 3 x) (* 5 y)) 7)"),
        clash.conjuncts().stream().map(conjunct -> conjunct.formula().toString()).toList());
    String page = Report.of("coins", subject);
    assertTrue(page.contains("named coins"));
    assertTrue(page.contains("<strong>" + subject.statistics().settledBy() + "</strong>"));
  }

  @Test
  void anEmptyLanguageIsDrawn() throws IOException {
    String page = page(XY + "(assert (and (>= x 0) (>= y 0) (= (+ (* 3 x) (* 5 y)) 7)))");
    assertTrue(page.contains("<title>[6]</title>") && page.contains("<title>[8]</title>"));
    assertFalse(page.contains("<title>[7]</title>"));
  }

  @Test
  void aPictureThatIsTooLargeIsLeftOutAlone() throws IOException {
    String page = page(XY + "(assert (and (>= x 0) (>= y 0) (= (+ x y) 100)))");
    assertEquals(1, count(page, LEFT_OUT));
    assertTrue(page.contains("101 vertices") && page.contains("class='tube'"));
    String huge = "1" + "0".repeat(400);
    page =
        page(
            XY
                + "(assert (and (>= x 0) (>= y 0) (= (+ (* "
                + huge
                + " x) (* 3 "
                + huge
                + " y)) (* 4 "
                + huge
                + "))))");
    assertEquals(1, count(page, LEFT_OUT));
    assertTrue(page.contains("class='tube'"));
  }

  @Test
  void booleanStructureIsSaid() throws IOException {
    String choice = XY + "(assert (or (= x 2) (= x 3)))";
    assertTrue(page(choice).contains("the conjunction that the model above satisfies"));
    assertTrue(page(choice + "(assert (> x 3))").contains("no single system of equations"));
  }

  @Test
  void withoutAVerdictTheEquationsAreStillShown() throws IOException {
    AtomicBoolean cancelled = new AtomicBoolean();
    Budget budget = Budget.of(null, Long.MAX_VALUE, cancelled::get);
    Specimen subject = new Specimen(ScriptReader.parse(Scripts.PAPER), budget);
    cancelled.set(true);
    String page = Report.of("paper", subject);
    assertTrue(page.contains("no answer: cancelled") && page.contains("-2 x + 3 y + z = 0"));
  }

  @Test
  void symbolsAndTheTitleStayText() throws IOException {
    for (String more : List.of("", "(assert (> |\"a\" <b>'s</b> &lt; {}| 2))")) {
      String page = Report.of("<b>title", Scripts.subject(Scripts.AWKWARD + more));
      assertFalse(page.contains("<b>") || page.contains("\"a\""));
      assertTrue(page.contains("&quot;a&quot; &lt;b&gt;&#39;s&lt;/b&gt; &amp;lt; {}"));
    }
  }

  @Test
  void aDeepTermIsAbridged() throws IOException {
    String page =
        page(XY + "(assert (= " + "(+ 1 ".repeat(50_000) + "x" + ")".repeat(50_000) + " 50002))");
    assertTrue(page.contains("<td>x</td><td>2</td>") && page.length() < 50_000);
  }

  @Test
  void everyRandomScriptGetsAPageWithAKnownStep() throws IOException {
    Random random = new Random(10);
    for (int i = 0; i < 150; i++) {
      String script = Scripts.conjunction(random, i % 5, i % 4, 4);
      script += i % 5 > 1 && i % 3 == 0 ? "(assert (distinct (mod x0 3) (abs x1)))" : "";
      Specimen subject = Scripts.subject(script);
      String page = Report.of("random", subject);
      assertEquals(count(page, "<svg"), count(page, "</svg>"), script);
      assertFalse(Steps.describe(subject.statistics().settledBy()).isEmpty(), script);
    }
  }

  private static String page(String script) throws IOException {
    return Report.of("test", Scripts.subject(script));
  }

  private static int count(String page, String text) {
    return page.split(text, -1).length - 1;
  }
}
