package org.parikhsmt.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.integer.Query;
import org.parikhsmt.integer.Strategy;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;

/** A stack of assertions that can be checked again and again. Not safe for several threads. */
public final class Prover {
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
      List<Expr> assumptions, Settings settings, Budget budget, Counters statistics) {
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
      budget.poll();
      Verdict verdict =
          new Schedule(assertions, query, () -> prepared(assumptions, query, settings.seed()))
              .decide(all, again);
      intact = true;
      return verdict instanceof Verdict.Sat sat && !satisfies(sat.model(), all, budget)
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

  private BooleanSearch prepared(List<Expr> assumptions, Query query, long seed) {
    if (search == null) {
      search = new BooleanSearch(assertions, exprs, query, seed);
    }
    search.prepare(assumptions, query);
    return search;
  }

  private static boolean satisfies(Valuation model, List<Expr> formulas, Budget budget) {
    Evaluator evaluator = new Evaluator(model, budget);
    for (Expr formula : formulas) {
      if (!evaluator.holds(formula)) {
        return false;
      }
    }
    return true;
  }
}
