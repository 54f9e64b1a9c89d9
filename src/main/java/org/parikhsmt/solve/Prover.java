package org.parikhsmt.solve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.integer.Decision;
import org.parikhsmt.integer.IntegerCore;
import org.parikhsmt.integer.Query;
import org.parikhsmt.integer.Strategy;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.limit.Statistics;
import org.parikhsmt.linear.Conjunction;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;

/**
 * A stack of assertions that can be checked again and again. Not safe for several threads.
 *
 * <p>A conjunction goes to the integer core, anything else to the Boolean search. Clause learning
 * is the better method for some conjunctions, large 0/1 problems above all, so the two take turns
 * on one that the core does not settle quickly.
 */
public final class Prover {
  /** The work for which the integer core has a conjunction to itself. */
  private static final long HEAD_START = 2_000_000;

  /** The work for which a search that already exists goes first. */
  private static final long INCREMENTAL_START = 5_000_000;

  /** With more variables than this, the Boolean search gets most of the time. */
  private static final int MANY_VARIABLES = 400;

  private final Exprs exprs;
  private final Assertions assertions = new Assertions();
  private @Nullable BooleanSearch search;
  private @Nullable Settings previous;

  /** Every formula given to the prover must come from {@code exprs}. */
  public Prover(Exprs exprs) {
    this.exprs = exprs;
  }

  /** Asserts a linear formula. Only a tracked one can be left out of an unsatisfiable core. */
  public void add(Expr formula, boolean tracked) {
    assertions.add(checked(formula), tracked);
  }

  private static Expr checked(Expr formula) {
    if (formula.sort() != Sort.BOOL || !formula.isLinear()) {
      throw new IllegalArgumentException("not a linear formula");
    }
    return formula;
  }

  public void push() {
    assertions.push();
  }

  /** Drops the assertions made since the matching {@link #push}. */
  public void pop() {
    if (depth() == 0) {
      throw new IllegalStateException("no scope is open");
    }
    assertions.pop();
    if (search != null) {
      search.popped();
    }
  }

  /** The number of open scopes. */
  public int depth() {
    return assertions.starts.size();
  }

  /** The assertions in force, oldest first. */
  public List<Expr> assertions() {
    return Collections.unmodifiableList(assertions.formulas);
  }

  /** Decides the assertions together with the assumptions, which may be any linear formulas. */
  public Verdict check(
      List<Expr> assumptions, Settings settings, Budget budget, Statistics statistics) {
    List<Expr> all = new ArrayList<>(assertions.formulas);
    for (Expr assumption : assumptions) {
      all.add(checked(assumption));
    }
    boolean again =
        previous != null
            && previous.engine() == settings.engine()
            && previous.seed() == settings.seed();
    previous = settings;
    search = again ? search : null;
    Query query =
        new Query(strategy(settings), settings.searches(), settings.threads(), budget, statistics);
    boolean intact = false;
    try {
      Verdict verdict = decide(all, assumptions, again, query, settings.seed());
      intact = true;
      return verdict instanceof Verdict.Sat sat && !satisfies(sat.model(), all)
          ? new Verdict.Unknown("internal error: the model found does not satisfy the assertions")
          : verdict;
    } catch (LimitReached e) {
      if (e.limit() == LimitReached.Limit.WORK) {
        throw e;
      }
      return new Verdict.Unknown(e.limit().reason());
    } catch (OutOfMemoryError e) {
      search = null;
      return new Verdict.Unknown(LimitReached.Limit.MEMORY.reason());
    } finally {
      // An interruption may have left the search half updated; the next check builds a new one.
      search = intact ? search : null;
    }
  }

  private static Strategy strategy(Settings settings) {
    return switch (settings.engine()) {
      case AUTO -> Strategy.FULL;
      case AUTOMATON -> Strategy.AUTOMATON;
      case REFERENCE -> Strategy.REFERENCE;
    };
  }

  private Verdict decide(
      List<Expr> all, List<Expr> assumptions, boolean again, Query query, long seed) {
    query.budget().poll();
    boolean full = query.strategy() == Strategy.FULL;
    BooleanSearch running = again && full ? prepared(assumptions, query, seed) : null;
    Verdict verdict = running == null ? null : running.advance(INCREMENTAL_START, query);
    if (verdict != null) {
      return verdict;
    }
    Conjunction conjunction = Conjunction.of(all, query.budget()).orElse(null);
    if (conjunction == null) {
      running = running == null ? prepared(assumptions, query, seed) : running;
      return requireNonNull(running.advance(Long.MAX_VALUE, query));
    }
    IntegerCore core = new IntegerCore(conjunction.system(), query);
    boolean many = full && conjunction.variables().size() > MANY_VARIABLES;
    for (long turn = HEAD_START; ; turn = Math.min(2 * turn, Long.MAX_VALUE >> 8)) {
      if (many || (full && core.allowance() > HEAD_START)) {
        running = running == null ? prepared(assumptions, query, seed) : running;
        verdict = running.advance(many ? 100 * turn : core.allowance() / 4, query);
        if (verdict != null) {
          return verdict;
        }
      }
      Decision decision =
          many ? query.budget().attempt(40 * turn, core::decide).orElse(null) : core.round();
      if (decision instanceof Decision.Undecided && full) {
        running = running == null ? prepared(assumptions, query, seed) : running;
        return requireNonNull(running.advance(Long.MAX_VALUE, query));
      }
      if (decision != null) {
        return verdict(decision, conjunction, query.statistics());
      }
    }
  }

  private BooleanSearch prepared(List<Expr> assumptions, Query query, long seed) {
    if (search == null) {
      search = new BooleanSearch(assertions, exprs, query, seed);
    }
    search.prepare(assumptions, query);
    return search;
  }

  private Verdict verdict(Decision decision, Conjunction conjunction, Statistics statistics) {
    if (decision instanceof Decision.Feasible feasible) {
      statistics.settle(feasible.step());
      return new Verdict.Sat(conjunction.valuation(feasible.point()));
    }
    if (decision instanceof Decision.Infeasible infeasible) {
      statistics.settle(infeasible.step());
      return assertions.unsat(infeasible.origin().inputs());
    }
    return new Verdict.Unknown(((Decision.Undecided) decision).reason());
  }

  private static boolean satisfies(Valuation model, List<Expr> formulas) {
    Evaluator evaluator = new Evaluator(model);
    for (Expr formula : formulas) {
      if (!evaluator.holds(formula)) {
        return false;
      }
    }
    return true;
  }
}
