package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Reason;
import org.parikhsmt.Result;
import org.parikhsmt.Solver;
import org.parikhsmt.Statistics;
import org.sosy_lab.java_smt.api.BasicProverEnvironment;
import org.sosy_lab.java_smt.api.BasicProverEnvironment.AllSatCallback;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Model;
import org.sosy_lab.java_smt.api.SolverContext.ProverOptions;
import org.sosy_lab.java_smt.api.SolverException;

/**
 * A {@link Solver} as one of JavaSMT's provers.
 *
 * @param <T> the handle of an assertion
 */
abstract class ProverAdapter<T extends @Nullable Object> implements BasicProverEnvironment<T> {
  final List<ProverOptions> options;
  private final Totals totals = new Totals();
  private String settledBy = "none";
  final ContextAdapter context;
  final Creator creator;

  /** Null once closed, so that a closed prover holds no memory. */
  private @Nullable Solver solver;

  /** The assumptions of the last check. */
  List<BoolTerm> assumed = List.of();

  /** The last answer, for as long as it is true of the stack. */
  private @Nullable Result answer;

  ProverAdapter(
      ContextAdapter context, Creator creator, Solver solver, List<ProverOptions> options) {
    this.options = options;
    this.context = context;
    this.creator = creator;
    this.solver = solver;
  }

  @Override
  public int size() {
    return solver().depth();
  }

  @Override
  public void push() {
    solver().push();
    changed(true);
  }

  @Override
  public void pop() {
    solver().pop();
    changed(!isRefuted());
  }

  /** Notes a change of the stack, and whether the last answer is still true of it. */
  private void changed(boolean holds) {
    if (!holds || creator.conventions.isStrict()) {
      answer = null;
    }
  }

  final void add(BooleanFormula constraint) {
    if (options.contains(ProverOptions.GENERATE_UNSAT_CORE)) {
      solver().addTracked(creator.unwrap(constraint));
    } else {
      solver().add(creator.unwrap(constraint));
    }
    dropModel();
  }

  /** Whether the constraints are known to be unsatisfiable. */
  final boolean isRefuted() {
    return answer instanceof Result.Unsat;
  }

  final void dropModel() {
    changed(isRefuted());
  }

  /** Whether the last check has an answer that still stands, other than unsatisfiable. */
  final boolean isOpen() {
    return answer != null && !isRefuted();
  }

  @Override
  public boolean isUnsat() throws SolverException, InterruptedException {
    return isUnsatWithAssumptions(List.of());
  }

  @Override
  public boolean isUnsatWithAssumptions(Collection<BooleanFormula> assumptions)
      throws SolverException, InterruptedException {
    return check(creator.unwrap(assumptions)) instanceof Result.Unsat;
  }

  @Override
  public Model getModel() {
    require(ProverOptions.GENERATE_MODELS);
    // A check with objectives may give up with a model in hand.
    if (answer != null && solver().bestModel().isPresent()) {
      return new ModelAdapter(creator, chosen(solver().bestModel().orElseThrow()));
    }
    throw new IllegalStateException(
        "there is no model: the current constraints have not been found satisfiable");
  }

  /** The model to hand out, given the solver's. */
  org.parikhsmt.Model chosen(org.parikhsmt.Model found) {
    return found;
  }

  @Override
  public List<BooleanFormula> getUnsatCore() {
    require(ProverOptions.GENERATE_UNSAT_CORE);
    if (answer instanceof Result.Unsat unsat) {
      return wrap(Stream.concat(unsat.core().stream(), unsat.assumptions().stream()).distinct());
    }
    throw new IllegalStateException(
        "there is no core: the current constraints have not been found unsatisfiable");
  }

  @Override
  public Optional<List<BooleanFormula>> unsatCoreOverAssumptions(
      Collection<BooleanFormula> assumptions) throws SolverException, InterruptedException {
    require(ProverOptions.GENERATE_UNSAT_CORE_OVER_ASSUMPTIONS);
    return check(creator.unwrap(assumptions)) instanceof Result.Unsat unsat
        ? Optional.of(wrap(unsat.assumptions().stream()))
        : Optional.empty();
  }

  /**
   * Walks the tree of assignments depth first, under assumptions. Unlike blocking clauses, those
   * leave nothing behind to slow later steps. After a model, the next branch flips the last literal
   * that has not been flipped yet.
   */
  @Override
  public <R> R allSat(AllSatCallback<R> callback, List<BooleanFormula> important)
      throws InterruptedException, SolverException {
    require(ProverOptions.GENERATE_ALL_SAT);
    List<BoolTerm> predicates = creator.unwrap(important);
    List<BoolTerm> branch = new ArrayList<>();
    BitSet flipped = new BitSet();
    try {
      while (true) {
        if (check(branch) instanceof Result.Sat sat) {
          for (BoolTerm predicate : predicates.subList(branch.size(), predicates.size())) {
            branch.add(sat.model().value(predicate) ? predicate : predicate.not());
          }
          callback.apply(wrap(branch.stream()));
        }
        int last = flipped.previousClearBit(branch.size() - 1);
        if (last < 0) {
          return callback.getResult();
        }
        branch.subList(last + 1, branch.size()).clear();
        branch.set(last, branch.get(last).not());
        flipped.clear(last, predicates.size());
        flipped.set(last);
      }
    } finally {
      answer = null;
    }
  }

  @Override
  public ImmutableMap<String, String> getStatistics() {
    return totals.report().put("settled-by", settledBy).buildKeepingLast();
  }

  @Override
  public void close() {

    solver = null;
    answer = null;
  }

  private Result check(List<BoolTerm> assumptions) throws SolverException, InterruptedException {
    Result result = attempt(assumptions);
    if (result instanceof Result.Unknown unknown) {
      throw new SolverException("Parikh gave no answer: " + unknown.message());
    }
    return result;
  }

  Result attempt(List<BoolTerm> assumptions) throws InterruptedException {
    Result result = solver().check(assumptions);
    answer = result;
    assumed = List.copyOf(assumptions);
    Statistics last = solver().statistics();
    settledBy = last.settledBy();
    totals.add(last);
    context.totals.add(last);
    if (result instanceof Result.Unknown unknown && unknown.reason() == Reason.CANCELLED) {
      throw context.interruption();
    }
    return result;
  }

  private void require(ProverOptions option) {
    checkOpen();
    checkState(options.contains(option), "Please set the prover option %s.", option);
  }

  final void checkOpen() {
    checkState(solver != null, "the prover is closed");
    context.checkOpen();
  }

  final Solver solver() {
    checkOpen();
    return requireNonNull(solver);
  }

  private static List<BooleanFormula> wrap(Stream<BoolTerm> formulas) {
    return formulas.map(Creator::wrap).toList();
  }
}
