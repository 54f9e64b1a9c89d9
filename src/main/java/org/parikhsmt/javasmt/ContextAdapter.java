package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import org.parikhsmt.Objective;
import org.parikhsmt.Solver;
import org.parikhsmt.SolverOptions;
import org.parikhsmt.Statistics;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.InterpolatingProverEnvironment;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.basicimpl.AbstractSolverContext;

/** One set of variables, and the provers that share it. */
final class ContextAdapter extends AbstractSolverContext {
  private final Creator creator;
  private final SolverOptions options;
  private final Objective.Priority priority;
  private final ShutdownNotifier notifier;
  private final Map<String, Long> totals = new ConcurrentSkipListMap<>();
  private volatile boolean closed;

  ContextAdapter(Creator creator, ContextOptions options, ShutdownNotifier notifier) {
    super(new Manager(creator));
    this.creator = creator;
    // Polling leaves no listener behind on a notifier that outlives the context.
    priority = options.priority;
    this.options = options.solverOptions().withCancellation(notifier::shouldShutdown);
    this.notifier = notifier;
  }

  @Override
  protected ProverEnvironment newProverEnvironment0(Set<ProverOptions> wanted) {
    return new ProverAdapter(this, creator, newSolver(wanted), wanted);
  }

  private Solver newSolver(Set<ProverOptions> wanted) {
    checkOpen();
    if (wanted.contains(ProverOptions.ENABLE_SEPARATION_LOGIC)) {
      throw Creator.unsupported("separation logic");
    }
    return new Solver(creator.getEnv(), options);
  }

  @Override
  protected InterpolatingProverEnvironment<?> newProverEnvironmentWithInterpolation0(
      Set<ProverOptions> wanted) {
    throw Creator.unsupported("interpolation");
  }

  @Override
  protected OptimizationProverEnvironment newOptimizationProverEnvironment0(
      Set<ProverOptions> wanted) {
    Solver solver = newSolver(wanted);
    solver.setPriority(priority);
    return new OptimiserAdapter(this, creator, solver, wanted);
  }

  @Override
  protected boolean supportsAssumptionSolving() {
    return true;
  }

  @Override
  public String getVersion() {
    return "Parikh " + Solver.version();
  }

  @Override
  public Solvers getSolverName() {
    throw new UnsupportedOperationException(
        "JavaSMT's enum Solvers has no constant for Parikh; getVersion() names the solver");
  }

  @Override
  public ImmutableMap<String, String> getStatistics() {
    return totals.entrySet().stream()
        .collect(ImmutableMap.toImmutableMap(Map.Entry::getKey, e -> e.getValue().toString()));
  }

  @Override
  public void close() {
    closed = true;
  }

  void checkOpen() {
    checkState(!closed, "the context is closed");
  }

  void count(Statistics check) {
    totals.merge("checks", 1L, Long::sum);
    check.counters().forEach((name, count) -> totals.merge(name, count, Long::sum));
  }

  /** What a cancelled check throws. By Java's convention, that clears the interrupt flag. */
  InterruptedException interruption() {
    boolean byThread = Thread.interrupted() || !notifier.shouldShutdown();
    return new InterruptedException(byThread ? "interrupted" : notifier.getReason());
  }
}
