package org.parikhsmt;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.parikhsmt.limit.LimitReached.Limit;
import org.parikhsmt.smtlib.interpret.Product;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Walk;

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
  private final Prover prover;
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
      prover = new Prover(terms.exprs);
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
      prover.add(terms.unwrap(formula), false);
    }
  }

  /**
   * Asserts a formula like {@link #add}, and reports it in {@link Result.Unsat#core} when it is
   * needed. Tracking can slow a check down.
   *
   * @param formula what must hold
   */
  public void addTracked(BoolTerm formula) {
    synchronized (terms.exprs) {
      prover.add(terms.unwrap(formula), true);
    }
  }

  /** Opens a scope. */
  public void push() {
    synchronized (terms.exprs) {
      prover.push();
    }
  }

  /**
   * Closes the newest scope and drops its assertions. Variables and terms stay valid.
   *
   * @throws IllegalStateException if no scope is open
   */
  public void pop() {
    synchronized (terms.exprs) {
      if (prover.depth() == 0) {
        throw new IllegalStateException("pop without a matching push");
      }
      prover.pop();
    }
  }

  /**
   * Counts the scopes.
   *
   * @return the number of open ones
   */
  public int depth() {
    synchronized (terms.exprs) {
      return prover.depth();
    }
  }

  /**
   * Lists the assertions.
   *
   * @return a copy of those in force, oldest first
   */
  public List<BoolTerm> assertions() {
    synchronized (terms.exprs) {
      return prover.assertions().stream().map(e -> new BoolTerm(terms, e)).toList();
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
      var counted = new org.parikhsmt.limit.Counters();
      Verdict verdict =
          stop.getAsBoolean()
              ? new Verdict.Unknown(Limit.CANCELLED.reason())
              : prover.check(assumed, current.settings, current.budget(stop), counted);
      statistics = new Statistics(counted.settledBy(), counted.counters());
      return result(verdict, assumed);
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

  private Result result(Verdict verdict, List<Expr> assumed) {
    if (verdict instanceof Verdict.Sat sat) {
      List<Expr> formulas = new ArrayList<>(prover.assertions());
      formulas.addAll(assumed);
      return new Result.Sat(new Model(terms, () -> Walk.variables(formulas), sat::model));
    }
    if (verdict instanceof Verdict.Unsat unsat) {
      return new Result.Unsat(
          pick(prover.assertions(), unsat.core()), pick(assumed, unsat.assumptions()));
    }
    String reason = ((Verdict.Unknown) verdict).reason();
    return new Result.Unknown(Reason.of(reason), reason);
  }

  private List<BoolTerm> pick(List<Expr> formulas, List<Integer> positions) {
    return positions.stream().map(i -> new BoolTerm(terms, formulas.get(i))).distinct().toList();
  }
}
