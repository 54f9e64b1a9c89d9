package org.parikhsmt.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.parikhsmt.fuzz.script.CommandList;
import org.parikhsmt.progress.ProgressLine;

/** A fuzzer whose output and findings a test can read. */
final class Rig {
  final Fuzzer fuzzer;
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private final Path folder;

  Rig(Path folder, int jobs, BooleanSupplier over) {
    this.folder = folder;
    Fuzzer.Options options =
        new Fuzzer.Options(
            jobs, Duration.ofSeconds(20), Long.MAX_VALUE, Duration.ofMillis(200), folder, over);
    fuzzer = new Fuzzer(options, new PrintStream(output, true, UTF_8), new ProgressLine(null));
  }

  Rig(Path folder) {
    this(folder, 1, () -> false);
  }

  static Subject subject(String name, Function<CommandList, List<Reply>> run) {
    return new Subject() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public List<Reply> run(CommandList script) {
        return run.apply(script);
      }
    };
  }

  String output() {
    return output.toString(UTF_8);
  }

  /** The saved disagreements, by name. */
  List<Path> saved() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(f -> !f.getFileName().toString().matches("(unknown|hard)-.*"))
          .sorted()
          .toList();
    }
  }
}
