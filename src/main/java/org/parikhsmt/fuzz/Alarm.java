package org.parikhsmt.fuzz;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs an action on another thread, unless disarmed in time. */
final class Alarm implements AutoCloseable {
  private final ScheduledThreadPoolExecutor timer;
  private @Nullable Future<?> pending;
  private long generation;

  Alarm() {
    timer =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, "fuzz-alarm");
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
  }

  synchronized void arm(Duration delay, Runnable action) {
    long armed = generation;
    long nanos = TimeUnit.NANOSECONDS.convert(delay);
    pending = timer.schedule(() -> ring(armed, action), nanos, TimeUnit.NANOSECONDS);
  }

  private synchronized void ring(long armed, Runnable action) {
    if (armed == generation) {
      action.run();
    }
  }

  /** After this the action has either finished or will never run, so its target may be freed. */
  synchronized void disarm() {
    generation++;
    if (pending != null) {
      pending.cancel(false);
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
