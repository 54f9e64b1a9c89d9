package org.parikhsmt.solve;

import static org.parikhsmt.tuning.Parameter.CORE_HEAD_START;
import static org.parikhsmt.tuning.Parameter.FIRST_TURN;
import static org.parikhsmt.tuning.Parameter.LARGE_CONJUNCTION;
import static org.parikhsmt.tuning.Parameter.SEARCH_WEIGHT_LARGE;
import static org.parikhsmt.tuning.Parameter.SEARCH_WEIGHT_SMALL;
import static org.parikhsmt.tuning.Parameter.SECOND_SEARCH_DELAY;
import static org.parikhsmt.tuning.Parameter.SECOND_SEARCH_WEIGHT;
import static org.parikhsmt.tuning.Parameter.SIMPLEX_SUMS;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Supplier;
import org.parikhsmt.integer.Decision;
import org.parikhsmt.integer.IntegerCore;
import org.parikhsmt.integer.Query;
import org.parikhsmt.integer.Strategy;
import org.parikhsmt.linear.Conjunction;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.tuning.Tuning;

/**
 * Enters the methods for one connected problem in its race. Clause learning takes anything. The
 * integer core takes a conjunction, and clause learning then gets the more time the larger that is.
 */
final class Methods {
  private final Assertions assertions;
  private final List<Expr> assumptions;
  private final Exprs exprs;
  private final Query query;
  private final long seed;
  private final Race<Settled> race;
  private final Tuning tuning;

  Methods(
      Assertions assertions,
      List<Expr> assumptions,
      Exprs exprs,
      Query query,
      long seed,
      Race<Settled> race) {
    this.assertions = assertions;
    this.assumptions = assumptions;
    this.exprs = exprs;
    this.query = query;
    this.seed = seed;
    this.race = race;
    tuning = query.budget().tuning();
  }

  /** Enters the methods with a search of their own. */
  void enter() {
    enter(() -> freshSearch(tuning));
  }

  /** Enters the methods with a search that is prepared when it is first asked for. */
  void enter(Supplier<BooleanSearch> search) {
    Conjunction conjunction =
        Conjunction.of(assertions.with(assumptions), query.budget()).orElse(null);
    if (conjunction == null) {
      enterSearch(search, tuning.fraction(SEARCH_WEIGHT_LARGE), 0, true);
      return;
    }
    boolean auto = query.strategy() == Strategy.AUTO;
    BigInteger[] obvious =
        auto ? conjunction.system().obviousSolution(query.budget()).orElse(null) : null;
    if (obvious != null) {
      race.settle(settled(new Decision.Feasible(List.of(obvious), "presolve"), conjunction));
      return;
    }
    IntegerCore.enter(
        conjunction.system(),
        query,
        race.open(
            Decision.Undecided::new, decision -> settled(decision, conjunction).offerTo(race)));
    if (auto) {
      double size =
          Math.min(
              1,
              Math.pow((double) conjunction.variables().size() / tuning.get(LARGE_CONJUNCTION), 2));
      double weight =
          Math.max(
              tuning.fraction(SEARCH_WEIGHT_SMALL), size * tuning.fraction(SEARCH_WEIGHT_LARGE));
      enterSearch(search, weight, (1 - size) * tuning.get(CORE_HEAD_START), true);
    }
  }

  private BooleanSearch freshSearch(Tuning rewriting) {
    BooleanSearch search = new BooleanSearch(assertions, exprs, query, rewriting, seed);
    search.prepare(assumptions, query);
    return search;
  }

  private void enterSearch(
      Supplier<BooleanSearch> prepared, double weight, double delay, boolean first) {
    Share share = new Share(weight, weight * tuning.get(FIRST_TURN), delay);
    // The first turn follows the encoding at once, so that easy parts do not pile up in memory.
    race.enterWhole(
        share.followedBy(weight),
        () -> {
          BooleanSearch search = prepared.get();
          Settled early = share.take(query.budget(), search::search).orElse(null);
          if (early != null) {
            early.offerTo(race);
            return;
          }
          race.enter(share, () -> search.search().offerTo(race));
          if (first && search.mostSums() > 0 && query.strategy() == Strategy.AUTO) {
            enterSecondSearch(search, weight, delay);
          }
        });
  }

  /** Sums of bits in the simplex can save hours or cost them, and their number only hints which. */
  private void enterSecondSearch(BooleanSearch first, double weight, double delay) {
    Tuning opposite =
        tuning.with(
            SIMPLEX_SUMS, first.mostSums() > tuning.get(SIMPLEX_SUMS) ? Integer.MAX_VALUE : 0);
    double fraction = tuning.fraction(SECOND_SEARCH_WEIGHT);
    double wait = tuning.get(SECOND_SEARCH_DELAY) + (double) first.encodingWork() / fraction;
    enterSearch(() -> freshSearch(opposite), fraction * weight, delay + wait / weight, false);
  }

  private Settled settled(Decision decision, Conjunction conjunction) {
    if (decision instanceof Decision.Feasible feasible) {
      return new Settled(new Verdict.Sat(conjunction.valuation(feasible.point())), feasible.step());
    }
    if (decision instanceof Decision.Infeasible infeasible) {
      return new Settled(assertions.unsat(infeasible.origin().inputs()), infeasible.step());
    }
    return Settled.unknown(((Decision.Undecided) decision).reason());
  }
}
