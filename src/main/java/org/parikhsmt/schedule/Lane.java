package org.parikhsmt.schedule;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;

/**
 * A task on a second thread that keeps step with the first by counted work. Its answer is seen when
 * the first thread has done a fixed multiple of the work that it took, however the threads were
 * timed, so runs repeat.
 *
 * @param <R> the answer
 */
public final class Lane<R> implements AutoCloseable {
  private static final long PAUSE_NANOS = 200_000;

  private final Budget leader;
  private final long start;
  private final double pace;
  private final Thread thread;
  private volatile boolean closed;

  /** The work that the task is known to have done without an answer. */
  private volatile long progress;

  /** Gives the answer, or throws what the task threw; set after the last change of the progress. */
  private volatile @Nullable Supplier<Optional<R>> outcome;

  /**
   * Starts the task, which must share nothing mutable with this thread, and gets {@code pace} times
   * its work.
   */
  public Lane(Budget leader, double pace, Function<Budget, Optional<R>> task) {
    this.leader = leader;
    this.pace = pace;
    start = leader.spent();
    Budget own = leader.detached(() -> closed);
    own.observe(() -> progress = own.spent());
    thread = new Thread(() -> outcome = run(task, own), "parikh-lane");
    thread.setDaemon(true);
    thread.start();
  }

  private Supplier<Optional<R>> run(Function<Budget, Optional<R>> task, Budget own) {
    try {
      Optional<R> answer = task.apply(own);
      return () -> answer;
    } catch (LimitReached | OutOfMemoryError e) {
      return Optional::empty;
    } catch (RuntimeException | Error e) {
      return () -> {
        throw e;
      };
    }
  }

  /** The answer, if it is due at the leader's work so far. Waits while the task lags behind. */
  public Optional<R> answer() {
    double due = pace * (double) (leader.spent() - start);
    while (true) {
      Supplier<Optional<R>> ended = outcome;
      if ((double) progress > due) {
        return Optional.empty();
      }
      if (ended != null) {
        return ended.get();
      }
      LockSupport.parkNanos(PAUSE_NANOS);
      leader.pollClock();
    }
  }

  /** Returns when the thread has ended. */
  @Override
  public void close() {
    closed = true;
    while (thread.isAlive()) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }
}
