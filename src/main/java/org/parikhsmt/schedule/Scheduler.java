package org.parikhsmt.schedule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;

/**
 * Runs a tree of {@link Race}s on one thread, by weighted fair queueing: the next turn goes to the
 * task whose {@link Share} would be least used after it. It counts work, never time, so runs
 * repeat. Nested questions are entries in one queue, not frames on the call stack.
 */
public final class Scheduler {
  /** A task that waits for its turn. */
  static final class Entry implements Comparable<Entry> {
    private final Race<?> race;
    private final Share share;
    private final Race.Task task;
    private final boolean interruptible;
    private final double due;
    private final long serial;

    private Entry(Race<?> race, Share share, Race.Task task, boolean interruptible, long serial) {
      this.race = race;
      this.share = share;
      this.task = task;
      this.interruptible = interruptible;
      this.serial = serial;
      due = race.start + (interruptible ? share.deadline() : share.clock());
    }

    @Override
    public int compareTo(Entry other) {
      return due != other.due ? Double.compare(due, other.due) : Long.compare(serial, other.serial);
    }
  }

  private final Budget budget;
  private final TreeSet<Entry> queue = new TreeSet<>();
  private final Deque<Runnable> reports = new ArrayDeque<>();
  private final List<BooleanSupplier> watches = new ArrayList<>();
  private long entered;
  private double now;

  /** The share of the whole step that is running, and the work at which it was last charged. */
  private @Nullable Share running;

  private long chargedAt;

  private Scheduler(Budget budget) {
    this.budget = budget;
  }

  /**
   * Runs one race to its end.
   *
   * @param none makes the result of a race without an answer, from the reason
   * @param start enters the first tasks
   */
  public static <R> R run(Budget budget, Function<String, R> none, Consumer<Race<R>> start) {
    Scheduler scheduler = new Scheduler(budget);
    List<R> result = new ArrayList<>();
    Race<R> race = new Race<>(scheduler, null, none, result::add);
    start.accept(race);
    race.endIfDeserted();
    while (result.isEmpty()) {
      scheduler.step();
    }
    return result.get(0);
  }

  double now() {
    return now;
  }

  void add(Race<?> race, Share share, Race.Task task, boolean interruptible) {
    chargeRunning();
    Entry entry = new Entry(race, share, task, interruptible, entered++);
    race.entries.add(entry);
    queue.add(entry);
  }

  void remove(Entry entry) {
    queue.remove(entry);
  }

  void later(Runnable report) {
    reports.add(report);
  }

  /** Calls the watch after each turn, until it returns true. */
  void watch(BooleanSupplier watch) {
    watches.add(watch);
  }

  private void step() {
    if (!reports.isEmpty()) {
      reports.remove().run();
      return;
    }
    Entry entry = requireNonNull(queue.pollFirst());
    Race<?> race = entry.race;
    race.entries.remove(entry);
    boolean finished = giveTurn(entry);
    now = Math.max(now, Math.min(entry.due, race.start + entry.share.clock()));
    if (!finished) {
      race.enter(entry.share, entry.task);
    }
    race.endIfDeserted();
    if (!watches.isEmpty()) {
      watches.removeIf(BooleanSupplier::getAsBoolean);
    }
  }

  /** Whether the task is finished. One that runs out of memory is, and leaves the rest to go on. */
  private boolean giveTurn(Entry entry) {
    try {
      if (entry.interruptible) {
        return entry.share.take(budget, () -> run(entry.task)).isPresent();
      }
      running = entry.share;
      chargedAt = budget.spent();
      entry.task.run();
      return true;
    } catch (LimitReached e) {
      if (e.limit() != LimitReached.Limit.MEMORY) {
        throw e;
      }
    } catch (OutOfMemoryError e) {
      // What filled the heap goes with the task.
    } finally {
      chargeRunning();
      running = null;
    }
    entry.race.excuse(LimitReached.Limit.MEMORY.reason());
    return true;
  }

  /** A step may enter its successor under its own share, which must then be up to date. */
  private void chargeRunning() {
    if (running != null) {
      running.charge(budget.spent() - chargedAt);
      chargedAt = budget.spent();
    }
  }

  private static boolean run(Race.Task task) {
    task.run();
    return true;
  }
}
