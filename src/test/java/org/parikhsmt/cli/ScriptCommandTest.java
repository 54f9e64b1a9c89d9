package org.parikhsmt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.parikhsmt.Engine;
import org.parikhsmt.fuzz.ProofChecker;
import org.parikhsmt.problem.StartingValues;
import org.parikhsmt.report.Supervision;
import org.parikhsmt.smtlib.interpret.Configuration;
import org.parikhsmt.smtlib.interpret.Interpreter;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.tuning.Tuning;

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
        new Configuration(
            new Settings(Engine.AUTOMATON, Set.of("meet"), -3, 5),
            Duration.ofMillis(250),
            64 << 20,
            Tuning.DEFAULT,
            Map.of(),
            true),
        options(flags + " --threads 5"));
    assertEquals(Set.of(), options("--searches none").settings().searches());
    assertEquals(Duration.ofSeconds(7), options("-T:7").timeout());
    assertNull(options("--timeout 0").timeout());
    assertEquals(Long.MAX_VALUE, options("--memory 0").memory());
    assertEquals("-x", new Arguments("--", "-x").file);
  }

  @Test
  void modelsAreRepliesAndStatisticsAreNot() {
    Run run = run("--model --stats", FIVE);
    assertEquals("sat\n(\n  (define-fun x () Int 5)\n)\n", run.out());
    assertTrue(run.err().matches("\\(:settled-by \\S+ .*:time-ms \\d+\\)\n"), run.err());
  }

  @Test
  void aProofGoesToItsFileAndNeverOverTheInput(@TempDir Path folder) throws IOException {
    String script = "(set-logic QF_LIA)(declare-const x Int)(assert (= (* 2 x) 1))(check-sat)";
    Path input = Files.writeString(folder.resolve("in.smt2"), script);
    Path proof = folder.resolve("out.proof");
    assertEquals(new Run(0, "unsat\n", ""), run("--proof " + proof + " " + input, ""));
    assertEquals(
        ProofChecker.VALID, ProofChecker.judge(script + "(get-proof)", Files.readString(proof)));
    assertEquals(2, run("--proof " + input + " " + input, "").status());
    assertEquals(script, Files.readString(input));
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

  @ParameterizedTest
  @CsvSource({
    "-T:5 -t:300, PT0.3S",
    "-t:300 -T:5, PT0.3S",
    "-T:1 -t:7000, PT1S",
    "-T:1 -t:0, PT1S",
    "-T:1 -T:2, PT2S"
  })
  void theShorterTimeHolds(String flags, Duration time) throws UsageException {
    assertEquals(time, options(flags).timeout());
  }

  @ParameterizedTest
  @CsvSource({
    "-v a.smt2",
    "-v:2 a.smt2",
    "-v 2 a.smt2",
    "-file:a.smt2",
    "--rlimit=9 -s 4 a.smt2",
    "--rlimit 9 --check-models --strict-parsing --no-incremental a.smt2"
  })
  void theFileIsFound(String flags) throws UsageException {
    assertEquals("a.smt2", new Arguments(flags.split(" ", -1)).file);
  }

  @Test
  void flagsThatChangeRepliesTakeEffect() {
    String contradiction = "(assert (! true :named a))(assert (! false :named b))(check-sat)";
    assertEquals("success\nsat\n", run("smtlib2_compliant=true", "(push)(check-sat)").out());
    assertEquals("unsat\n(b)\n", run("unsat_core=true", contradiction + "(get-unsat-core)").out());
    assertEquals("unsat\n(b)\n", run("--minimal-cores", contradiction + "(get-unsat-core)").out());
    assertEquals("unsat\n(b)\n", run("--dump-unsat-cores", contradiction).out());
    assertEquals("sat\n()\n", run("dump_models=true", "(reset)(check-sat)").out());
    assertEquals("box\n", run("opt.priority=box", "(get-option :opt.priority)").out());
    assertEquals(
        new Run(0, "sat\n", "parikh: the option model.v2 is not supported\n"),
        run("model.v2=true", "(check-sat)"));
    assertEquals(2, run("dump_models=yes", "").status());
  }

  @Test
  void jsonGivesOneObjectForEachReply() {
    String script =
        "(declare-sort U 0)(declare-const u U)(declare-const |a\"b| Bool)(declare-const r Real)(assert (and |a\"b| (= u u) (< 0 r)))"
            + "(push)(maximize r)(assert (<= r 0.5))(check-sat)(pop)(echo \"hi\")(oops)\n(assert (< r 0))(check-sat)";
    List<String> lines = run("--format json --why", script).out().lines().toList();
    assertEquals(
        "{\"verdict\": \"sat\", \"objectives\": [{\"name\": \"r\", \"sense\": \"maximize\", \"value\": 0.5, \"bound\": 0.5, \"gap\": 0.0,"
            + " \"unbounded\": false, \"attained\": true}], \"values\": {\"u\": \"(as @U_0 U)\", \"a\\\"b\": true, \"r\": 0.5}}",
        lines.get(0));
    assertEquals("{\"reply\": \"\\\"hi\\\"\"}", lines.get(1));
    assertTrue(lines.get(2).startsWith("{\"error\": \"line 1 column"));
    assertEquals("{\"verdict\": \"unsat\", \"core\": [\"line 1\", \"line 2\"]}", lines.get(3));
    assertEquals(2, run("--format xml", "").status());
    assertEquals(2, run("--gap much", "").status());
  }

  @Test
  void whyGivesTheLinesOfAssertionsWithoutNames() {
    String script =
        "(declare-const x Int)\n(assert (> x 3))\n(assert (> x 0))\n(assert (! (< x 2) :named small))\n(check-sat)";
    assertEquals("unsat\n(|line 2| small)\n", run("--why", script).out());
  }

  @Test
  void aPrintedModelCanBeTheStart(@TempDir Path folder) throws IOException {
    String script =
        "(declare-const |a b| Int)(declare-const p Bool)(declare-const r Real)(assert (<= (- 90) |a b| 0))";
    String model =
        run("--model", script + "(assert (and p (= |a b| (- 80)) (= r (- (/ 1 3)))))(check-sat)")
            .out();
    Path start = Files.writeString(folder.resolve("start"), model);
    assertEquals(
        "unknown\n((|a b| (- 80)) (p true) (r (- (/ 1.0 3.0))))\n(:reason-unknown \"gap limit\")\n",
        run(
                "--gap 0.2 --start " + start,
                script
                    + "(assert (or p (< r 0)))(minimize |a b|)(check-sat)(get-value (|a b| p r))(get-info :reason-unknown)")
            .out());
  }

  @Test
  void aStoppedCheckShowsItsBoundsAndItsModel() throws IOException {
    StringBuilder out = new StringBuilder();
    boolean[] stopped = {false};
    Supervision.Stop stop =
        new Supervision.Stop() {
          @Override
          public boolean isRequested() {
            return stopped[0];
          }
        };
    // The first line of the log comes with the first model.
    Writer log =
        new StringWriter() {
          @Override
          public void flush() {
            stopped[0] = true;
          }
        };
    Interpreter interpreter = new Interpreter(Configuration.DEFAULT, out, log, stop::isRequested);
    interpreter.supervise(new Supervision(true, false, 0, StartingValues.NONE, stop));
    interpreter.run(
        "(declare-const x Int)(assert (<= 0 x 9))(maximize x)(check-sat)(echo \"more\")");
    assertEquals(
        "unknown\n(objectives\n (x (interval 0 9))\n)\n(\n  (define-fun x () Int 0)\n)\n",
        out.toString());
  }

  @Test
  void helpNamesEveryCommand() {
    String help = run("--help", "").out();
    for (String command : Main.SUBCOMMANDS) {
      assertTrue(help.contains("\n  " + command + " "), command);
    }
  }

  private static Configuration options(String flags) throws UsageException {
    return new Arguments(flags.split(" ", -1)).configuration();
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
