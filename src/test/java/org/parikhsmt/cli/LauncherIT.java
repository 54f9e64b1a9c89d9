package org.parikhsmt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.parikhsmt.OutsideTools;

/** Drives ./parikh as a child process. The time limit only turns a deadlock into a failure. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LauncherIT {
  private static final Path LAUNCHER = Path.of("parikh").toAbsolutePath();

  @TempDir Path folder;
  private Process process;
  private BufferedReader replies;
  private Writer commands;

  @AfterEach
  void stop() {
    process.destroyForcibly();
  }

  @Test
  void answersEachCommandBeforeTheNextIsSent() throws Exception {
    start(LAUNCHER.toString(), "-smt2", "-in");
    assertEquals("success", ask("(set-option :print-success true)"));
    assertEquals("success", ask("(declare-const x Int) ; a comment\n"));
    assertEquals("success", ask("(assert\n  (< 2 x 4))\n"));
    assertEquals("sat", ask("(check-sat)\n"));
    assertEquals("((x 3))", ask("(get-value (x))"));
    assertEquals("success", ask("(push)"));
    assertTrue(ask("(assert (> y 0))").startsWith("(error \"line 5 column "));
    assertEquals("success", ask("(assert ((_ divisible 2) x))"));
    assertEquals("unsat", ask("(check-sat)"));
    assertEquals("success", ask("(pop)"));
    assertEquals("sat", ask("(check-sat)"));
    assertEquals("success", ask("(exit)"));
    assertNull(replies.readLine());
    assertEquals(1, process.waitFor());
  }

  @Test
  void worksThroughASymlinkFromAnotherFolderInAnAsciiLocale() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("my solver"), LAUNCHER);
    // The shell makes the name, which this runtime's own locale might not be able to.
    String script =
        """
        name=$(printf 'caf\\303\\251 1.smt2')
        printf '(echo "\\303\\251")(check-sat)' > "$name"
        LC_ALL=C "$0" "$name"; status=$?
        rm "$name"; exit $status
        """;
    start("sh", "-c", script, link.toString());
    assertEquals(List.of("\"é\"", "sat"), replies.lines().toList());
    assertEquals(0, process.waitFor());
  }

  @Test
  void answersAgainAfterRunningOutOfMemory() throws Exception {
    Path file = folder.resolve("large.smt2");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("(declare-const x Int)(assert (< 2 x 4))(push)\n");
      for (int i = 0; i < 400_000; i++) {
        out.write("(assert (< (+ x " + i + ") (* " + (i + 2) + " x)))\n");
      }
      out.write("(check-sat)(get-info :reason-unknown)(pop)(check-sat)(get-value (x))");
    }
    start(LAUNCHER.toString(), "--memory", "64", file.toString());
    List<String> lines = new ArrayList<>(replies.lines().toList());
    assertTrue(lines.remove(0).contains("out of memory"));
    assertEquals(List.of("unknown", "(:reason-unknown memout)", "sat", "((x 3))"), lines);
  }

  @Test
  void aSubcommandReportsABadScriptOnOneLine() throws Exception {
    Files.writeString(folder.resolve("bad.smt2"), "(assert y)");
    start(LAUNCHER.toString(), "count", "bad.smt2");
    assertNull(replies.readLine());
    assertEquals(1, process.waitFor());
    List<String> errors = Files.readAllLines(folder.resolve("stderr"));
    assertEquals("parikh: line 1 column 9: unknown constant 'y'", errors.get(errors.size() - 1));
  }

  @Test
  void startsInLittleAddressSpace() throws Exception {
    Files.writeString(
        folder.resolve("a.smt2"), "(declare-const x Int)(assert (< 2 x 4))(check-sat)");
    start(
        "sh",
        "-c",
        "ulimit -v 1024000; \"$0\" a.smt2; \"$0\" --memory 4000 a.smt2",
        LAUNCHER.toString());
    assertEquals(List.of("sat", "sat"), replies.lines().toList());
  }

  @Test
  void why3ProvesAQuantifiedGoalAndNotAFalseOne() throws Exception {
    OutsideTools.require("why3");
    String manual = Files.readString(Path.of("docs", "clients.md"));
    String configuration = manual.split("```ini|```", -1)[1];
    Files.writeString(
        folder.resolve("parikh.conf"),
        configuration
            .replace("PARIKH/bin/parikh", LAUNCHER.toString())
            .replace("PARIKH", Path.of("src", "dist").toAbsolutePath().toString()));

    Files.writeString(
        folder.resolve("goals.mlw"),
        """
    use int.Int
    use int.MinMax
    use int.ComputerDivision
    goal parity: forall x y: int. 0 <= x < y -> 2 * x + 1 <> 2 * y /\\ x + 1 <= max x y /\\ mod (-y) 2 <= 0
    goal wrong: forall x y: int. x < y -> x + 2 <= y
    """);
    // The first start makes the class-data archive, which is no part of the proof's time.
    start(LAUNCHER.toString(), "--version");
    assertEquals(0, process.waitFor());
    start("why3", "--extra-config", "parikh.conf", "prove", "-P", "Parikh", "goals.mlw");
    List<String> results = replies.lines().filter(line -> line.contains("result is")).toList();
    assertEquals(2, results.size(), Files.readString(folder.resolve("stderr")));
    assertTrue(results.get(0).contains("Valid"), results.get(0));
    assertTrue(results.get(1).contains("Unknown"), results.get(1));
  }

  private void start(String... command) throws IOException {
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(folder.resolve("stderr").toFile())
            .start();
    replies = process.inputReader(UTF_8);
    commands = process.outputWriter(UTF_8);
  }

  private String ask(String command) throws IOException {
    commands.write(command);
    commands.flush();
    return replies.readLine();
  }
}
