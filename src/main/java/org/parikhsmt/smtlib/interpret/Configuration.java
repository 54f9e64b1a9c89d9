package org.parikhsmt.smtlib.interpret;

import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.tuning.Tuning;

/**
 * How an {@link Interpreter} starts out, and what {@code reset} returns to.
 *
 * @param settings how to search
 * @param timeout the time for each check, or null for no limit
 * @param memory the bytes that a search may allocate
 * @param tuning the constants of the search
 * @param features what is switched on
 */
public record Configuration(
    Settings settings,
    @Nullable Duration timeout,
    long memory,
    Tuning tuning,
    Set<Feature> features) {
  public static final Configuration DEFAULT = of(Settings.DEFAULT, null, Long.MAX_VALUE);

  /** Something that is off unless asked for. */
  public enum Feature {
    /** A model follows every {@code sat}. */
    PRINT_MODELS,
    /** Each check reports on the diagnostic channel. */
    PRINT_STATISTICS,
    /** {@code :print-success} starts out true. */
    PRINT_SUCCESS,
    /** {@code :produce-unsat-cores} starts out true. */
    PRODUCE_CORES,
    /** A script may send its output channels to files. */
    WRITE_FILES
  }

  /** Prints only replies, and touches no file. */
  public static Configuration of(Settings settings, @Nullable Duration timeout, long memory) {
    return new Configuration(settings, timeout, memory, Tuning.DEFAULT, Set.of());
  }

  boolean has(Feature feature) {
    return features.contains(feature);
  }
}
