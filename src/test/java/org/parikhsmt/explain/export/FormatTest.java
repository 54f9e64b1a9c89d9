package org.parikhsmt.explain.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.z3.Context;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.parikhsmt.OutsideTools;
import org.parikhsmt.explain.NamedSystem;
import org.parikhsmt.explain.Programs;
import org.parikhsmt.explain.Refusal;
import org.parikhsmt.explain.Scripts;
import org.parikhsmt.explain.Specimen;
import org.parikhsmt.explain.graph.Construction;
import org.parikhsmt.solve.Verdict;

class FormatTest {
  private static final int OF_EACH_VERDICT = 16;
  private static final String CHOICE = "(declare-const x Int) (assert (or (= x 2) (= x 3)))";

  @Test
  void spinAndAbcAgreeWithTheSolver(@TempDir Path folder) throws Exception {
    OutsideTools.require("spin", "gcc", "berkeley-abc");
    Random random = new Random(8);
    Map<String, Boolean> scripts = new LinkedHashMap<>();
    while (scripts.size() < 2 * OF_EACH_VERDICT) {
      int checked = scripts.size();
      String script = Scripts.conjunction(random, 2 + checked % 3 / 2, 1 + checked / 2 % 2, 3);
      Specimen subject = Scripts.subject(script);
      boolean feasible = isSatisfiable(subject);
      int rows = new NamedSystem(subject.conjunction()).equations().rows().size();
      if (feasible == (checked % 2 == 0) && rows <= 2) {
        scripts.put(script, feasible);
      }
    }
    // Compiling each of SPIN's verifiers takes most of the time, so they run side by side.
    scripts.entrySet().parallelStream()
        .forEach(
            entry ->
                assertDoesNotThrow(
                    () -> {
                      String script = entry.getKey();
                      Path own = Files.createTempDirectory(folder, "system");
                      assertEquals(
                          entry.getValue(),
                          Programs.spinFindsViolation(own, bytes(Format.PROMELA, script)),
                          script);
                      assertEquals(
                          entry.getValue(),
                          Programs.abcReachesBadState(own, bytes(Format.AIGER, script)),
                          script);
                    }));
  }

  @Test
  void theStandardFormHasItsShapeAndTheSameVerdict() {
    Random random = new Random(9);
    int satisfiable = 0;
    for (int i = 0; i < 500; i++) {
      String script = Scripts.conjunction(random, i % 6, i % 5, 6);
      String exported = text(Format.STANDARD_FORM, script);
      boolean expected = isSatisfiable(Scripts.subject(script));
      assertEquals(expected, isSatisfiable(Scripts.subject(exported)), script);
      assertEquals(
          exported.lines().filter(line -> line.startsWith("(declare-fun")).count(),
          exported.lines().filter(line -> line.matches("\\(assert \\(>= x\\d+ 0\\)\\)")).count());
      assertTrue(
          exported.lines().noneMatch(line -> line.matches("\\(assert (?!\\(= |\\(>= x\\d+ 0).*")));
      satisfiable += expected ? 1 : 0;
    }
    assertTrue(satisfiable > 100 && satisfiable < 400, satisfiable + " satisfiable");
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTOMATON", "GRAPH"})
  void graphvizShowsSymbolsAsText(Format format, @TempDir Path folder) throws Exception {
    String script = Scripts.AWKWARD + Scripts.HALVES;
    String svg = graphviz(folder, bytes(format, script));
    assertTrue(svg.contains("&quot;a&quot; &lt;b&gt;&#39;s&lt;/b&gt; &amp;lt; {}"), svg);
    assertTrue(svg.contains("*/ /* ??/\\n(assert false) #error %s"), svg);
  }

  @Test
  void graphvizDrawsSmallAndLargeExports(@TempDir Path folder) throws Exception {
    for (Construction construction : Construction.values()) {
      String svg =
          graphviz(folder, Format.GRAPH.export(Scripts.subject(Scripts.PAPER), construction));
      assertEquals(1 + 5 + 3 + 1, svg.split("class=\"node\"", -1).length - 1);
      assertEquals(10 + 6 + 8, svg.split("class=\"edge\"", -1).length - 1);
    }
    String coins =
        "(declare-const x Int) (declare-const y Int) (assert (and (>= x 0) (>= y 0)))"
            + "(assert (= (+ (* 3 x) (* 5 y)) 70))";
    assertTrue(graphviz(folder, bytes(Format.AUTOMATON, coins)).contains("1 | 0"));
  }

  @Test
  void symbolsStayInTheCommentsOfPrograms(@TempDir Path folder) throws Exception {
    OutsideTools.require("spin", "gcc", "berkeley-abc");
    assertTrue(Programs.spinFindsViolation(folder, bytes(Format.PROMELA, Scripts.AWKWARD)));
    assertTrue(Programs.abcReachesBadState(folder, bytes(Format.AIGER, Scripts.AWKWARD)));
  }

  @Test
  void symbolsStayInTheCommentsOfTheFormula() {
    String formula = text(Format.FORMULA, Scripts.AWKWARD);
    assertTrue(formula.contains("??/\\n(assert false)"));
    try (Context z3 = new Context()) {
      var solver = z3.mkSolver();
      solver.fromString(formula);
      assertEquals(
          formula.lines().filter(line -> line.startsWith("(assert")).count(),
          solver.getNumAssertions());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aModelChoosesTheConjunctionAndTheFileSaysSo(Format format) {
    assertTrue(text(format, CHOICE).contains(Specimen.CHOSEN_BY_MODEL));
    assertFalse(text(format, Scripts.AWKWARD).contains(Specimen.CHOSEN_BY_MODEL));
    Refusal refusal = assertThrows(Refusal.class, () -> bytes(format, CHOICE + "(assert (> x 3))"));
    assertTrue(refusal.reason().endsWith("the verdict is unsat"));
  }

  @ParameterizedTest
  @EnumSource
  void anEmptyScriptIsASystemToo(Format format) {
    assertTrue(bytes(format, "").length > 0);
  }

  private static String graphviz(Path folder, byte[] dot) throws Exception {
    OutsideTools.require("dot");
    Files.write(folder.resolve("picture.dot"), dot);
    return Programs.run(folder, "dot", "-Tsvg", "picture.dot");
  }

  private static boolean isSatisfiable(Specimen subject) {
    if (subject.verdict() instanceof Verdict.Sat) {
      return true;
    }
    assertInstanceOf(Verdict.Unsat.class, subject.verdict());
    return false;
  }

  private static byte[] bytes(Format format, String script) {
    return format.export(Scripts.subject(script), Construction.INTERVALS);
  }

  private static String text(Format format, String script) {
    return new String(bytes(format, script), UTF_8);
  }
}
