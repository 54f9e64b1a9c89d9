package org.parikhsmt;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Finds the outside checkers that some tests compare against. */
public final class OutsideTools {
  private OutsideTools() {}

  /** Skips the calling test if a program is not on the path; under CI, fails it instead. */
  public static void require(String... programs) {
    for (String program : programs) {
      boolean found =
          Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
              .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
      if (Boolean.parseBoolean(System.getenv("PARIKH_REQUIRE_TOOLS"))) {
        assertTrue(found, program + " is not installed");
      }
      assumeTrue(found, program + " is not installed");
    }
  }
}
