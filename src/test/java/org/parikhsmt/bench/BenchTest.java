package org.parikhsmt.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.parikhsmt.cli.Main;
import org.parikhsmt.progress.ProgressLine;

class BenchTest {
  private static final String SCRIPT =
      """
      (set-logic QF_LIA) (declare-fun x () Int) (assert (> (* 2 x) 0))
      (set-info :status sat) (check-sat)
      (assert (< (* 2 x) 2))
      (set-info :status unsat) (check-sat) (get-model)
      """;

  @TempDir Path folder;
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  @Test
  void theFourSolversAnswerEveryCheckBeforeTheLastCommandsError() throws Exception {
    Files.writeString(folder.resolve("two checks.smt2"), SCRIPT);
    assertEquals(0, bench(120, Contestant.BUILT_IN.toArray(new String[0])));
    assertEquals(List.of("solved", "solved", "solved", "solved"), results());
    assertTrue(Files.readString(folder.resolve("out/cactus.svg")).contains("princess (1)"));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aWrongAnswerIsFlaggedButNotOneAfterAnError() throws Exception {
    Files.writeString(folder.resolve("a.smt2"), SCRIPT);
    assertEquals(
        1,
        bench(
            120,
            "right=sh -c 'echo sat; echo unsat'",
            "wrong=sh -c 'echo sat; echo sat'",
            "confused=sh -c 'echo sat; echo \\(error x\\); echo sat'"));
    assertEquals(List.of("solved", "wrong", "error"), results());
    assertTrue(printed.toString(UTF_8).contains("DISAGREEMENT on a.smt2: its status is sat unsat"));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLateSolverIsKilledWithItsChildren() throws Exception {
    Path note = folder.resolve("pid");
    Contestant late = Contestant.parse("late=sh -c 'sleep 600 & echo $! > \"$0\"; wait'", "");
    try (Launcher launcher = new Launcher()) {
      assertTrue(launcher.run(late, note, Duration.ofSeconds(2)).timedOut());
    }
    Optional<ProcessHandle> child =
        ProcessHandle.of(Long.parseLong(Files.readString(note).strip()));
    // A killed process that nobody has reaped is still listed, but has no command.
    for (int tries = 0; child.flatMap(p -> p.info().command()).isPresent(); tries++) {
      assertTrue(tries < 600, "the child still runs");
      Thread.sleep(100);
    }
  }

  @Test
  void nothingRunsWithoutFilesOrWithABrokenSolver() throws Exception {
    Files.writeString(folder.resolve("idle.smt2"), "(set-logic QF_LIA)");
    String empty = assertThrows(IOException.class, () -> bench(1, "parikh")).getMessage();
    assertTrue(empty.endsWith("holds no .smt2 file with a check-sat"), empty);
    Files.writeString(folder.resolve("a.smt2"), SCRIPT);
    String missing = "gone='" + folder.resolve("no-such-program") + "'";
    String broken = assertThrows(IOException.class, () -> bench(1, missing)).getMessage();
    assertTrue(broken.startsWith("the solver gone does not start"), broken);
  }

  private int bench(int seconds, String... solvers) throws IOException, InterruptedException {
    PrintStream stream = new PrintStream(printed, true, UTF_8);
    List<Contestant> contestants =
        Arrays.stream(solvers).map(text -> Contestant.parse(text, Main.class.getName())).toList();
    return new Bench(
            contestants, Duration.ofSeconds(seconds), 2, stream, stream, new ProgressLine(null))
        .run(folder, folder.resolve("out"));
  }

  private List<String> results() throws IOException {
    return Files.readAllLines(folder.resolve("out/runs.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1)[3])
        .toList();
  }
}
