package org.parikhsmt.count.digits;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;

/**
 * Counts the solutions of a system that can be read in several ways.
 *
 * <p>The number of states depends on the reading, often exponentially, and is hard to predict. So
 * the readings run side by side, and each turn goes to the one that promises the least total work:
 * the states it has seen, plus its current layer for every digit to come. A bad reading soon stops
 * getting turns.
 */
public final class Trials {
  /** Below this many states, setting up rivals would cost more than they could save. */
  private static final long SMALL = 30_000;

  /**
   * The result of a race.
   *
   * @param count the number of solutions
   * @param reading the position of the reading that finished
   */
  public record Finish(BigInteger count, int reading) {}

  private static final class Runner {
    final int reading;
    final LayerMerge run;
    long seen;

    Runner(int reading, LayerMerge run) {
      this.reading = reading;
      this.run = run;
    }

    long promise() {
      return seen + (long) run.layer().size * run.remaining();
    }
  }

  private final Budget budget;
  private final Consumer<Supplier<String>> progress;
  private final List<Runner> runners = new ArrayList<>();

  private Trials(Budget budget, Consumer<Supplier<String>> progress) {
    this.budget = budget;
    this.progress = progress;
  }

  /**
   * Runs a race; empty as soon as every reading promises more than {@code maxStates}.
   *
   * @param first the reading that starts alone, at position 0
   * @param rivals the readings at the positions from 1, asked for only if the first is not small
   */
  public static Optional<Finish> run(
      Reading first,
      Supplier<List<Reading>> rivals,
      long maxStates,
      Budget budget,
      Consumer<Supplier<String>> progress) {
    Trials race = new Trials(budget, progress);
    if (!race.enter(0, first)) {
      return Optional.of(new Finish(BigInteger.ZERO, 0));
    }
    Optional<Finish> early = race.until(Math.min(SMALL, maxStates));
    if (early.isPresent()) {
      return early;
    }
    int position = 0;
    for (Reading rival : rivals.get()) {
      if (!race.enter(++position, rival)) {
        return Optional.of(new Finish(BigInteger.ZERO, position));
      }
    }
    Optional<Finish> finish = race.until(maxStates);
    if (race.runners.isEmpty()) {
      throw new LimitReached(LimitReached.Limit.MEMORY);
    }
    return finish;
  }

  /** False if the reading shows at once that there is no solution. */
  private boolean enter(int position, Reading reading) {
    Optional<DigitAutomaton> automaton = DigitAutomaton.of(reading, budget);
    automaton.ifPresent(a -> runners.add(new Runner(position, new LayerMerge(a, budget))));
    return automaton.isPresent();
  }

  private Optional<Finish> until(long maxStates) {
    Comparator<Runner> byPromise = Comparator.comparingLong(Runner::promise);
    while (!runners.isEmpty()) {
      Runner best = Collections.min(runners, byPromise);
      LayerMerge run = best.run;
      if (run.remaining() == 0) {
        Layer last = run.layer();
        return Optional.of(new Finish(last.count(last.size == 0 ? Layer.NONE : 0), best.reading));
      }
      if (best.promise() > maxStates) {
        break;
      }
      progress.accept(() -> describe(run));
      long held = -run.bytes();
      for (Runner runner : runners) {
        held += runner.run.bytes();
      }
      try {
        run.advance(held);
        best.seen += run.layer().size;
      } catch (LimitReached e) {
        if (e.limit() != LimitReached.Limit.MEMORY) {
          throw e;
        }
        runners.remove(Collections.max(runners, byPromise));
      }
    }
    return Optional.empty();
  }

  private static String describe(LayerMerge run) {
    int digits = run.position() + run.remaining();
    return "digit " + run.position() + " of " + digits + ", " + run.layer().size + " states";
  }
}
