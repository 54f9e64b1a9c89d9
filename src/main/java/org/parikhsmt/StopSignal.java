package org.parikhsmt;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Holds once the user has cancelled, or has interrupted the thread that waits for the answer. */
final class StopSignal implements BooleanSupplier {
  private final @Nullable BooleanSupplier cancelled;
  private volatile Thread waiting = Thread.currentThread();

  StopSignal(@Nullable BooleanSupplier cancelled) {
    this.cancelled = cancelled;
  }

  /** For lazy work, which another thread may take over. */
  void watchThisThread() {
    waiting = Thread.currentThread();
  }

  @Override
  public boolean getAsBoolean() {
    return waiting.isInterrupted() || (cancelled != null && cancelled.getAsBoolean());
  }
}
