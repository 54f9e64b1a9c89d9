package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Expression;
import org.parikhsmt.Model;
import org.parikhsmt.Objective;
import org.parikhsmt.Result;
import org.parikhsmt.Solver;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment;
import org.sosy_lab.java_smt.api.OptimizationProverEnvironment.OptStatus;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.api.SolverException;

/** A {@link Solver} as JavaSMT's optimising prover. */
final class OptimiserAdapter extends PlainProver implements OptimizationProverEnvironment {
  private record Goal(Objective objective, Expression term, boolean maximised) {}

  /** By handle. */
  private final List<Goal> goals = new ArrayList<>();

  /** The oldest objective in force, and the size of the stack when it was stated. */
  private @Nullable Goal first;

  private int firstDepth;

  /** The best model for that objective alone, once it has been asked for. */
  private @Nullable Model favoured;

  /** A model outlives a pop, but an optimum does not. */
  private boolean popped;

  OptimiserAdapter(
      ContextAdapter context, Creator creator, Solver solver, List<ProverOptions> options) {
    super(context, creator, solver, options);
  }

  @Override
  public int maximize(Formula objective) {
    Expression term = creator.unwrap(objective);
    return handle(new Goal(solver().maximize(term), term, true));
  }

  @Override
  public int minimize(Formula objective) {
    Expression term = creator.unwrap(objective);
    return handle(new Goal(solver().minimize(term), term, false));
  }

  @Override
  public void pop() {
    super.pop();
    popped = true;
    first = size() < firstDepth ? null : first;
  }

  @Override
  Result attempt(List<BoolTerm> assumptions) throws InterruptedException {
    popped = false;
    favoured = null;
    return super.attempt(assumptions);
  }

  @Override
  Model chosen(Model found) {
    Goal goal = first;
    if (goal == null
        || popped
        || goal.equals(goals.get(goals.size() - 1))
        || context.priority != Objective.Priority.BOX
        || !creator.conventions.favoursFirstObjective()) {
      return found;
    } else if (favoured != null) {
      return favoured;
    }
    Solver alone = withoutObjectives();
    if (goal.maximised) {
      alone.maximize(goal.term);
    } else {
      alone.minimize(goal.term);
    }
    favoured = alone.check(assumed) instanceof Result.Sat sat ? sat.model() : found;
    return favoured;
  }

  /** Objectives would slow each step, and a Pareto front would hide models. */
  @Override
  public <R> R allSat(AllSatCallback<R> callback, List<BooleanFormula> important)
      throws InterruptedException, SolverException {
    try (PlainProver plain = new PlainProver(context, creator, withoutObjectives(), options)) {
      return plain.allSat(callback, important);
    }
  }

  private Solver withoutObjectives() {
    Solver plain = context.newSolver();
    solver().assertions().forEach(plain::add);
    return plain;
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
        : goals.get(handle).maximised ? value.minus(epsilon) : value.plus(epsilon);
  }

  private int handle(Goal goal) {
    dropModel();
    if (first == null) {
      first = goal;
      firstDepth = size();
    }
    goals.add(goal);
    return goals.size() - 1;
  }

  private Objective objective(int handle) {
    checkOpen();
    checkArgument(handle >= 0 && handle < goals.size(), "%s is no objective's handle", handle);
    checkState(
        isOpen() && !popped,
        "there is no optimum: the current constraints have not been found satisfiable");
    return goals.get(handle).objective;
  }
}
