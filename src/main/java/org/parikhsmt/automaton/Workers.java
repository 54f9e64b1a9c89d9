package org.parikhsmt.automaton;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The threads of one run of a search. They start on first use and end with the run. */
public final class Workers implements AutoCloseable {
  private static final int MOST = 16;

  private final int threads;
  private @Nullable ExecutorService pool;

  public Workers(int threads) {
    this.threads = Math.max(1, Math.min(MOST, threads));
  }

  public int threads() {
    return threads;
  }

  /** Runs the tasks 0 to count - 1, the first on this thread, and returns when all have ended. */
  public void each(int count, IntConsumer task) {
    if (threads == 1) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
      return;
    }
    if (pool == null) {
      pool = Executors.newFixedThreadPool(threads - 1, Workers::daemon);
    }
    List<CompletableFuture<Void>> all = new ArrayList<>();
    for (int i = count - 1; i >= 0; i--) {
      int number = i;
      all.add(CompletableFuture.runAsync(() -> task.accept(number), i == 0 ? Runnable::run : pool));
    }
    try {
      CompletableFuture.allOf(all.toArray(new CompletableFuture<?>[0])).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static Thread daemon(Runnable body) {
    Thread thread = new Thread(body, "parikh-search");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdown();
    }
  }
}
