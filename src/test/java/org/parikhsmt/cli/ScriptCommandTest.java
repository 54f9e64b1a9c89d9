package org.parikhsmt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptCommandTest {
  private static final String FIVE = "(declare-const x Int)(assert (= x 5))(check-sat)";

  private record Run(int status, String out, String err) {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-",
        "-nw -in -smt2",
        "-q --no-interactive --lang smt2 --incremental --produce-models",
        "-smt2 -in -T:60",
        "--lang=smt2 --incremental --tlimit=60000",
        "-in -t:60000 -v:0 -memory:512 smt.random_seed=42 model=true",
      })
  void servesStandardInputUnderTheFlagsOfClients(String flags) {
    assertEquals(new Run(0, "sat\n", ""), run(flags, FIVE));
  }

  @Test
  void flagsReachTheSolver() throws UsageException {
    String flags = "--engine=automaton --searches meet --timeout 0.25 --memory 64 --seed -3";
    assertEquals(
        "engine AUTOMATON, searches [meet], seed -3, threads 5, timeout PT0.25S, memory 64 MB",
        options(flags + " --threads 5"));
    assertTrue(options("--searches none").contains("searches []"));
    assertTrue(options("-T:7").endsWith("timeout PT7S"));
    assertTrue(options("--timeout 0 --memory 0 --threads 1").endsWith("threads 1"));
    assertEquals("-x", new Arguments("--", "-x").file);
  }

  @Test
  void modelsAreRepliesAndStatisticsAreNot() {
    Run run = run("--model --stats", FIVE);
    assertEquals("sat\n(\n  (define-fun x () Int 5)\n)\n", run.out());
    assertTrue(run.err().matches("\\(:settled-by \\S+ .*:time-ms \\d+\\)\n"), run.err());
  }

  @Test
  void anErrorSetsTheStatusAndTheScriptGoesOn() {
    Run run = run("-in", "(assert 1)" + FIVE);
    assertEquals(1, run.status());
    assertTrue(run.out().endsWith("\")\nsat\n"), run.out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --timout 3          | did you mean '--timeout'?
          --timeout           | --timeout needs a value
          --timeout soon      | a number of seconds
          --timeout -1        | a number of seconds
          --memory 1          | at least 32
          --threads 0         | at least 1
          --engine fast       | auto, automaton or reference
          --searches sweep,x  | not 'x'
          --lang sygus        | the only language
          a.smt2 b.smt2       | only one file
          missing.smt2        | missing.smt2: no such file
          smtlib-tests        | is a folder
          cuont a.smt2        | did you mean 'count'?
          --stats count a     | must come first
          """)
  void badUsageIsOneLineAndStatusTwo(String flags, String message) {
    Run run = run(flags, "");
    assertEquals(2, run.status());
    assertEquals("", run.out());
    assertEquals(1, run.err().lines().count());
    assertTrue(run.err().contains(message), run.err());
  }

  @Test
  void helpNamesEveryCommand() {
    String help = run("--help", "").out();
    for (String command : Main.SUBCOMMANDS) {
      assertTrue(help.contains("\n  " + command + " "), command);
    }
  }

  private static String options(String flags) throws UsageException {
    return new Arguments(flags.split(" ", -1)).options().toString();
  }

  private static Run run(String flags, String input) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream errBytes = new ByteArrayOutputStream();
    PrintStream err = new PrintStream(errBytes, true, UTF_8);
    int status;
    try {
      ByteArrayInputStream in = new ByteArrayInputStream(input.getBytes(UTF_8));
      status = ScriptCommand.run(flags.split(" ", -1), in, out, err);
    } catch (UsageException | IOException e) {
      status = Failures.report(e, err);
    }
    return new Run(status, out.toString(UTF_8), errBytes.toString(UTF_8));
  }
}
