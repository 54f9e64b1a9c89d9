package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Interpolation;
import org.parikhsmt.Objective;
import org.parikhsmt.Solver;
import org.parikhsmt.SolverOptions;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.InterpolatingProverEnvironment;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;

/** One set of variables, and the provers that share it. */
final class ContextAdapter implements SolverContext {
  final Totals totals = new Totals();
  private final Manager manager;
  private final @Nullable Solvers name;
  private final Creator creator;
  private final SolverOptions options;
  final Objective.Priority priority;
  private final ShutdownNotifier notifier;

  private volatile boolean closed;

  /** The name is that of the solver which Parikh stands in for, if any. */
  ContextAdapter(ContextOptions options, ShutdownNotifier notifier, @Nullable Solvers name) {
    creator = new Creator(options.conventions(name));

    this.name = name;
    priority = options.priority();
    // Polling leaves no listener behind on a notifier that outlives the context.
    this.options = options.solverOptions().withCancellation(notifier::shouldShutdown);
    this.notifier = notifier;
    manager = new Manager(creator, this.options);
  }

  @Override
  public FormulaManager getFormulaManager() {
    return manager;
  }

  @Override
  public ProverEnvironment newProverEnvironment(ProverOptions... wanted) {
    return new PlainProver(this, creator, newSolver(wanted), List.of(wanted));
  }

  Solver newSolver(ProverOptions... wanted) {
    checkOpen();
    if (List.of(wanted).contains(ProverOptions.ENABLE_SEPARATION_LOGIC)) {
      throw Creator.unsupported("separation logic");
    }
    return new Solver(creator.terms, options);
  }

  @Override
  public InterpolatingProverEnvironment<?> newProverEnvironmentWithInterpolation(
      ProverOptions... wanted) {
    Interpolation interpolation = Interpolation.of(creator.terms).withOptions(options);
    return new InterpolatingProver(
        this, creator, newSolver(wanted), List.of(wanted), interpolation);
  }

  @Override
  public OptimizationProverEnvironment newOptimizationProverEnvironment(ProverOptions... wanted) {
    Solver solver = newSolver(wanted);
    solver.setPriority(priority);
    return new OptimiserAdapter(this, creator, solver, List.of(wanted));
  }

  @Override
  public String getVersion() {
    return "Parikh " + Solver.version();
  }

  @Override
  public Solvers getSolverName() {
    if (name != null) {
      return name;
    }
    throw new UnsupportedOperationException(
        "JavaSMT's enum Solvers has no constant for Parikh; getVersion() names the solver");
  }

  @Override
  public ImmutableMap<String, String> getStatistics() {
    return totals.report().buildOrThrow();
  }

  @Override
  public void close() {
    closed = true;
  }

  void checkOpen() {
    checkState(!closed, "the context is closed");
  }

  /** What a cancelled check throws. By Java's convention, that clears the interrupt flag. */
  InterruptedException interruption() {
    boolean byThread = Thread.interrupted() || !notifier.shouldShutdown();
    return new InterruptedException(byThread ? "interrupted" : notifier.getReason());
  }
}
