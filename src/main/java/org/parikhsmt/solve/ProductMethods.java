package org.parikhsmt.solve;

import static org.parikhsmt.tuning.Parameter.FACTOR_BOXES;
import static org.parikhsmt.tuning.Parameter.FIRST_TURN;
import static org.parikhsmt.tuning.Parameter.PRODUCT_PATIENCE;
import static org.parikhsmt.tuning.Parameter.PRUNING_WEIGHT;
import static org.parikhsmt.tuning.Parameter.REFINER_WEIGHT;
import static org.parikhsmt.tuning.Parameter.SEARCH_WEIGHT_LARGE;
import static org.parikhsmt.tuning.Parameter.SOLE_REFINER_WEIGHT;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.product.BranchAndPrune;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.product.FactorBoxes;
import org.parikhsmt.product.FactorRanges;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;
import org.parikhsmt.theory.product.ProductRefiner;
import org.parikhsmt.tuning.SearchStyle;

/**
 * Enters the methods for one connected problem with products of unknowns. If each has a bounded
 * factor, its linear expansion races a search over intervals, and both are complete. Otherwise the
 * two look for a model in growing boxes, for a limited time. The refiner runs beside them.
 */
final class ProductMethods {
  private final Exprs exprs;
  private final Query query;
  private final long seed;
  private final Budget budget;
  private final double usual;

  ProductMethods(Exprs exprs, Query query, long seed) {
    this.exprs = exprs;
    this.query = query;
    this.seed = seed;
    budget = query.budget();
    usual = budget.tuning().fraction(SEARCH_WEIGHT_LARGE);
  }

  /** The problem has no assumptions: they have become tracked assertions. */
  void enter(Assertions problem, Race<CreditedVerdict> race) {
    race.excuse(ProductRefiner.INCOMPLETE);
    Share refiner = share(budget.tuning().fraction(REFINER_WEIGHT));
    enterRefiner(problem, refiner, race);
    race.enterWhole(
        share(usual),
        () -> {
          if (!enterIfBounded(problem, race)) {
            refiner.reweighed(budget.tuning().fraction(SOLE_REFINER_WEIGHT));
            FactorRanges ranges = new FactorRanges(problem.formulas, List.of(), budget);
            enterBox(problem, new FactorBoxes(problem.formulas, ranges, exprs, budget), 0, race);
            double size = Walk.subterms(problem.formulas).size();
            giveUpAt(budget.spent() + 1e6 * budget.tuned(PRODUCT_PATIENCE) * Math.sqrt(size), race);
          }
        });
  }

  private Share share(double weight) {
    return new Share(weight, weight * budget.tuned(FIRST_TURN), 0);
  }

  private void enterRefiner(Assertions problem, Share share, Race<CreditedVerdict> race) {
    race.enterWhole(
        share,
        () -> {
          BooleanSearch search =
              new BooleanSearch(problem, exprs, query, SearchStyle.first(budget.tuning()), seed)
                  .prepare(List.of(), query);
          // The first turn follows at once, since an identity of polynomials needs no more.
          share
              .take(budget, search::search)
              .ifPresentOrElse(
                  early -> early.offerTo(race),
                  () -> race.enter(share, () -> search.search().offerTo(race)));
        });
  }

  /** Enters the complete methods; false if some product has no bounded factor. */
  private boolean enterIfBounded(Assertions problem, Race<CreditedVerdict> race) {
    Narrowed linear =
        Narrowed.byExpansion(problem, List.of(), Expansion.Depth.DIGITS, exprs, budget);
    if (linear.assertions().hasProducts(List.of())) {
      return false;
    }
    Race<CreditedVerdict> own =
        open(race, settled -> linear.widen(settled.after("expansion")).offerTo(race));
    Rivals rivals = Rivals.within(own, linear.assertions(), exprs, query, seed);
    own.enterWhole(
        share(usual),
        () ->
            new Methods(linear.assertions(), List.of(), exprs, query, seed, own, rivals)
                .enter(null));
    BranchAndPrune pruning = BranchAndPrune.of(problem.formulas, budget);
    if (pruning != null && budget.tuned(PRUNING_WEIGHT) > 0) {
      race.enter(
          share(budget.tuning().fraction(PRUNING_WEIGHT)), () -> prune(pruning, problem, race));
    }
    return true;
  }

  private static Race<CreditedVerdict> open(
      Race<CreditedVerdict> race, Consumer<CreditedVerdict> then) {
    return race.open(CreditedVerdict::unknown, then);
  }

  private void prune(BranchAndPrune pruning, Assertions problem, Race<CreditedVerdict> race) {
    BranchAndPrune.Outcome outcome = pruning.search(query.statistics());
    Valuation model = outcome.model();
    if (outcome.complete()) {
      race.settle(
          new CreditedVerdict(
              model != null ? new Verdict.Sat(model) : problem.refutedByAll(List.of()),
              "intervals"));
    }
  }

  private void enterBox(
      Assertions problem, FactorBoxes boxes, int box, Race<CreditedVerdict> race) {
    if (box == budget.tuned(FACTOR_BOXES) || boxes.isEmpty()) {
      return;
    }
    Race<CreditedVerdict> own =
        open(
            race,
            settled -> {
              if (settled.verdict() instanceof Verdict.Sat) {
                race.settle(settled.after("box"));
              } else if (settled.verdict() instanceof Verdict.Unsat) {
                enterBox(problem, boxes, box + 1, race);
                if (!boxes.hasReals()) {
                  enterOutside(problem, boxes.integersWithin(box), race);
                }
              }
            });
    own.enterWhole(
        share(usual),
        () -> {
          Assertions inside = new Assertions();
          boxes.within(box).forEach(formula -> inside.add(formula, false));
          enterIfBounded(inside, own);
        });
  }

  /**
   * A box without a model was all there is if the formulas bound it in a way that intervals miss.
   */
  private void enterOutside(Assertions problem, Expr box, Race<CreditedVerdict> race) {
    BitSet all = new BitSet();
    all.set(0, problem.formulas.size());
    Narrowed outside = Narrowed.of(problem, problem.formulas, List.of(exprs.not(box)), all);
    Race<CreditedVerdict> own = open(race, settled -> outside.widen(settled).offerTo(race));
    own.excuse(ProductRefiner.INCOMPLETE);
    enterRefiner(outside.assertions(), share(budget.tuning().fraction(REFINER_WEIGHT)), own);
    giveUpAt(budget.spent() + 1e6 * budget.tuned(PRODUCT_PATIENCE), own);
  }

  /** Ends a race once the check has done that much work, unless its methods have left it before. */
  private void giveUpAt(double work, Race<CreditedVerdict> race) {
    race.watch(
        () -> (double) budget.spent() >= work, CreditedVerdict.unknown(ProductRefiner.INCOMPLETE));
  }
}
