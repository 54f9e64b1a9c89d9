package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.parikhsmt.Expression;
import org.parikhsmt.Objective;
import org.parikhsmt.Result;
import org.parikhsmt.Solver;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment.OptStatus;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;

/** A {@link Solver} as JavaSMT's optimising prover. */
final class OptimiserAdapter extends PlainProver implements OptimizationProverEnvironment {
  private final List<Objective> objectives = new ArrayList<>();
  private final BitSet maximised = new BitSet();

  OptimiserAdapter(
      ContextAdapter context, Creator creator, Solver solver, List<ProverOptions> options) {
    super(context, creator, solver, options);
  }

  @Override
  public int maximize(Formula objective) {
    int handle = handle(solver().maximize(creator.unwrap(objective)));
    maximised.set(handle);
    return handle;
  }

  @Override
  public int minimize(Formula objective) {
    return handle(solver().minimize(creator.unwrap(objective)));
  }

  @Override
  public OptStatus check() throws InterruptedException {
    Result result = attempt(List.of());
    return result instanceof Result.Sat
        ? OptStatus.OPT
        : result instanceof Result.Unsat ? OptStatus.UNSAT : OptStatus.UNDEF;
  }

  @Override
  public Optional<Rational> upper(int handle, Rational epsilon) {
    return objective(handle).exactUpper().map(bound -> reachable(bound, handle, epsilon));
  }

  @Override
  public Optional<Rational> lower(int handle, Rational epsilon) {
    return objective(handle).exactLower().map(bound -> reachable(bound, handle, epsilon));
  }

  /** An optimum that is not attained is missed by the caller's epsilon. */
  private Rational reachable(Expression bound, int handle, Rational epsilon) {
    Rational value = Creator.rational(bound);
    return objective(handle).isAttained()
        ? value
        : maximised.get(handle) ? value.minus(epsilon) : value.plus(epsilon);
  }

  private int handle(Objective objective) {
    dropModel();
    objectives.add(objective);
    return objectives.size() - 1;
  }

  private Objective objective(int handle) {
    checkOpen();
    checkArgument(handle >= 0 && handle < objectives.size(), "%s is no objective's handle", handle);
    return objectives.get(handle);
  }
}
