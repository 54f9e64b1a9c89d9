package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.parikhsmt.IntTerm;
import org.parikhsmt.Objective;
import org.parikhsmt.Result;
import org.parikhsmt.Solver;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment.OptStatus;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;

/**
 * A {@link Solver} as JavaSMT's optimising prover. Integer bounds are never strict, so no epsilon
 * is needed.
 */
final class OptimiserAdapter extends ProverAdapter implements OptimizationProverEnvironment {
  private final List<Objective> objectives = new ArrayList<>();

  OptimiserAdapter(
      ContextAdapter context, Creator creator, Solver solver, List<ProverOptions> options) {
    super(context, creator, solver, options);
  }

  @Override
  public int maximize(Formula objective) {
    return handle(solver().maximize(integer(objective)));
  }

  @Override
  public int minimize(Formula objective) {
    return handle(solver().minimize(integer(objective)));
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
    return objective(handle).upper().map(Rational::ofBigInteger);
  }

  @Override
  public Optional<Rational> lower(int handle, Rational epsilon) {
    return objective(handle).lower().map(Rational::ofBigInteger);
  }

  private IntTerm integer(Formula objective) {
    if (creator.unwrap(objective) instanceof IntTerm term) {
      return term;
    }
    throw new IllegalArgumentException("an objective must be an integer formula, not " + objective);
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
