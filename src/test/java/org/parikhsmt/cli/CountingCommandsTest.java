package org.parikhsmt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CountingCommandsTest {
  private static final String XY = "(declare-const x Int)(declare-const y Int)";
  private static final String TRIANGLE = XY + "(assert (and (>= x 0) (>= y 0) (<= (+ x y) 2)))";
  private static final String RAY = XY + "(assert (and (>= x 0) (= y (- 1 (* 2 x)))))";

  private record Outcome(int status, String out, String err) {}

  private Path file;

  CountingCommandsTest(@TempDir Path folder) {
    file = folder.resolve("problem.smt2");
  }

  private Outcome run(String script, String... args) throws IOException {
    Files.writeString(file, script);
    List<String> all = new ArrayList<>(List.of(args));
    all.add(file.toString());
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream outBytes = new ByteArrayOutputStream();
    ByteArrayOutputStream errBytes = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(outBytes, true, UTF_8));
      System.setErr(new PrintStream(errBytes, true, UTF_8));
      int status = Subcommands.run(all.toArray(new String[0]));
      return new Outcome(status, outBytes.toString(UTF_8), errBytes.toString(UTF_8));
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  private static void assertRefused(int status, String reason, Outcome outcome) {
    assertEquals(status, outcome.status());
    assertEquals("", outcome.out());
    assertEquals(1, outcome.err().lines().count(), outcome.err());
    assertTrue(outcome.err().contains(reason), outcome.err());
  }

  @Test
  void countPrintsOneLine() throws IOException {
    assertEquals(new Outcome(0, "6\n", ""), run(TRIANGLE, "count"));
    assertEquals(new Outcome(0, "infinite\n", ""), run(RAY, "count"));
  }

  @Test
  void solutionsAreListedUpToTheLimit() throws IOException {
    assertEquals(
        List.of("0,0", "0,1", "0,2", "1,0", "1,1", "2,0", "x,y"),
        run(TRIANGLE, "solutions", "--format", "csv").out().lines().sorted().toList());
    assertEquals(40, run(RAY, "solutions", "--limit", "40").out().lines().distinct().count());
    assertEquals(new Outcome(0, "", ""), run(RAY, "solutions", "--limit", "0"));
    assertEquals(new Outcome(0, "", ""), run(RAY + "(assert (> y 1))", "solutions"));
  }

  @Test
  void samplesFollowTheSeed() throws IOException {
    Outcome first = run(TRIANGLE, "solutions", "--sample", "30", "--seed", "4");
    assertEquals(30, first.out().lines().count());
    assertEquals(first, run(TRIANGLE, "solutions", "--sample", "30", "--seed", "4"));
    assertNotEquals(first, run(TRIANGLE, "solutions", "--sample", "30", "--seed", "5"));
  }

  @Test
  void overTakesTheValuesOfSomeConstants() throws IOException {
    assertEquals(new Outcome(0, "3\n", ""), run(TRIANGLE, "count", "--over", "y"));
    assertEquals(
        List.of("0", "1", "2", "y"),
        run(TRIANGLE, "solutions", "--over", "y", "--format", "csv")
            .out()
            .lines()
            .sorted()
            .toList());
    assertEquals(
        3,
        run(TRIANGLE, "solutions", "--over", "x", "--sample", "50")
            .out()
            .lines()
            .distinct()
            .count());
    assertRefused(2, "'z'", run(TRIANGLE, "count", "--over", "x,z"));
    assertRefused(2, "--generators", run(RAY, "solutions", "--over", "x", "--generators"));
  }

  @Test
  void generators() throws IOException {
    assertEquals(
        new Outcome(0, "(minimal ((x 0) (y 1)))\n(period ((x 1) (y (- 2))))\n", ""),
        run(RAY, "solutions", "--generators"));
  }

  @Test
  void refusalsAreOneLine() throws IOException {
    assertRefused(1, "infinitely many", run(RAY, "solutions", "--sample", "1"));
    assertRefused(1, "no solution", run("(assert false)", "solutions", "--sample", "1"));
    assertRefused(
        1, "conjunction", run(XY + "(assert (distinct x y))", "solutions", "--generators"));
    assertRefused(1, "divides by zero", run(XY + "(assert (= x (mod y 0)))", "count"));
    assertRefused(1, "line 1", run(XY + "(assert (= x z))", "count"));
    assertRefused(2, "only one of", run(RAY, "solutions", "--limit", "1", "--generators"));
    assertRefused(2, "negative", run(RAY, "solutions", "--limit", "-1"));
    assertRefused(2, "--format", run(RAY, "solutions", "--format", "xml"));
  }

  @Test
  void aLimitGivesNoCount() throws IOException {
    String knapsack =
        IntStream.range(0, 12)
                .mapToObj(i -> "(declare-const x" + i + " Int)(assert (>= x" + i + " 0))")
                .collect(Collectors.joining())
            + IntStream.range(0, 12)
                .mapToObj(
                    i ->
                        "(* "
                            + (1_000_000_000_039L + 7919L * i * i * i * i * 1_000_003)
                            + " x"
                            + i
                            + ")")
                .collect(Collectors.joining(" ", "(assert (<= (+ ", ") 1" + "0".repeat(30) + "))"));
    assertRefused(1, "memout", run(knapsack, "count", "--memory", "32"));
    assertRefused(1, "timeout", run(knapsack, "count", "--timeout", "0.001"));
  }

  @Test
  void anEndlessListingEndsQuietlyWithItsPipe() throws IOException, InterruptedException {
    Files.writeString(file, RAY);
    Path errors = file.resolveSibling("errors");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "solutions",
                "--timeout",
                "600",
                file.toString())
            .redirectError(errors.toFile())
            .start();
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      assertTrue(lines.readLine().startsWith("((x "));
    }
    assertEquals(0, process.waitFor());
    assertEquals(
        List.of(),
        Files.readAllLines(errors).stream().filter(line -> !line.contains("Picked up")).toList());
  }

  @Test
  void realsMustBeHidden() throws IOException {
    String script = "(declare-const n Int)(declare-const r Real)(assert (< 0 n r 3.5))";
    assertRefused(1, "'r' has the sort Real", run(script, "count"));
    assertRefused(1, "the sort Real", run(script, "export", "--to", "automaton"));
    assertEquals(new Outcome(0, "3\n", ""), run(script, "count", "--over", "n"));
  }

  @Test
  void anObjectiveIsMentionedOrHonoured() throws IOException {
    String script =
        "(declare-const x Int)(declare-const y Int)(assert (and (<= 0 x 2) (<= 0 y 2) (<= (+ x y) 3)))(maximize (+ x y))";
    assertEquals(
        new Outcome(
            0,
            "8\n",
            "parikh: the objective is ignored; --optimal takes only the best solutions\n"),
        run(script, "count"));
    assertEquals(
        Set.of("x,y", "1,2", "2,1"),
        Set.copyOf(
            run(script, "solutions", "--optimal", "--format", "csv").out().lines().toList()));
    assertEquals(
        new Outcome(0, "1\n", ""),
        run(script + "(assert-soft (> x y) :weight 0.5)", "count", "--optimal"));
    assertEquals(
        new Outcome(0, "0\n", ""), run("(declare-const x Int)(maximize x)", "count", "--optimal"));
    file = file.resolveSibling("model.lp");
    assertEquals(
        new Outcome(0, "2\n", ""),
        run("max\nx + y\nst\n0.5 x + 0.5 y <= 0.75\nbinary\nx y\nend", "count", "--optimal"));
  }
}
