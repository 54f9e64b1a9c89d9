package org.parikhsmt.fuzz;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hands out the numbers of the cases to some threads, until they run out or time does. */
final class Campaign {
  private static final Duration TICK = Duration.ofMillis(100);

  /** What one thread runs cases with. */
  interface Worker extends AutoCloseable {
    void run(long number);

    @Override
    default void close() {}
  }

  private final AtomicLong next = new AtomicLong();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final long cases;
  private final BooleanSupplier over;
  private volatile boolean abandoned;

  /** No case is begun once {@code over} says so; those begun are finished, so none is skipped. */
  Campaign(long cases, BooleanSupplier over) {
    this.cases = cases;
    this.over = over;
  }

  /** Runs the cases, calling {@code tick} now and then. A stuck thread ends the campaign. */
  void run(int jobs, Supplier<Worker> workers, Watchdog watchdog, Runnable tick)
      throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    while (threads.size() < Math.min(jobs, cases)) {
      Thread thread = new Thread(() -> work(workers), "fuzz-" + threads.size());
      thread.setDaemon(true);
      thread.start();
      threads.add(thread);
    }
    try {
      while (!threads.isEmpty()) {
        threads.get(0).join(TICK.toMillis());
        threads.removeIf(thread -> !thread.isAlive());
        if (threads.removeIf(watchdog::condemns)) {
          abandoned = true;
        }
        tick.run();
      }
    } finally {
      abandoned = true;
    }
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure.get() instanceof Error error) {
      throw error;
    }
  }

  private void work(Supplier<Worker> workers) {
    try (Worker worker = workers.get()) {
      while (!abandoned && !over.getAsBoolean()) {
        long number = next.getAndIncrement();
        if (number >= cases) {
          break;
        }
        worker.run(number);
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
      abandoned = true;
    }
  }
}
