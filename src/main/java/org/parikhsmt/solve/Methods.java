package org.parikhsmt.solve;

import static org.parikhsmt.tuning.Parameter.CORE_HEAD_START;
import static org.parikhsmt.tuning.Parameter.DIFFERENCE_LOGIC;
import static org.parikhsmt.tuning.Parameter.DOMAIN_ROWS_IN_SIMPLEX;
import static org.parikhsmt.tuning.Parameter.DOMAIN_VALUES;
import static org.parikhsmt.tuning.Parameter.FIRST_TURN;
import static org.parikhsmt.tuning.Parameter.LARGE_CONJUNCTION;
import static org.parikhsmt.tuning.Parameter.PROPOSE_POINTS;
import static org.parikhsmt.tuning.Parameter.REPLACE_BITS;
import static org.parikhsmt.tuning.Parameter.SEARCH_WEIGHT_LARGE;
import static org.parikhsmt.tuning.Parameter.SEARCH_WEIGHT_SMALL;
import static org.parikhsmt.tuning.Parameter.SECOND_SEARCH_DELAY;
import static org.parikhsmt.tuning.Parameter.SECOND_SEARCH_WEIGHT;
import static org.parikhsmt.tuning.Parameter.SIMPLEX_SUMS;
import static org.parikhsmt.tuning.Parameter.SMALL_DOMAIN;
import static org.parikhsmt.tuning.Parameter.SPECIALIST_DELAY;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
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
  private final Rivals rivals;
  private final Tuning tuning;

  Methods(
      Assertions assertions,
      List<Expr> assumptions,
      Exprs exprs,
      Query query,
      long seed,
      Race<Settled> race,
      Rivals rivals) {
    this.rivals = rivals;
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
      enterFirstSearch(search, tuning.fraction(SEARCH_WEIGHT_LARGE), 0, false);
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
      enterFirstSearch(search, weight, (1 - size) * tuning.get(CORE_HEAD_START), true);
    }
  }

  private BooleanSearch freshSearch(Tuning choices) {
    return new BooleanSearch(assertions, exprs, query, choices, seed).prepare(assumptions, query);
  }

  private void enterFirstSearch(
      Supplier<BooleanSearch> prepared, double weight, double delay, boolean conjunction) {
    enterSearch(
        race,
        prepared,
        weight,
        delay,
        first -> {
          if (query.strategy() == Strategy.AUTO) {
            enterOtherSearches(first, weight, delay, conjunction);
          }
        });
  }

  /** Enters a search, and tells the consumer if its first turn does not settle the race. */
  private void enterSearch(
      Race<Settled> own,
      Supplier<BooleanSearch> prepared,
      double weight,
      double delay,
      Consumer<BooleanSearch> unsettled) {
    Share share = new Share(weight, weight * tuning.get(FIRST_TURN), delay);
    // The first turn follows the encoding at once, so that easy parts do not pile up in memory.
    own.enterWhole(
        share.followedBy(weight),
        () -> {
          BooleanSearch search = prepared.get();
          Settled early = share.take(query.budget(), search::search).orElse(null);
          if (early != null) {
            early.offerTo(own);
            return;
          }
          own.enter(share, () -> search.search().offerTo(own));
          unsettled.accept(search);
        });
  }

  /** Choices that can save hours or cost them, where the input only hints which, race both ways. */
  private void enterOtherSearches(
      BooleanSearch first, double weight, double delay, boolean conjunction) {
    if (!conjunction) {
      rivals.call(first, weight);
    }
    double minor = tuning.fraction(SECOND_SEARCH_WEIGHT);
    double late =
        delay + (tuning.get(SECOND_SEARCH_DELAY) + (double) first.encodingWork() / minor) / weight;
    if (first.mostSums() > 0) {
      enterOther(
          tuning.with(
              SIMPLEX_SUMS, first.mostSums() > tuning.get(SIMPLEX_SUMS) ? Integer.MAX_VALUE : 0),
          minor * weight,
          late);
    }
    if (first.shape().hasDomainRows() && !tuning.isOn(DOMAIN_ROWS_IN_SIMPLEX)) {
      enterOther(tuning.with(DOMAIN_ROWS_IN_SIMPLEX, 1), minor * weight, late);
    }
    double soon = delay + tuning.get(SPECIALIST_DELAY) / weight;
    double knapsacks = first.shape().knapsackFraction();
    if (knapsacks > 0 && !conjunction) {
      Tuning proposing =
          tuning
              .with(PROPOSE_POINTS, 1)
              .with(REPLACE_BITS, 0)
              .with(DOMAIN_VALUES, 0)
              .with(SMALL_DOMAIN, 0)
              .with(DIFFERENCE_LOGIC, 0);
      double fraction = knapsacks * (first.shape().hasDomainRows() ? minor : 1);
      enterOther(
          proposing, fraction * weight, soon + (double) first.encodingWork() / fraction / weight);
    }
    HardBounds hard =
        first.missedBounds() ? HardBounds.of(assertions, assumptions, exprs, query.budget()) : null;
    if (hard != null) {
      Race<Settled> own = race.open(Settled::unknown, settled -> hard.widen(settled).offerTo(race));
      enterSearch(
          own,
          () ->
              new BooleanSearch(hard.assertions(), exprs, query, tuning, seed)
                  .prepare(List.of(), query),
          weight,
          tuning.get(SPECIALIST_DELAY) / weight,
          search -> {});
    }
  }

  private void enterOther(Tuning choices, double weight, double delay) {
    enterSearch(race, () -> freshSearch(choices), weight, delay, search -> {});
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
