package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Reason;
import org.parikhsmt.Result;
import org.parikhsmt.Solver;
import org.parikhsmt.Statistics;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.api.SolverException;
import org.sosy_lab.java_smt.basicimpl.AbstractProver;

/** A {@link Solver} as JavaSMT's prover. */
class ProverAdapter extends AbstractProver<Void> implements ProverEnvironment {
  private final ContextAdapter context;
  final Creator creator;

  /** Null once closed, so that a closed prover holds no memory. */
  private @Nullable Solver solver;

  /** The last answer, for as long as it is true of the stack. */
  private @Nullable Result answer;

  ProverAdapter(
      ContextAdapter context, Creator creator, Solver solver, Set<ProverOptions> options) {
    super(options);
    this.context = context;
    this.creator = creator;
    this.solver = solver;
  }

  @Override
  public int size() {
    return solver().depth();
  }

  @Override
  protected void pushImpl() {
    solver().push();
  }

  @Override
  protected void popImpl() {
    solver().pop();
    if (answer instanceof Result.Unsat) {
      answer = null;
    }
  }

  @Override
  protected @Nullable Void addConstraintImpl(BooleanFormula constraint) {
    if (generateUnsatCores) {
      solver().addTracked(creator.unwrap(constraint));
    } else {
      solver().add(creator.unwrap(constraint));
    }
    dropModel();
    return null;
  }

  final void dropModel() {
    if (!(answer instanceof Result.Unsat)) {
      answer = null;
    }
  }

  @Override
  public boolean isUnsat() throws SolverException, InterruptedException {
    return isUnsatWithAssumptions(List.of());
  }

  @Override
  public boolean isUnsatWithAssumptions(Collection<BooleanFormula> assumptions)
      throws SolverException, InterruptedException {
    return check(assumptions) instanceof Result.Unsat;
  }

  @Override
  public Model getModel() {
    checkOpen();
    checkGenerateModels();
    // A check with objectives may give up with a model in hand.
    if (answer != null && solver().bestModel().isPresent()) {
      return new ModelAdapter(this, creator, solver().bestModel().orElseThrow());
    }
    throw new IllegalStateException(
        "there is no model: the current constraints have not been found satisfiable");
  }

  @Override
  public List<BooleanFormula> getUnsatCore() {
    checkOpen();
    checkGenerateUnsatCores();
    if (answer instanceof Result.Unsat unsat) {
      return wrap(Stream.concat(unsat.core().stream(), unsat.assumptions().stream()).distinct());
    }
    throw new IllegalStateException(
        "there is no core: the current constraints have not been found unsatisfiable");
  }

  @Override
  public Optional<List<BooleanFormula>> unsatCoreOverAssumptions(
      Collection<BooleanFormula> assumptions) throws SolverException, InterruptedException {
    checkOpen();
    checkGenerateUnsatCoresOverAssumptions();
    return check(assumptions) instanceof Result.Unsat unsat
        ? Optional.of(wrap(unsat.assumptions().stream()))
        : Optional.empty();
  }

  // JavaSMT's own allSat keeps its scope open when the callback throws, and starts over after a
  // timeout, reporting the same assignments twice.
  @Override
  public <R> R allSat(AllSatCallback<R> callback, List<BooleanFormula> important)
      throws InterruptedException, SolverException {
    checkOpen();
    checkGenerateAllSat();
    List<BoolTerm> predicates = important.stream().map(creator::unwrap).toList();
    push();
    try {
      while (check(List.of()) instanceof Result.Sat sat) {
        List<BoolTerm> literals =
            predicates.stream().map(p -> sat.model().value(p) ? p : p.not()).toList();
        callback.apply(wrap(literals.stream()));
        solver().add(creator.getEnv().or(literals.stream().map(BoolTerm::not).toList()));
      }
    } finally {
      pop();
    }
    return callback.getResult();
  }

  @Override
  public ImmutableMap<String, String> getStatistics() {
    Statistics last = solver().statistics();
    ImmutableMap.Builder<String, String> all = ImmutableMap.builder();
    all.put("settled-by", last.settledBy());
    last.counters().forEach((name, count) -> all.put(name, count.toString()));
    return all.buildKeepingLast();
  }

  @Override
  public void close() {
    super.close();
    solver = null;
    answer = null;
  }

  private Result check(Collection<BooleanFormula> assumptions)
      throws SolverException, InterruptedException {
    Result result = attempt(assumptions);
    if (result instanceof Result.Unknown unknown) {
      throw new SolverException("Parikh gave no answer: " + unknown.message());
    }
    return result;
  }

  final Result attempt(Collection<BooleanFormula> assumptions) throws InterruptedException {
    Result result = solver().check(assumptions.stream().map(creator::unwrap).toList());
    answer = result;
    context.count(solver().statistics());
    if (result instanceof Result.Unknown unknown && unknown.reason() == Reason.CANCELLED) {
      throw context.interruption();
    }
    return result;
  }

  final void checkOpen() {
    checkState(!closed, "the prover is closed");
    context.checkOpen();
  }

  final Solver solver() {
    checkOpen();
    return requireNonNull(solver);
  }

  private List<BooleanFormula> wrap(Stream<BoolTerm> formulas) {
    return formulas.map(creator::encapsulateBoolean).toList();
  }
}
