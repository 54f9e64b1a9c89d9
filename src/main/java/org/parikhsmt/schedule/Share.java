package org.parikhsmt.schedule;

import java.util.Optional;
import java.util.function.Supplier;
import org.parikhsmt.limit.Budget;

/**
 * One task's claim on the work of a check, and the only rule by which turns grow. Its clock counts
 * the work that it has had, divided by its weight; a turn that does not suffice is doubled. So a
 * task that must start over after an interruption still finishes, at a constant factor's cost.
 */
public final class Share {
  private double weight;
  private double clock;
  private double turn;

  /** A share that begins when a task of weight 1 has had {@code delay} work. */
  public Share(double weight, double turn, double delay) {
    this.weight = weight;
    this.turn = Math.max(1, turn);
    this.clock = delay;
  }

  /** The share of a task that carries on from this one. */
  public Share followedBy(double newWeight) {
    return new Share(newWeight, turn / weight * newWeight, clock);
  }

  /** Changes the weight, from the work that is charged next. */
  public Share reweighed(double newWeight) {
    weight = newWeight;
    return this;
  }

  double clock() {
    return clock;
  }

  /** The clock at the end of the next turn. */
  double deadline() {
    return clock + turn / weight;
  }

  /**
   * For a task that runs inside another, where no {@link Scheduler} can reach it: whether its turn
   * has come once that much work has been done in all. Time that it lets pass is not saved up.
   */
  public boolean claim(long now) {
    boolean due = clock <= (double) now;
    clock = Math.max(clock, (double) now);
    return due;
  }

  /** Gives the task one turn; empty if that was not enough. */
  public <T> Optional<T> take(Budget budget, Supplier<T> task) {
    long before = budget.spent();
    Optional<T> result = budget.attempt((long) turn, task);
    charge(budget.spent() - before);
    turn *= result.isEmpty() ? 2 : 1;
    return result;
  }

  void charge(long work) {
    clock += (double) work / weight;
  }
}
