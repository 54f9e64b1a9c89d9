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

  private static final int FILE_TYPE = 0xF000;
  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xC000;

  /** Whole lines that are not yet written. */
  final StringBuilder pending = new StringBuilder();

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
    return pending.length() == 0 || System.nanoTime() - writtenAt < PATIENCE_NANOS
        ? !failed
        : flush();
  }

  /** False once writing has failed. */
  boolean flush() {
    if (System.console() != null) {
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
    if (failed && !isPipe()) {
      throw new IOException("cannot write to standard output");
    }
  }

  private static boolean isPipe() {
    try {
      int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE;
      return type == PIPE || type == SOCKET;
    } catch (IOException | UnsupportedOperationException e) {
      // This system does not say, and a closed pipe is by far the likeliest cause.
      return true;
    }
  }
}
