package org.parikhsmt.smtlib.interpret;

import java.time.Duration;
import java.util.Map;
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
 * @param presets values for options, by their names without the colon, to be set in this order
 * @param writesFiles whether a script may send its output channels to files
 */
public record Configuration(
    Settings settings,
    @Nullable Duration timeout,
    long memory,
    Tuning tuning,
    Map<String, String> presets,
    boolean writesFiles) {
  public static final Configuration DEFAULT = of(Settings.DEFAULT, null, Long.MAX_VALUE);

  /** Prints only replies, and touches no file. */
  public static Configuration of(Settings settings, @Nullable Duration timeout, long memory) {
    return new Configuration(settings, timeout, memory, Tuning.DEFAULT, Map.of(), false);
  }
}
