package org.parikhsmt.javasmt;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.configuration.InvalidConfigurationException;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.SolverContext;

/**
 * Creates JavaSMT contexts that solve with Parikh. Call it where the program called {@code
 * SolverContextFactory.createSolverContext}.
 *
 * <p>A context offers Booleans, integers, rationals, bit-vectors, arrays, enumerations, functions
 * and quantifiers, and throws {@link UnsupportedOperationException} for anything else.
 */
public final class ParikhSolverContext {
  private ParikhSolverContext() {}

  /**
   * Creates a context with the default options and no limits.
   *
   * @return the context
   */
  public static SolverContext create() {
    return new ContextAdapter(new ContextOptions(), ShutdownNotifier.createDummy(), null);
  }

  /**
   * Creates a configured context.
   *
   * @param config may set {@code solver.parikh.engine}, {@code solver.parikh.timeout}, {@code
   *     solver.parikh.memory} (in MB), {@code solver.parikh.threads} and {@code
   *     solver.parikh.priority}, and JavaSMT's own {@code solver.randomSeed}, {@code
   *     solver.nonLinearArithmetic}, {@code solver.useLogger}, {@code solver.synchronize}, {@code
   *     solver.useDebugMode} and {@code solver.collectStatistics}
   * @param logger receives the calls to each prover if {@code solver.useLogger} is set
   * @param notifier makes running and later checks throw {@link InterruptedException}
   * @return the context
   * @throws InvalidConfigurationException if an option has a value that is not allowed
   */
  public static SolverContext create(
      Configuration config, LogManager logger, ShutdownNotifier notifier)
      throws InvalidConfigurationException {
    return create(config, logger, notifier, null);
  }

  static SolverContext create(
      Configuration config, LogManager logger, ShutdownNotifier notifier, @Nullable Solvers name)
      throws InvalidConfigurationException {
    ContextOptions options = new ContextOptions();
    if (name == Solvers.Z3) {
      options.standInForZ3(config);
    }
    config.inject(options);
    ContextAdapter context = new ContextAdapter(options, notifier, name);
    return options.wrap(context, config, requireNonNull(logger), notifier);
  }
}
