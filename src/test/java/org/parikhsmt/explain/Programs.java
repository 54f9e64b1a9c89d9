package org.parikhsmt.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the outside checkers on exported files. */
public final class Programs {
  private Programs() {}

  /** What a command prints in a folder; it must succeed. */
  public static String run(Path folder, String... command)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  /** Whether SPIN, in a complete search, finds that the assertion can fail. */
  public static boolean spinFindsViolation(Path folder, byte[] promela)
      throws IOException, InterruptedException {
    Files.write(folder.resolve("program.pml"), promela);
    run(folder, "spin", "-a", "program.pml");
    run(folder, "gcc", "-w", "-DSAFETY", "-o", "pan", "pan.c");
    String output = run(folder, folder.resolve("pan").toString(), "-m200000", "-w16");
    if (output.contains("assertion violated")) {
      return true;
    }
    if (!output.contains("errors: 0") || output.contains("depth too small")) {
      throw new AssertionError(output);
    }
    return false;
  }

  /** Whether ABC's pdr finds that the output can become 1, rather than proving that it cannot. */
  public static boolean abcReachesBadState(Path folder, byte[] aiger)
      throws IOException, InterruptedException {
    Files.write(folder.resolve("program.aig"), aiger);
    String output = run(folder, "berkeley-abc", "-c", "read program.aig; pdr");
    boolean reached = output.contains("was asserted in frame");
    assertEquals(!reached, output.contains("Property proved"), output);
    return reached;
  }
}
