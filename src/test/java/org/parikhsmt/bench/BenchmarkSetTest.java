package org.parikhsmt.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class BenchmarkSetTest {
  @Test
  void theShippedFilesAreThoseOfSeedOne() throws IOException {
    Map<String, String> shipped = new TreeMap<>();
    for (Task task : Task.findIn(Path.of("benchmarks"))) {
      shipped.put(task.name(), Files.readString(task.file()).replace("\r\n", "\n"));
    }
    assertEquals(BenchmarkSet.generate(1), shipped);
  }
}
