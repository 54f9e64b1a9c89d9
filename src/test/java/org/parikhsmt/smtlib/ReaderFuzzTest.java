package org.parikhsmt.smtlib;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A quick, seeded run of the Jazzer target on damaged copies of the test scripts. */
class ReaderFuzzTest {
  @Test
  void damagedScriptsGiveOnlyRepliesAndErrors() throws IOException {
    List<byte[]> scripts = new ArrayList<>();
    for (Path file : Scripts.files()) {
      if (Files.size(file) < 4096) {
        scripts.add(Files.readAllBytes(file));
      }
    }
    Random random = new Random(9);
    for (int i = 0; i < 2000; i++) {
      byte[] script = scripts.get(random.nextInt(scripts.size()));
      for (int damages = 1 + random.nextInt(6); damages > 0; damages--) {
        script = damage(script, scripts.get(random.nextInt(scripts.size())), random);
      }
      byte[] input = script;
      assertDoesNotThrow(
          () -> ReaderFuzzTarget.fuzzerTestOneInput(input),
          () -> Base64.getEncoder().encodeToString(input));
    }
  }

  /** Replaces a few bytes by nothing, a random byte, or a piece of another script. */
  private static byte[] damage(byte[] script, byte[] donor, Random random) {
    int from = random.nextInt(script.length + 1);
    int to = Math.min(script.length, from + random.nextInt(8));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(script, 0, from);
    if (random.nextBoolean()) {
      int start = random.nextInt(donor.length);
      out.write(donor, start, Math.min(donor.length - start, random.nextInt(40)));
    } else if (random.nextBoolean()) {
      out.write(random.nextInt(256));
    }
    out.write(script, to, script.length - to);
    return out.toByteArray();
  }
}
