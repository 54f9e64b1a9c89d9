package org.parikhsmt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.parikhsmt.explain.Scripts;
import org.parikhsmt.explain.Specimen;

class ExportAndExplainTest {
  private record Result(int status, String errors) {}

  private final Path input;
  private final Path output;

  ExportAndExplainTest(@TempDir Path folder) {
    input = folder.resolve("in.smt2");
    output = folder.resolve("out");
  }

  @ParameterizedTest
  @CsvSource({
    "export --to standard-form, (set-logic QF_LIA)",
    "export --to automaton, digraph automaton",
    "export --to graph, width 2",
    "export --to graph --construction schedule, width 2",
    "export --to formula, (declare-sort Vertex 0)",
    "export --to promela, assert(false)",
    "export --to aiger, o0 feasible",
    "explain, <title>in.smt2"
  })
  void eachCommandWritesItsFile(String command, String expected) throws IOException {
    assertEquals(new Result(0, ""), run(command, Scripts.AWKWARD + Scripts.HALVES, output));
    assertTrue(new String(Files.readAllBytes(output), UTF_8).contains(expected));
  }

  @Test
  void aRefusalGivesItsReasonAndLeavesNoFile() throws IOException {
    Result result =
        run(
            "export --to graph",
            "(declare-const x Int) (declare-const y Int) (assert (= (- x y) 1000000))",
            output);
    assertEquals(1, result.status());
    assertTrue(result.errors().matches("parikh: cannot export to graph: .* the limit is 5000\\R"));
    assertFalse(Files.exists(output));
  }

  @Test
  void aChosenConjunctionIsAnnounced() throws IOException {
    Result result =
        run("export --to aiger", "(declare-const x Int) (assert (distinct x 0))", output);
    assertEquals(0, result.status());
    assertTrue(result.errors().contains(Specimen.CHOSEN_BY_MODEL));
  }

  @Test
  void badUsageAndBadScriptsAreReported() throws IOException {
    Result format = run("export --to pdf", "", output);
    assertEquals(2, format.status());
    assertTrue(format.errors().contains("'pdf' is not one of [standard-form, automaton,"));
    Result script = run("explain", "(assert\n y)", output);
    assertEquals(1, script.status());
    assertTrue(script.errors().contains("line 2 column 2"));
  }

  @Test
  void theScriptIsNeverOverwritten() throws IOException {
    assertEquals(2, run("explain", Scripts.PAPER, input).status());
    assertEquals(Scripts.PAPER, Files.readString(input));
  }

  private Result run(String command, String script, Path target) throws IOException {
    Files.writeString(input, script);
    String[] args =
        Stream.concat(
                Stream.of(command.split(" ", -1)),
                Stream.of("-o", target.toString(), input.toString()))
            .toArray(String[]::new);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    PrintStream before = System.err;
    System.setErr(new PrintStream(errors, true, UTF_8));
    try {
      return new Result(Subcommands.run(args), errors.toString(UTF_8));
    } finally {
      System.setErr(before);
    }
  }
}
