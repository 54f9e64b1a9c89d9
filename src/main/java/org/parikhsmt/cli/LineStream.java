package org.parikhsmt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.parikhsmt.progress.ProgressLine;

/** Standard output for many lines: written in blocks, but never held back for long. */
final class LineStream {
  private static final int BLOCK = 1 << 15;
  private static final long PATIENCE_NANOS = 50_000_000;

  private enum Destination {
    PIPE,
    DEVICE,
    FILE,
    UNKNOWN
  }

  /** Whole lines that are not yet written. */
  final StringBuilder pending = new StringBuilder();

  private final Destination destination = destination();
  private final ProgressLine progress;
  private long writtenAt = System.nanoTime();
  private boolean failed;

  LineStream(ProgressLine progress) {
    this.progress = progress;
  }

  /** Writes the lines if they fill a block. False once writing has failed. */
  boolean flushIfFull() {
    return pending.length() < BLOCK ? !failed : flush();
  }

  /** Writes the lines if they have waited a while. False once writing has failed. */
  boolean flushIfDue() {
    boolean due = pending.length() > 0 && System.nanoTime() - writtenAt >= PATIENCE_NANOS;
    return due ? flush() : !failed;
  }

  /** False once writing has failed. */
  boolean flush() {
    if (destination == Destination.DEVICE || destination == Destination.UNKNOWN) {
      progress.clear();
    }
    System.out.writeBytes(pending.toString().getBytes(UTF_8));
    pending.setLength(0);
    writtenAt = System.nanoTime();
    failed = System.out.checkError();
    return !failed;
  }

  /** Throws if writing failed, unless that is because the reader of a pipe has had enough. */
  void check() throws IOException {
    if (failed && (destination == Destination.FILE || destination == Destination.DEVICE)) {
      throw new IOException("cannot write to standard output");
    }
  }

  /** By the file type in the mode bits of POSIX; a socket counts as a pipe. */
  private static Destination destination() {
    try {
      return switch ((Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") >> 12) {
        case 1, 12 -> Destination.PIPE;
        case 2 -> Destination.DEVICE;
        default -> Destination.FILE;
      };
    } catch (IOException | UnsupportedOperationException e) {
      return Destination.UNKNOWN;
    }
  }
}
