package org.parikhsmt.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.parikhsmt.bench.Status.SAT;
import static org.parikhsmt.bench.Status.UNKNOWN;
import static org.parikhsmt.bench.Status.UNSAT;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ResultsTest {
  @Test
  void checksAreFoundOutsideCommentsStringsAndSymbols() {
    String script =
        """
        ; (check-sat)
        (set-info :source |(check-sat) "|) (echo "a ""(check-sat)|")
        (set-info :status unsat) (assert (! true :named check-sat)) ( check-sat )
        (check-sat-assuming (a)) (set-info :status sat) (check-sat) (exit) (check-sat)
        """;
    assertEquals(List.of(UNSAT, UNKNOWN, SAT), Task.checks(script));
    assertEquals(List.of(), Task.checks(") () (check-sat \"never closed"));
  }

  @Test
  void aCommandIsSplitLikeAShellsButNeverRunByOne() {
    Contestant solver = Contestant.parse("mine=run  'a b' --in=\"{}\" ''", "");
    Path file = Path.of("$(x) 'y'.smt2").toAbsolutePath();
    assertEquals(List.of("run", "a b", "--in=" + file, ""), solver.commandFor(file, file));
    assertEquals(List.of("run", "{}"), Contestant.parse("mine=run", "").command());
    for (String bad : List.of("yices", "=run", "mine= ", "mine=run 'a")) {
      assertThrows(IllegalArgumentException.class, () -> Contestant.parse(bad, ""));
    }
  }

  @Test
  void theStatusTellsWhoIsWrongAndWithoutItNobodyScores() {
    Timing late = new Timing(List.of(), 10, true, "");
    Timing[] runs = {run(1, SAT), run(1, UNSAT), run(1, UNKNOWN), run(1), late};
    assertEquals("solved wrong unknown error timeout", results(row("f", SAT, runs)));
    assertEquals("disputed disputed unknown error timeout", results(row("f", UNKNOWN, runs)));
    assertEquals("solved solved", results(row("f", UNKNOWN, run(1, SAT), run(2, SAT))));
  }

  @Test
  void theTableChargesTwiceTheLimitForAFileNotSolved() {
    List<Comparison> rows =
        List.of(
            row("x", SAT, run(1, SAT), run(2, UNKNOWN)),
            row("y", SAT, run(0.5, SAT), run(3, SAT)),
            row("y", UNSAT, run(0.2, UNSAT), run(4, SAT)));
    assertEquals(
        """
        | family | files | a | PAR-2 | b | PAR-2 |
        |--------|------:|--:|------:|--:|------:|
        | x      |     1 | 1 |   1.0 | 0 |  20.0 |
        | y      |     2 | 2 |   0.7 | 1 |  23.0 |
        | all    |     3 | 3 |   1.7 | 1 |  43.0 |
        """,
        new Results(List.of("a", "b"), rows, 10).table());
  }

  @Test
  void namesStayText() throws Exception {
    String name = "=<script>|\",&\u0001";
    Results results = new Results(List.of(name), List.of(row(name, SAT, run(1, SAT))), 10);
    String cell = "\"'=<script>|\"\",&?\"";
    assertEquals(
        String.join(",", "file", cell, cell, "solved,sat,sat,1.000,"),
        results.csv().lines().toList().get(1));
    assertTrue(results.table().contains("=\\<script\\>\\|\",\\&?"));
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(Cactus.of(results))));
    assertEquals(1, svg.getElementsByTagName("circle").getLength());
    assertTrue(svg.getDocumentElement().getTextContent().contains("=<script>|\",&? (1)"));
  }

  private static String results(Comparison row) {
    return String.join(
        " ", IntStream.range(0, row.runs().size()).mapToObj(i -> row.result(i).word()).toList());
  }

  private static Comparison row(String family, Status status, Timing... runs) {
    return new Comparison(
        new Task(Path.of("file"), "file", family, List.of(status)), List.of(runs));
  }

  private static Timing run(double seconds, Status... answers) {
    return new Timing(List.of(answers), seconds, false, "");
  }
}
