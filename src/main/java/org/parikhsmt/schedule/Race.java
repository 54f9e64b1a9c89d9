package org.parikhsmt.schedule;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.LimitReached;

/**
 * A question, and the tasks that compete to settle it. It ends with the first answer, or without
 * one when its last task and its last sub-race have.
 *
 * @param <R> the answer
 */
public final class Race<R> {
  /** A line of attack. If its turn ends first, it is called again to go on or to start over. */
  public interface Task {
    void run();
  }

  final Scheduler scheduler;
  final double start;
  final Set<Scheduler.Entry> entries = new LinkedHashSet<>();
  private final Set<Race<?>> children = new LinkedHashSet<>();
  private final @Nullable Race<?> parent;
  private final Function<String, R> unanswered;
  private final Consumer<R> then;
  private String reason = LimitReached.Limit.MEMORY.reason();
  private boolean over;

  Race(
      Scheduler scheduler,
      @Nullable Race<?> parent,
      Function<String, R> unanswered,
      Consumer<R> then) {
    this.scheduler = scheduler;
    this.start = scheduler.now();
    this.parent = parent;
    this.unanswered = unanswered;
    this.then = then;
  }

  /** Enters a task that takes turns. The share's clock counts from the start of this race. */
  public void enter(Share share, Task task) {
    if (!over) {
      scheduler.add(this, share, task, true);
    }
  }

  /** Enters a step of polynomial cost that cannot be interrupted. */
  public void enterWhole(Share share, Task task) {
    if (!over) {
      scheduler.add(this, share, task, false);
    }
  }

  /**
   * Opens a question on which this one waits; it must be given a task. It is dropped if this race
   * ends first.
   *
   * @param none makes the result of a race without an answer, from the reason
   * @param next gets the result, between two turns
   */
  public <S> Race<S> open(Function<String, S> none, Consumer<S> next) {
    Race<S> child = new Race<>(scheduler, this, none, next);
    child.over = over;
    children.add(child);
    return child;
  }

  /** Ends the race with this answer once the condition holds, which is tested between turns. */
  public void watch(BooleanSupplier condition, R answer) {
    scheduler.watch(
        () -> {
          if (!over && condition.getAsBoolean()) {
            settle(answer);
          }
          return over;
        });
  }

  /** Says why there may be no answer. Until then, the reason is want of memory. */
  public void excuse(String why) {
    reason = why;
  }

  /** Ends the race, unless it is over already. */
  public void settle(R answer) {
    if (!over) {
      close();
      scheduler.later(() -> report(answer));
    }
  }

  private void report(R answer) {
    if (parent == null) {
      then.accept(answer);
    } else if (!parent.over) {
      parent.children.remove(this);
      then.accept(answer);
      parent.endIfDeserted();
    }
  }

  void endIfDeserted() {
    if (!over && entries.isEmpty() && children.isEmpty()) {
      settle(unanswered.apply(reason));
    }
  }

  private void close() {
    Deque<Race<?>> open = new ArrayDeque<>();
    for (Race<?> race = this; race != null; race = open.poll()) {
      race.over = true;
      for (Scheduler.Entry entry : race.entries) {
        scheduler.remove(entry);
      }
      race.entries.clear();
      open.addAll(race.children);
      race.children.clear();
    }
  }
}
