package org.parikhsmt.limit;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.LimitReached.Limit;
import org.parikhsmt.tuning.Parameter;
import org.parikhsmt.tuning.Tuning;

/**
 * The time and memory that one query may use, a count of the work it has done, and the constants
 * that say how to spend it.
 *
 * <p>Every loop that can run long calls {@link #spend}. A unit of work is about a nanosecond on a
 * current core. Searches are scheduled by work alone, so that runs repeat; the clock only ever ends
 * a query. A budget belongs to one thread: give another thread a {@link #fork}.
 */
public final class Budget {
  private static final long POLL_INTERVAL = 100_000;
  private static final long TICK_INTERVAL = 5_000_000;
  private static final int POLLS_PER_HEAP_CHECK = 16;

  private final long start;
  private final long nanos;
  private final long memory;
  private final BooleanSupplier cancelled;
  private final Tuning tuning;
  private long spent;
  private long nextPoll;
  private int polls;
  private long ticks;
  private long allowance = Long.MAX_VALUE;
  private @Nullable Runnable observer;

  private Budget(long start, long nanos, long memory, BooleanSupplier cancelled, Tuning tuning) {
    this.tuning = tuning;
    this.start = start;
    this.nanos = nanos;
    this.memory = memory;
    this.cancelled = cancelled;
  }

  /** Starts the clock. The memory is in bytes, and is capped at what the heap can give. */
  public static Budget of(@Nullable Duration timeout, long memory, BooleanSupplier cancelled) {
    long nanos = timeout == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(timeout);
    long usable = Math.min(memory, Runtime.getRuntime().maxMemory() / 5 * 3);
    return new Budget(System.nanoTime(), nanos, usable, cancelled, Tuning.DEFAULT);
  }

  public static Budget unlimited() {
    return of(null, Long.MAX_VALUE, () -> false);
  }

  /** The same limits with a work counter of its own, also cancelled by {@code stop}. */
  public Budget fork(BooleanSupplier stop) {
    return new Budget(
        start, nanos, memory, () -> stop.getAsBoolean() || cancelled.getAsBoolean(), tuning);
  }

  /** A fork that only {@code stop} cancels, for a thread whose owner passes cancellation on. */
  public Budget detached(BooleanSupplier stop) {
    return new Budget(start, nanos, memory, stop, tuning);
  }

  /** Runs a step at every {@link #poll} from now on, so at points that repeat; null ends that. */
  public void observe(@Nullable Runnable step) {
    observer = step;
  }

  /** The same limits with a work counter of its own, and other constants. */
  public Budget with(Tuning other) {
    return new Budget(start, nanos, memory, cancelled, other);
  }

  public Tuning tuning() {
    return tuning;
  }

  public int tuned(Parameter parameter) {
    return tuning.get(parameter);
  }

  /** Counts work, and throws {@link LimitReached} once a limit has passed. */
  public void spend(long work) {
    spent += work;
    if (spent >= nextPoll) {
      poll();
    }
  }

  /** Counts work that a {@link #fork} has done. The next {@link #spend} may then throw. */
  public void charge(long work) {
    spent += work;
  }

  /**
   * For a step that must not be left half done by the end of an attempt: counts nothing, and throws
   * only when the whole query is over.
   */
  public void tick(long work) {
    ticks += work;
    if (ticks >= TICK_INTERVAL) {
      ticks = 0;
      pollClock();
    }
  }

  /** Throws if the query is over. */
  public void pollClock() {
    if (cancelled.getAsBoolean()) {
      throw new LimitReached(Limit.CANCELLED);
    }
    if (System.nanoTime() - start > nanos) {
      throw new LimitReached(Limit.TIME);
    }
  }

  /** Checks the limits now. */
  public void poll() {
    pollClock();
    if (++polls % POLLS_PER_HEAP_CHECK == 0
        && Memory.usedPercent() > 93
        && Memory.holdsMoreThan(85)) {
      throw new LimitReached(Limit.MEMORY);
    }
    if (observer != null) {
      observer.run();
    }
    if (spent >= allowance) {
      throw new LimitReached(Limit.WORK);
    }
    nextPoll = Math.min(allowance, spent + POLL_INTERVAL);
  }

  public long spent() {
    return spent;
  }

  /** The bytes that a search may allocate. */
  public long memory() {
    return memory;
  }

  /** Throws {@link LimitReached} unless that many bytes may be allocated. */
  public void require(long bytes) {
    if (bytes > memory) {
      throw new LimitReached(Limit.MEMORY);
    }
  }

  /**
   * Runs a task to its end even if the attempt around it runs out, which the next spend notices.
   */
  public <T extends @Nullable Object> T whole(Supplier<T> task) {
    long outer = allowance;
    allowance = Long.MAX_VALUE;
    try {
      return task.get();
    } finally {
      allowance = outer;
      nextPoll = Math.min(nextPoll, allowance);
    }
  }

  /** Runs a task for at most that much work; empty if it needed more or returned null. */
  public <T> Optional<T> attempt(long work, Supplier<? extends @Nullable T> task) {
    long outer = allowance;
    allowance = work < outer - spent ? spent + work : outer;
    nextPoll = Math.min(nextPoll, allowance);
    try {
      return Optional.ofNullable(task.get());
    } catch (LimitReached e) {
      if (e.limit() != Limit.WORK || spent >= outer) {
        throw e;
      }
      return Optional.empty();
    } finally {
      allowance = outer;
    }
  }
}
