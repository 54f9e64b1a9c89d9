package org.parikhsmt.progress;

import java.io.PrintStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One line that is redrawn in place a few times a second, and wiped on closing. */
public final class ProgressLine implements AutoCloseable {
  private static final long REDRAW_NANOS = 200_000_000;

  private final @Nullable PrintStream terminal;
  private long drawnAt = System.nanoTime();
  private int width;

  /** Draws on the given stream; with null, draws nothing. */
  public ProgressLine(@Nullable PrintStream terminal) {
    this.terminal = terminal;
  }

  /** Draws on standard error if the launcher found that to be a terminal. */
  public static ProgressLine onStandardError() {
    return new ProgressLine(Boolean.getBoolean("parikh.terminal") ? System.err : null);
  }

  /** Shows the text, unless the line was drawn only a moment ago. */
  public synchronized void update(Supplier<String> text) {
    if (terminal != null && System.nanoTime() - drawnAt >= REDRAW_NANOS) {
      String line = text.get();
      terminal.print("\r" + line + " ".repeat(Math.max(0, width - line.length())));
      terminal.flush();
      width = line.length();
      drawnAt = System.nanoTime();
    }
  }

  /** Wipes the line, so that other output can follow. */
  public synchronized void clear() {
    if (terminal != null && width > 0) {
      terminal.print("\r" + " ".repeat(width) + "\r");
      terminal.flush();
      width = 0;
    }
  }

  @Override
  public void close() {
    clear();
  }
}
