package org.parikhsmt;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Objective.Priority;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached.Limit;
import org.parikhsmt.optimise.Guidance;
import org.parikhsmt.optimise.Optimum;
import org.parikhsmt.problem.Conclusion;
import org.parikhsmt.problem.ProblemStack;
import org.parikhsmt.proof.ProofSearch;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.Unprovable;
import org.parikhsmt.smtlib.interpret.Product;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Valuation;

/**
 * A stack of assertions that can be checked again and again.
 *
 * <pre>{@code
 * Terms terms = new Terms();
 * IntTerm x = terms.intVariable("x");
 * Solver solver = new Solver(terms);
 * solver.add(x.times(3).eq(12));
 * if (solver.check() instanceof Result.Sat sat) {
 *   System.out.println(sat.model().value(x));
 * }
 * }</pre>
 *
 * <p>Solvers are independent of each other, even when they share their {@link Terms}, which also
 * says how threads may use them. A formula of another {@code Terms} is an {@link
 * IllegalArgumentException}.
 */
public final class Solver {
  private final Terms terms;
  private final ProblemStack problem;
  private Priority priority = Priority.LEXICOGRAPHIC;
  private List<Expr> hints = List.of();
  private @Nullable Consumer<Model> listener;
  private long objectives;
  private List<Optimum> optima = List.of();
  private @Nullable Model best;

  /** The assumptions of the last check, if that was unsatisfiable and nothing has been popped. */
  private @Nullable List<Expr> refutedUnder;

  private volatile SolverOptions options;
  private volatile Statistics statistics = new Statistics("none", Map.of());

  /**
   * Starts with no assertions and the default options.
   *
   * @param terms where the formulas will come from
   */
  public Solver(Terms terms) {
    this(terms, SolverOptions.defaults());
  }

  /**
   * Starts with no assertions.
   *
   * @param terms where the formulas will come from
   * @param options the engine and the limits
   */
  public Solver(Terms terms, SolverOptions options) {
    this.terms = terms;
    this.options = requireNonNull(options);
    synchronized (terms.exprs) {
      problem = new ProblemStack(terms.exprs);
    }
  }

  /**
   * Names this release of Parikh.
   *
   * @return its version number
   */
  public static String version() {
    return Product.VERSION;
  }

  /**
   * Replaces the options, from the next check on.
   *
   * @param options the engine and the limits
   */
  public void setOptions(SolverOptions options) {
    this.options = requireNonNull(options);
  }

  /**
   * Asserts a formula until the current scope is popped.
   *
   * @param formula what must hold
   */
  public void add(BoolTerm formula) {
    synchronized (terms.exprs) {
      problem.addAnyway(terms.unwrap(formula), false);
    }
  }

  /**
   * Makes a variable as {@link Terms#intVariable} does, and asserts its bounds in the current
   * scope.
   *
   * @param name its name
   * @param least the lower bound
   * @param greatest the upper bound
   * @return the variable
   */
  public IntTerm intVariable(String name, long least, long greatest) {
    IntTerm variable = terms.intVariable(name);
    add(variable.between(least, greatest));
    return variable;
  }

  /**
   * Asserts a formula like {@link #add}, and reports it in {@link Result.Unsat#core} when it is
   * needed. Tracking can slow a check down.
   *
   * @param formula what must hold
   */
  public void addTracked(BoolTerm formula) {
    synchronized (terms.exprs) {
      problem.addAnyway(terms.unwrap(formula), true);
    }
  }

  /**
   * Asks for the least value of a term, until the current scope is popped. A check is then {@link
   * Result.Sat} only with a model that is proved best, or with the proof that there is no best.
   *
   * @param term what to make small
   * @return where to read its value after a check
   */
  public Objective minimize(IntTerm term) {
    return minimize(term.expression());
  }

  /**
   * The same for a term that may be a Real, or a bit-vector, which counts as unsigned.
   *
   * @param term what to make small
   * @return where to read its value after a check
   * @throws IllegalArgumentException if it is no number
   */
  public Objective minimize(Expression term) {
    return optimise(term, false);
  }

  /**
   * Asks for the greatest value of a term, like {@link #minimize}.
   *
   * @param term what to make large
   * @return where to read its value after a check
   */
  public Objective maximize(IntTerm term) {
    return maximize(term.expression());
  }

  /**
   * The same for a term that may be a Real, or a bit-vector, which counts as unsigned.
   *
   * @param term what to make large
   * @return where to read its value after a check
   * @throws IllegalArgumentException if it is no number
   */
  public Objective maximize(Expression term) {
    return optimise(term, true);
  }

  /**
   * Adds a formula that should hold, until the current scope is popped.
   *
   * @param formula what should hold
   * @param weight what it costs if it does not
   * @param group any name; the formulas of one group make one objective
   * @return that objective, which is to minimise their total cost
   */
  public Objective addSoft(BoolTerm formula, long weight, String group) {
    synchronized (terms.exprs) {
      String label = "group " + requireNonNull(group);
      problem.objectives().addSoft(label, terms.unwrap(formula), BigDecimal.valueOf(weight));
      return objective(label);
    }
  }

  /**
   * Says how several objectives rank, from the next check on.
   *
   * @param priority at first, {@link Objective.Priority#LEXICOGRAPHIC}
   */
  public void setPriority(Objective.Priority priority) {
    synchronized (terms.exprs) {
      this.priority = requireNonNull(priority);
    }
  }

  /**
   * Says where the checks with objectives are to start looking. Hints change no optimum: those that
   * cannot hold are dropped.
   *
   * @param hints formulas that a good model is expected to satisfy, such as {@code x.eq(3)}; they
   *     replace any earlier ones
   */
  public void setHints(Collection<BoolTerm> hints) {
    synchronized (terms.exprs) {
      this.hints = hints.stream().map(terms::unwrap).toList();
    }
  }

  /**
   * Hears of the first model of each check with objectives, and of each better one. The listener
   * runs on the checking thread, and may read the model but must not use this solver. An exception
   * that it throws ends the check, and is passed on.
   *
   * @param listener takes each model; null for none
   */
  public void setSolutionListener(@Nullable Consumer<Model> listener) {
    synchronized (terms.exprs) {
      this.listener = listener;
    }
  }

  /** Opens a scope. */
  public void push() {
    synchronized (terms.exprs) {
      problem.push();
    }
  }

  /**
   * Closes the newest scope and drops its assertions and objectives. Variables and terms stay
   * valid.
   *
   * @throws IllegalStateException if no scope is open
   */
  public void pop() {
    synchronized (terms.exprs) {
      if (problem.depth() == 0) {
        throw new IllegalStateException("pop without a matching push");
      }
      problem.pop();
      refutedUnder = null;
    }
  }

  /**
   * Counts the scopes.
   *
   * @return the number of open ones
   */
  public int depth() {
    synchronized (terms.exprs) {
      return problem.depth();
    }
  }

  /**
   * Lists the assertions.
   *
   * @return a copy of those in force, oldest first
   */
  public List<BoolTerm> assertions() {
    synchronized (terms.exprs) {
      return problem.written(List.of()).stream().map(e -> new BoolTerm(terms, e)).toList();
    }
  }

  /**
   * Decides whether all assertions can hold together.
   *
   * @param assumptions formulas that must hold too, for this check only
   * @return the answer
   */
  public Result check(BoolTerm... assumptions) {
    return check(List.of(assumptions));
  }

  /**
   * Decides whether all assertions can hold together.
   *
   * @param assumptions formulas that must hold too, for this check only
   * @return the answer
   */
  public Result check(Collection<BoolTerm> assumptions) {
    List<Expr> assumed = assumptions.stream().map(terms::unwrap).toList();
    synchronized (terms.exprs) {
      SolverOptions current = options;
      StopSignal stop = current.stopSignal();
      Counters counted = new Counters();
      AtomicReference<@Nullable RuntimeException> thrown = new AtomicReference<>();
      Budget budget = current.budget(stop).fork(() -> thrown.get() != null);
      Guidance guidance =
          new Guidance(priority, hints, current.gap, optimum -> {}, improved(assumed, thrown));
      Conclusion solved =
          stop.getAsBoolean()
              ? problem.givenUp(Limit.CANCELLED.reason())
              : problem.check(assumed, guidance, current.settings, budget, counted);
      optima = solved.optima;
      refutedUnder = solved.verdict instanceof Verdict.Unsat ? assumed : null;
      best = model(solved.best, assumed);
      statistics = new Statistics(counted.settledBy(), counted.counters());
      RuntimeException failure = thrown.get();
      if (failure != null) {
        throw failure;
      }
      return result(
          current.minimalCores && solved.verdict instanceof Verdict.Unsat unsat
              ? problem.minimise(solved, unsat, problem::isTracked, current.settings, budget)
              : solved.verdict,
          assumed);
    }
  }

  /**
   * Proves the last check unsatisfiable. That is a search of its own, under the same limits.
   *
   * @return the proof, from the assertions in force and that check's assumptions
   * @throws IllegalStateException if that check had another result, or a scope was popped since
   * @throws NoAnswerException at a limit, or if the check only ended a Pareto front
   */
  public Proof proof() {
    synchronized (terms.exprs) {
      if (refutedUnder == null) {
        throw new IllegalStateException("the assertions have not been found unsatisfiable");
      }
      List<Expr> formulas = problem.written(refutedUnder);
      SolverOptions current = options;
      try {
        return new Proof(
            formulas,
            ProofSearch.refute(
                Phrase.of(formulas),
                current.settings,
                current.budget(current.stopSignal()),
                new Counters()));
      } catch (Unprovable e) {
        throw new NoAnswerException(
            Reason.of(String.valueOf(e.getMessage())), "there is no proof: " + e.getMessage(), e);
      }
    }
  }

  /**
   * Reports on the last check.
   *
   * @return what it did; nothing before the first
   */
  public Statistics statistics() {
    return statistics;
  }

  /**
   * Gives the best model of the last check, which is of use when it gave up before it had proved
   * one optimal.
   *
   * @return nothing if it found none
   */
  public Optional<Model> bestModel() {
    synchronized (terms.exprs) {
      return Optional.ofNullable(best);
    }
  }

  /**
   * The solver would take the listener's exception for a fault of its own, so that is put aside.
   */
  private @Nullable Consumer<Valuation> improved(
      List<Expr> assumed, AtomicReference<@Nullable RuntimeException> thrown) {
    Consumer<Model> own = listener;
    return own == null
        ? null
        : valuation -> {
          try {
            if (thrown.get() == null) {
              own.accept(requireNonNull(model(valuation, assumed)));
            }
          } catch (RuntimeException e) {
            thrown.set(e);
          }
        };
  }

  private Objective optimise(Expression given, boolean maximise) {
    Expression term = given.expr.isWord() ? Operation.named("ubv_to_int").apply(given) : given;
    if (!term.expr.sort().isNumeric()) {
      throw new IllegalArgumentException(
          "an objective must be an Int or a Real, or a bit-vector, not " + term.sort());
    }
    synchronized (terms.exprs) {
      String label = "term " + objectives++;
      problem.objectives().add(label, terms.unwrap(term), maximise);
      return objective(label);
    }
  }

  private Objective objective(String label) {
    return new Objective(
        terms,
        () -> {
          synchronized (terms.exprs) {
            return optima.stream()
                .filter(optimum -> optimum.objective().label().equals(label))
                .findFirst()
                .orElseThrow(
                    () -> new IllegalStateException("the objective was no part of the last check"));
          }
        });
  }

  private @Nullable Model model(@Nullable Valuation valuation, List<Expr> assumed) {
    if (valuation == null) {
      return null;
    }
    List<Expr> mentioned = problem.terms(assumed);
    return new Model(terms, () -> mentioned, () -> valuation, options);
  }

  private Result result(Verdict verdict, List<Expr> assumed) {
    if (verdict instanceof Verdict.Sat) {
      return new Result.Sat(requireNonNull(best));
    }
    if (verdict instanceof Verdict.Unsat unsat) {
      return new Result.Unsat(
          pick(i -> problem.assertions().get(i).written(), unsat.core()),
          pick(assumed::get, unsat.assumptions()));
    }
    String reason = ((Verdict.Unknown) verdict).reason();
    return new Result.Unknown(Reason.of(reason), reason);
  }

  private List<BoolTerm> pick(IntFunction<Expr> formulas, List<Integer> positions) {
    return positions.stream().map(i -> new BoolTerm(terms, formulas.apply(i))).distinct().toList();
  }
}
