package org.parikhsmt.cli;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import picocli.CommandLine.Option;

/** The limits that every subcommand which solves takes. */
final class LimitOptions {
  private @Nullable Duration timeout;
  private long memory = Long.MAX_VALUE;

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "Give up after this long.")
  void setTimeout(String seconds) throws UsageException {
    timeout = Quantities.seconds("--timeout", seconds);
  }

  @Option(names = "--memory", paramLabel = "MB", description = "Use at most this much memory.")
  void setMemory(String megabytes) throws UsageException {
    memory = Quantities.megabytes("--memory", megabytes);
  }

  @Nullable Duration timeout() {
    return timeout;
  }

  long memoryBytes() {
    return memory;
  }

  /** Starts the clock. */
  Budget budget() {
    return Budget.of(timeout, memory, () -> false);
  }
}
