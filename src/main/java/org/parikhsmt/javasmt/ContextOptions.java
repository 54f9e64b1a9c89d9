package org.parikhsmt.javasmt;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Engine;
import org.parikhsmt.Objective;
import org.parikhsmt.SolverOptions;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.configuration.IntegerOption;
import org.sosy_lab.common.configuration.InvalidConfigurationException;
import org.sosy_lab.common.configuration.Option;
import org.sosy_lab.common.configuration.Options;
import org.sosy_lab.common.configuration.TimeSpanOption;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.common.time.TimeSpan;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.basicimpl.AbstractNumeralFormulaManager.NonLinearArithmetic;
import org.sosy_lab.java_smt.delegate.debugging.DebuggingSolverContext;
import org.sosy_lab.java_smt.delegate.logging.LoggingSolverContext;
import org.sosy_lab.java_smt.delegate.statistics.StatisticsSolverContext;
import org.sosy_lab.java_smt.delegate.synchronize.SynchronizedSolverContext;

/** What a {@link Configuration} can set: Parikh's own options, and those of JavaSMT's factory. */
@Options(prefix = "solver")
final class ContextOptions {
  @Options(prefix = "solver.z3")
  private static final class Z3Options {
    @Option(
        secure = true,
        values = {"lex", "pareto", "box"},
        description = "How several objectives rank.")
    private String objectivePrioritizationMode = "box";
  }

  @Option(secure = true, name = "parikh.engine", description = "What decides a conjunction.")
  private Engine engine = Engine.AUTO;

  @Option(secure = true, name = "parikh.timeout", description = "Time for one check; 0 for any.")
  @TimeSpanOption(codeUnit = TimeUnit.NANOSECONDS, defaultUserUnit = TimeUnit.SECONDS, min = 0)
  private TimeSpan timeout = TimeSpan.empty();

  @Option(secure = true, name = "parikh.memory", description = "MB for one search; 0 for any.")
  @IntegerOption(min = 0)
  private long memory = 0;

  @Option(secure = true, name = "parikh.threads", description = "Threads for one check.")
  @IntegerOption(min = 1)
  private int threads = 1;

  // JavaSMT's other optimisers also treat each objective on its own by default.
  @Option(secure = true, name = "parikh.priority", description = "How several objectives rank.")
  private Objective.Priority priority = Objective.Priority.BOX;

  @Option(
      secure = true,
      name = "parikh.imitate",
      description = "Whether to keep the conventions of the solver that the agent replaces.")
  private boolean imitate = true;

  @Option(secure = true, description = "Varies the search.")
  private long randomSeed = 42;

  @Option(secure = true, description = "Whether a non-linear term is exact or becomes a function.")
  private NonLinearArithmetic nonLinearArithmetic = NonLinearArithmetic.USE;

  @Option(secure = true, description = "Log the calls to each prover.")
  private boolean useLogger = false;

  @Option(secure = true, description = "Let several threads share the context.")
  private boolean synchronize = false;

  @Option(secure = true, description = "Check for common mistakes in the calls.")
  private boolean useDebugMode = false;

  @Option(secure = true, description = "Count and time the calls.")
  private boolean collectStatistics = false;

  Conventions conventions(@Nullable Solvers replaced) {
    return new Conventions(imitate ? replaced : null, nonLinearArithmetic);
  }

  Objective.Priority priority() {
    return priority;
  }

  /** Takes the default of {@code solver.parikh.priority} from Z3's option for the same. */
  void standInForZ3(Configuration config) throws InvalidConfigurationException {
    Z3Options z3 = new Z3Options();
    config.inject(z3);
    priority =
        switch (z3.objectivePrioritizationMode) {
          case "lex" -> Objective.Priority.LEXICOGRAPHIC;
          case "pareto" -> Objective.Priority.PARETO;
          default -> Objective.Priority.BOX;
        };
  }

  SolverOptions solverOptions() {
    SolverOptions options =
        SolverOptions.defaults().withEngine(engine).withSeed(randomSeed).withThreads(threads);
    if (!timeout.isEmpty()) {
      options = options.withTimeout(Duration.ofNanos(timeout.getSaturated(TimeUnit.NANOSECONDS)));
    }
    return memory == 0 ? options : options.withMemoryMegabytes(memory);
  }

  /** Adds the wrappers that were asked for, in the order of JavaSMT's factory. */
  SolverContext wrap(
      SolverContext plain, Configuration config, LogManager logger, ShutdownNotifier notifier)
      throws InvalidConfigurationException {
    SolverContext context = useLogger ? new LoggingSolverContext(logger, plain) : plain;
    if (synchronize) {
      context = new SynchronizedSolverContext(config, logger, notifier, context);
    }
    if (useDebugMode) {
      // Like SMTInterpol, Parikh shares nothing between contexts and is tied to no thread.
      context = new DebuggingSolverContext(Solvers.SMTINTERPOL, config, context);
    }
    return collectStatistics ? new StatisticsSolverContext(context) : context;
  }
}
