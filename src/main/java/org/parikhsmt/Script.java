package org.parikhsmt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.problem.StartingValues;
import org.parikhsmt.report.Supervision;
import org.parikhsmt.smtlib.interpret.Configuration;
import org.parikhsmt.smtlib.interpret.Interpreter;
import org.parikhsmt.smtlib.interpret.Switch;
import org.parikhsmt.tuning.Tuning;

/**
 * Runs SMT-LIB scripts as the command line does. Each run starts afresh. A command that fails
 * replies {@code (error "...")}, and the script goes on.
 */
public final class Script {
  /** Something that is off unless asked for. */
  public enum Feature {
    /** A model follows every {@code sat}. */
    PRINT_MODELS,
    /** Each check reports what it did to the diagnostics. */
    PRINT_STATISTICS,
    /** The option {@code :print-success} starts out true. */
    PRINT_SUCCESS,
    /** The option {@code :produce-unsat-cores} starts out true. */
    PRODUCE_CORES,
    /** The script may send its output channels to files. Allow it only for scripts you trust. */
    WRITE_FILES
  }

  private Script() {}

  /**
   * Runs a script with the default options.
   *
   * @param script the commands
   * @return the replies, each ending in a newline
   */
  public static String run(String script) {
    return run(script, SolverOptions.defaults());
  }

  /**
   * Runs a script.
   *
   * @param script the commands
   * @param options the engine and the limits; the script may set its own timeout and seed
   * @return the replies, each ending in a newline
   */
  public static String run(String script, SolverOptions options) {
    StringBuilder replies = new StringBuilder();
    try {
      InputStream in = new ByteArrayInputStream(script.getBytes(UTF_8));
      run(in, replies, Writer.nullWriter(), options, Set.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return replies.toString();
  }

  /**
   * Runs commands until {@code exit} or the end of the input. Each reply is written and flushed
   * before the next command is read, so the input may be a dialogue. Nothing is closed.
   *
   * @param in the commands, in UTF-8
   * @param replies takes the place of standard output
   * @param diagnostics takes the place of standard error
   * @param options the engine and the limits; the script may set its own timeout and seed, and once
   *     cancelled every check replies {@code unknown}
   * @param features what to switch on
   * @return the number of commands that gave an error
   * @throws IOException if reading or writing fails
   */
  public static long run(
      InputStream in,
      Appendable replies,
      Appendable diagnostics,
      SolverOptions options,
      Set<Feature> features)
      throws IOException {
    Map<String, String> presets = new HashMap<>();
    presets.put(
        Switch.PRINT_MODELS.option(), String.valueOf(features.contains(Feature.PRINT_MODELS)));
    presets.put(
        Switch.PRINT_STATISTICS.option(),
        String.valueOf(features.contains(Feature.PRINT_STATISTICS)));
    presets.put(
        Switch.PRINT_SUCCESS.option(), String.valueOf(features.contains(Feature.PRINT_SUCCESS)));
    presets.put(Switch.CORES.option(), String.valueOf(features.contains(Feature.PRODUCE_CORES)));
    presets.put(Switch.MINIMAL_CORES.option(), String.valueOf(options.minimalCores));
    Interpreter interpreter =
        new Interpreter(
            new Configuration(
                options.settings,
                options.timeout,
                options.memory,
                Tuning.DEFAULT,
                presets,
                features.contains(Feature.WRITE_FILES)),
            requireNonNull(replies),
            requireNonNull(diagnostics),
            options.stopSignal());
    interpreter.supervise(
        new Supervision(false, false, options.gap, StartingValues.NONE, Supervision.NONE.stop()));
    interpreter.run(in);
    return interpreter.errors();
  }
}
