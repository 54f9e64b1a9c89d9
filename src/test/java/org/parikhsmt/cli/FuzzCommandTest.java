package org.parikhsmt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command as a child process, so that its class path can lack Z3. */
class FuzzCommandTest {
  private record Run(int status, String out, String err) {}

  @TempDir Path folder;

  @Test
  void runsARangeOfSeeds() throws Exception {
    Run run = run("", "fuzz --seed 7 --cases 12 --jobs 2 --profile pseudo-boolean,counting");
    assertEquals(0, run.status(), run::toString);
    assertTrue(run.out().endsWith("cases: 12\ndisagreements: 0\nseeds: 7 to 18\n"), run::toString);
    assertFalse(run.out().contains("equations"), run::toString);
    assertFalse(Files.exists(folder.resolve("fuzz-findings")));
  }

  @Test
  void runsCallSequences() throws Exception {
    Run run = run("", "fuzz --javasmt --cases 3");
    assertEquals(0, run.status(), run::toString);
    assertTrue(run.out().matches("(?s).*JavaSMT sequences +3 .*"), run::toString);
  }

  @Test
  void comparesTheFilesUnderAFolder() throws Exception {
    Path inner = Files.createDirectories(folder.resolve("in/deeper"));
    Files.writeString(inner.resolve("a.smt2"), "(assert (< 2 1))(check-sat)");
    Files.writeString(inner.resolve("notes.txt"), "(");
    Run run = run("", "fuzz in");
    assertEquals(0, run.status(), run::toString);
    assertTrue(run.out().contains("a.smt2: agreed: unsat"), run::toString);
    assertFalse(run.out().contains("notes"), run::toString);
  }

  @Test
  void badUsageIsOneLine() throws Exception {
    for (String arguments : List.of("--jobs 0", "--profile none", "absent.smt2", "--javasmt .")) {
      Run run = run("", "fuzz " + arguments);
      assertEquals(2, run.status(), run::toString);
      assertEquals(1, run.err().lines().count(), run::toString);
    }
  }

  @Test
  void withoutZ3ItSaysWhatIsMissingAndTheSolverStillWorks() throws Exception {
    Files.writeString(folder.resolve("a.smt2"), "(assert (< 2 1))(check-sat)");
    for (String artifact : List.of("z3-turnkey", "java-smt")) {
      Run run = run(artifact, "fuzz");
      assertEquals(2, run.status(), run::toString);
      assertTrue(
          run.err().matches("parikh: fuzzing needs \\S+" + artifact + ".*\n"), run::toString);
      assertEquals(new Run(0, "unsat\n", ""), run(artifact, "a.smt2"));
    }
  }

  private Run run(String withoutJar, String arguments) throws Exception {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> new File(entry).getAbsoluteFile())
            .filter(file -> withoutJar.isEmpty() || !file.getName().startsWith(withoutJar))
            .map(File::toString)
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-cp", classPath, Main.class.getName()));
    command.addAll(List.of(arguments.split(" ", -1)));
    Path err = folder.resolve("stderr");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = builder.redirectError(err.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, Files.readString(err));
  }
}
