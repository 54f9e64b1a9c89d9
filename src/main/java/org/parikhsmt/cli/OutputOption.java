package org.parikhsmt.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where a subcommand puts the one document that it makes. */
final class OutputOption {
  private static final Path STANDARD = Path.of("-");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Write to this file, not to standard output.")
  private Path file = STANDARD;

  void requireOtherThan(Path input) throws IOException {
    if (!file.equals(STANDARD)) {
      requireDifferent(file, input);
    }
  }

  /** Keeps a slip of the hand from destroying the script. */
  static void requireDifferent(Path file, Path input) throws IOException {
    if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
      throw new IOException(file + ": is the input; choose another output file");
    }
  }

  /** Takes the whole document, so that a failure to make it leaves no partial file. */
  void write(byte[] document) throws IOException {
    if (!file.equals(STANDARD)) {
      Files.write(file, document);
      return;
    }
    System.out.write(document);
    if (System.out.checkError()) {
      throw new IOException("cannot write to standard output");
    }
  }
}
