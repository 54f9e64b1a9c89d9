package org.parikhsmt;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.term.Exprs;

/**
 * How to search, and when to give up. Immutable: each {@code with} method returns a changed copy.
 */
public final class SolverOptions {
  private static final SolverOptions DEFAULTS =
      new SolverOptions(Settings.DEFAULT, null, Long.MAX_VALUE, null, false, 0);

  final Settings settings;
  final @Nullable Duration timeout;
  final long memory;
  final boolean minimalCores;
  final double gap;
  private final @Nullable BooleanSupplier cancelled;

  private SolverOptions(
      Settings settings,
      @Nullable Duration timeout,
      long memory,
      @Nullable BooleanSupplier cancelled,
      boolean minimalCores,
      double gap) {
    this.gap = gap;
    this.minimalCores = minimalCores;
    this.settings = settings;
    this.timeout = timeout;
    this.memory = memory;
    this.cancelled = cancelled;
  }

  /**
   * Gives the options to start from.
   *
   * @return {@link Engine#AUTO}, seed 0, one thread, and no limit but the heap
   */
  public static SolverOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Chooses the engine.
   *
   * @param engine what decides a conjunction
   * @return the changed options
   */
  public SolverOptions withEngine(Engine engine) {
    return with(requireNonNull(engine), settings.seed(), settings.threads());
  }

  /**
   * Restricts the searches of the automaton, to compare them. By default all may run.
   *
   * @param searches names that {@code parikh --help} lists for {@code --searches}, such as "sweep";
   *     none switches the automaton off
   * @return the changed options
   * @throws IllegalArgumentException if a name is unknown
   */
  public SolverOptions withSearches(Set<String> searches) {
    if (!Settings.ALL_SEARCHES.containsAll(searches)) {
      throw new IllegalArgumentException(
          "the searches are " + new TreeSet<>(Settings.ALL_SEARCHES) + ", not " + searches);
    }
    Settings changed =
        new Settings(settings.engine(), Set.copyOf(searches), settings.seed(), settings.threads());
    return new SolverOptions(changed, timeout, memory, cancelled, minimalCores, gap);
  }

  /**
   * Varies the search. The same calls with the same seed give the same models.
   *
   * @param seed any number
   * @return the changed options
   */
  public SolverOptions withSeed(long seed) {
    return with(settings.engine(), seed, settings.threads());
  }

  /**
   * Lets a check use several threads, all of which end before it returns.
   *
   * @param threads the most threads that one check uses
   * @return the changed options
   * @throws IllegalArgumentException if the number is not positive
   */
  public SolverOptions withThreads(int threads) {
    requirePositive(threads > 0, "number of threads", threads);
    return with(settings.engine(), settings.seed(), threads);
  }

  /**
   * Limits the time of each check.
   *
   * @param timeout the time on the clock after which it gives up
   * @return the changed options
   * @throws IllegalArgumentException if the time is not positive
   */
  public SolverOptions withTimeout(Duration timeout) {
    requirePositive(timeout.compareTo(Duration.ZERO) > 0, "timeout", timeout);
    return new SolverOptions(settings, timeout, memory, cancelled, minimalCores, gap);
  }

  /**
   * Limits the memory of each search. The size of the heap limits it too.
   *
   * @param megabytes the most that a search may allocate
   * @return the changed options
   * @throws IllegalArgumentException if the size is not positive
   */
  public SolverOptions withMemoryMegabytes(long megabytes) {
    requirePositive(megabytes > 0, "memory limit", megabytes);
    long bytes = megabytes < Long.MAX_VALUE >> 20 ? megabytes << 20 : Long.MAX_VALUE;
    return new SolverOptions(settings, timeout, bytes, cancelled, minimalCores, gap);
  }

  /**
   * Lets another thread stop the work, for example through {@code AtomicBoolean::get}. Interrupting
   * the thread that is solving stops it too, with or without this option, and leaves that thread's
   * interrupt flag set.
   *
   * @param cancelled true once the work should stop; asked often, from any thread of the search
   * @return the changed options
   */
  public SolverOptions withCancellation(BooleanSupplier cancelled) {
    return new SolverOptions(
        settings, timeout, memory, requireNonNull(cancelled), minimalCores, gap);
  }

  /**
   * Asks for cores from which nothing can be left out. That takes up to one more check for each
   * member, all within the limits of the first; at a limit the core is right, but may not be
   * minimal.
   *
   * @param minimal whether to minimise each {@link Result.Unsat}, and the cores of a {@link Script}
   * @return the changed options
   */
  public SolverOptions withMinimalCores(boolean minimal) {
    return new SolverOptions(settings, timeout, memory, cancelled, minimal, gap);
  }

  /**
   * Stops a check with objectives once its best value is close to the proved bound. Unless that
   * value is optimal, the result is {@link Reason#INCOMPLETE}, and {@link Solver#bestModel} has the
   * model.
   *
   * @param gap their distance as a fraction of the best value, such as 0.01; 0 asks for the optimum
   * @return the changed options
   * @throws IllegalArgumentException if the gap is negative or not a number
   */
  public SolverOptions withGap(double gap) {
    requirePositive(gap >= 0, "gap", gap);
    return new SolverOptions(settings, timeout, memory, cancelled, minimalCores, gap);
  }

  /** The options in words, for logs. The wording may change. */
  @Override
  public String toString() {
    return "engine "
        + settings.engine()
        + ", searches "
        + new TreeSet<>(settings.searches())
        + ", seed "
        + settings.seed()
        + ", threads "
        + settings.threads()
        + (minimalCores ? ", minimal cores" : "")
        + (gap == 0 ? "" : ", gap " + gap)
        + (timeout == null ? "" : ", timeout " + timeout)
        + (memory == Long.MAX_VALUE ? "" : ", memory " + (memory >> 20) + " MB");
  }

  /** For work that starts now, on this thread. */
  StopSignal stopSignal() {
    return new StopSignal(cancelled);
  }

  /** Starts the clock. */
  Budget budget(StopSignal stop) {
    return Budget.of(timeout, memory, stop);
  }

  /** For one question about some terms, which starts now. */
  Workshop workshop(Exprs exprs) {
    return new Workshop(exprs, settings, budget(stopSignal()), new Counters());
  }

  private SolverOptions with(Engine engine, long seed, int threads) {
    return new SolverOptions(
        new Settings(engine, settings.searches(), seed, threads),
        timeout,
        memory,
        cancelled,
        minimalCores,
        gap);
  }

  private static void requirePositive(boolean positive, String what, Object value) {
    if (!positive) {
      throw new IllegalArgumentException("the " + what + " must be positive, not " + value);
    }
  }
}
