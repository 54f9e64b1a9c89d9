package org.parikhsmt.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.parikhsmt.explain.export.Format;
import org.parikhsmt.explain.graph.Construction;
import org.parikhsmt.explain.report.Report;

class DigitDiagramTest {
  private static final String GAPS =
      """
      (declare-const |<n>"| Int)
      (assert (>= |<n>"| 0))
      (assert (forall ((a Int) (b Int)) (=> (and (>= a 0) (>= b 0)) (distinct |<n>"| (+ (* 3 a) (* 5 b))))))
      """;

  private static String page(String script) throws IOException {
    return Report.of("t", Scripts.subject(script));
  }

  private static boolean accepts(DigitDiagram diagram, int value) {
    int state = 0;
    for (int rest = value; rest != 0 && state >= 0; rest = -(rest >> 1)) {
      int from = state;
      int digit = rest & 1;
      state =
          diagram.moves().stream()
              .filter(move -> move.from() == from && move.digit() == digit)
              .mapToInt(DigitDiagram.Move::to)
              .findFirst()
              .orElse(-1);
    }
    return state >= 0 && diagram.states().get(state).accepts();
  }

  @Test
  void theDiagramAcceptsJustTheSolutions() {
    DigitDiagram diagram = Scripts.subject(GAPS).digits(100);
    assertEquals(
        List.of(1, 2, 4, 7),
        IntStream.range(-99, 99).filter(value -> accepts(diagram, value)).boxed().toList());
    assertThrows(Refusal.class, () -> Scripts.subject(GAPS).digits(3));
  }

  @Test
  void onlyTheAutomatonIsExported() {
    String dot =
        new String(Format.AUTOMATON.export(Scripts.subject(GAPS), Construction.INTERVALS), UTF_8);
    assertTrue(dot.contains("q0 [label=\"<n>\\\"\"") && dot.contains("style=dashed"), dot);
    Refusal refusal =
        assertThrows(
            Refusal.class,
            () -> Format.PROMELA.export(Scripts.subject(GAPS), Construction.INTERVALS));
    assertTrue(refusal.reason().contains("quantifier"));
    assertThrows(
        Refusal.class, () -> Scripts.subject("(assert (forall ((a Int)) (> (div a 0) 0)))"));
  }

  @Test
  void theReportDrawsItWhenItIsSmall() throws IOException {
    String page = page(GAPS);
    assertTrue(page.contains("<svg") && page.contains("(forall ((a Int) (b Int))"));
    assertFalse(page.contains("<n>") || page.contains("NaN"));
    assertTrue(
        page(GAPS.replace("3 a", "103 a").replace("5 b", "211 b"))
            .contains("There is no picture: the automaton has"));
  }

  @Test
  void theClashHasOnlyWhatItNeeds() throws IOException {
    String page = page(GAPS + "(assert (> |<n>\"| 7))");
    assertTrue(
        page.contains("These 2 constraints cannot hold together")
            && page.contains("<title>none</title>"));
  }
}
