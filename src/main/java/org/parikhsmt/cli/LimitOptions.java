package org.parikhsmt.cli;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import picocli.CommandLine.Option;

/** The limits that every subcommand which solves takes. */
final class LimitOptions {
  @Option(names = "--timeout", paramLabel = "SECONDS", description = "Give up after this long.")
  private double seconds;

  @Option(names = "--memory", paramLabel = "MB", description = "Use at most this much memory.")
  private long megabytes;

  @Nullable Duration timeout() {
    return seconds > 0 ? Duration.ofNanos((long) (seconds * 1e9)) : null;
  }

  long memoryBytes() {
    return megabytes > 0 && megabytes < Long.MAX_VALUE >> 20 ? megabytes << 20 : Long.MAX_VALUE;
  }

  /** Starts the clock. */
  Budget budget() {
    return Budget.of(timeout(), memoryBytes(), () -> false);
  }
}
