package org.parikhsmt.solve;

import static org.parikhsmt.tuning.Parameter.BITWISE_WEIGHT;
import static org.parikhsmt.tuning.Parameter.CHECK_PROGRAM_WEIGHT;
import static org.parikhsmt.tuning.Parameter.CONJUNCTIVE_PART_WORK;
import static org.parikhsmt.tuning.Parameter.CORE_HEAD_START;
import static org.parikhsmt.tuning.Parameter.FIRST_TURN;
import static org.parikhsmt.tuning.Parameter.LARGE_CONJUNCTION;
import static org.parikhsmt.tuning.Parameter.RIVALS_DELAY;
import static org.parikhsmt.tuning.Parameter.SEARCH_WEIGHT_LARGE;
import static org.parikhsmt.tuning.Parameter.SEARCH_WEIGHT_SMALL;
import static org.parikhsmt.tuning.Parameter.SECOND_SEARCH_DELAY;
import static org.parikhsmt.tuning.Parameter.SECOND_SEARCH_WEIGHT;
import static org.parikhsmt.tuning.Parameter.SIMPLEX_SUMS;
import static org.parikhsmt.tuning.Parameter.SPECIALIST_DELAY;
import static org.parikhsmt.tuning.Parameter.WORD_LOWERINGS;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Engine;
import org.parikhsmt.integer.Feasibility;
import org.parikhsmt.integer.IntegerCore;
import org.parikhsmt.integer.MixedSystem;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Conjunction;
import org.parikhsmt.lower.SortCodes;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.tuning.SearchStyle;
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
  private final Race<CreditedVerdict> race;
  private final Rivals rivals;
  private final Tuning tuning;

  Methods(
      Assertions assertions,
      List<Expr> assumptions,
      Exprs exprs,
      Query query,
      long seed,
      Race<CreditedVerdict> race,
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

  /** The supplier prepares a search when it is first asked for one; null for a fresh search. */
  void enter(@Nullable Supplier<BooleanSearch> given) {
    Supplier<BooleanSearch> search =
        given != null ? given : () -> freshSearch(SearchStyle.first(tuning));
    if (assertions.hasProducts(assumptions)) {
      enterProducts();
      return;
    } else if (assertions.hasWords(assumptions)) {
      enterWords(search);
      return;
    }
    Conjunction conjunction =
        Conjunction.of(assertions.with(assumptions), query.budget()).orElse(null);
    if (conjunction == null) {
      enterFirstSearch(search, tuning.fraction(SEARCH_WEIGHT_LARGE), 0, false);
      return;
    }
    boolean auto = query.engine() == Engine.AUTO;
    BigInteger[] obvious =
        auto && conjunction.mixed().isEmpty()
            ? conjunction.system().obviousSolution(query.budget()).orElse(null)
            : null;
    if (obvious != null) {
      race.settle(settled(new Feasibility.Feasible(List.of(obvious), "presolve"), conjunction));
      return;
    }
    new MixedSystem(
            conjunction.system(), conjunction.mixed(), v -> conjunction.variables().get(v).isReal())
        .enter(
            query,
            race.open(
                Feasibility.Undecided::new,
                decision -> settled(decision, conjunction).offerTo(race)));
    if (auto) {
      double size =
          Math.min(
              1,
              Math.pow((double) conjunction.variables().size() / tuning.get(LARGE_CONJUNCTION), 2));
      double weight =
          Math.max(
              tuning.fraction(SEARCH_WEIGHT_SMALL), size * tuning.fraction(SEARCH_WEIGHT_LARGE));
      enterFirstSearch(search, weight, (1 - size) * tuning.get(CORE_HEAD_START), true);
      ProgramCheck.enter(
          assertions,
          assumptions,
          exprs,
          query,
          seed,
          race,
          size * tuning.fraction(CHECK_PROGRAM_WEIGHT),
          tuning.get(RIVALS_DELAY) / tuning.fraction(SEARCH_WEIGHT_LARGE));
    }
  }

  private void enterProducts() {
    Narrowed same = Narrowed.of(assertions, assertions.with(assumptions), List.of(), new BitSet());
    new ProductMethods(exprs, query, seed)
        .enter(
            same.assertions(),
            race.open(CreditedVerdict::unknown, settled -> same.widen(settled).offerTo(race)));
  }

  /**
   * Gates race integers. Each side starts the later, the more its lowering will cost, and where the
   * integers have to spell out bits, the gates get most of the time.
   */
  private void enterWords(Supplier<BooleanSearch> gates) {
    WordCosts costs = WordCosts.of(assertions.with(assumptions), query.budget());
    int allowed = query.engine() == Engine.AUTO ? tuning.get(WORD_LOWERINGS) : 0;
    double usual = tuning.fraction(SEARCH_WEIGHT_LARGE);
    double weight = usual * (costs.bits() > 0 ? tuning.fraction(BITWISE_WEIGHT) : 1);
    if (allowed > 0) {
      enterSearch(race, gates, weight, costs.gates() / weight, first -> rivals.call(first, weight));
    }
    if (allowed != 1) {
      Share share = new Share(usual, usual * tuning.get(FIRST_TURN), costs.bits() / usual);
      race.enter(share, this::enterAsIntegers);
    }
  }

  private void enterAsIntegers() {
    SortCodes codes = new SortCodes(exprs, query.budget());
    Assertions coded = new Assertions();
    for (int i = 0; i < assertions.formulas.size(); i++) {
      coded.add(codes.formula(assertions.formulas.get(i)), assertions.tracked.get(i));
    }
    List<Expr> assumed = assumptions.stream().map(codes::formula).toList();
    Race<CreditedVerdict> own =
        race.open(
            CreditedVerdict::unknown,
            settled ->
                new CreditedVerdict(
                        settled.verdict() instanceof Verdict.Sat sat
                            ? new Verdict.Sat(codes.lift(sat.model()))
                            : settled.verdict(),
                        settled.step())
                    .after("integers")
                    .offerTo(race));
    Methods methods =
        new Methods(
            coded,
            assumed,
            exprs,
            query,
            seed,
            own,
            new Rivals(coded, assumed, exprs, query, seed));
    own.enterWhole(new Share(1, 1, 0), () -> methods.enter(null));
  }

  /** Gives the integer core one short try at refuting the part that leaves no choice. */
  private void refuteConjunctivePart() {
    Budget budget = query.budget();
    Conjunction part = ConjunctivePart.of(assertions.with(assumptions), exprs, budget);
    budget
        .attempt(tuning.get(CONJUNCTIVE_PART_WORK), () -> IntegerCore.decide(part.system(), query))
        .filter(decision -> decision instanceof Feasibility.Infeasible)
        .ifPresent(decision -> settled(decision, part).offerTo(race));
  }

  private BooleanSearch freshSearch(SearchStyle style) {
    return new BooleanSearch(assertions, exprs, query, style, seed).prepare(assumptions, query);
  }

  private void enterFirstSearch(
      Supplier<BooleanSearch> prepared, double weight, double delay, boolean conjunction) {
    enterSearch(
        race,
        prepared,
        weight,
        delay,
        first -> {
          if (query.engine() == Engine.AUTO) {
            enterOtherSearches(first, weight, delay, conjunction);
          }
        });
  }

  /** Enters a search, and tells the consumer if its first turn does not settle the race. */
  private void enterSearch(
      Race<CreditedVerdict> own,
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
          CreditedVerdict early = share.take(query.budget(), search::search).orElse(null);
          if (early != null) {
            early.offerTo(own);
            return;
          }
          own.enter(share, () -> search.search().offerTo(own));
          unsettled.accept(search);
        });
  }

  /**
   * Enters further searches in other styles. A style can shorten a search by orders of magnitude or
   * lengthen it as much, and the first search's atoms only hint at which, so both ways race.
   */
  private void enterOtherSearches(
      BooleanSearch first, double weight, double delay, boolean conjunction) {
    if (!conjunction) {
      rivals.call(first, weight);
      double due = tuning.get(RIVALS_DELAY) + 4.0 * first.encodingWork();
      race.enterWhole(new Share(1, 1, due / weight), this::refuteConjunctivePart);
    }
    double minor = tuning.fraction(SECOND_SEARCH_WEIGHT);
    double late =
        delay + (tuning.get(SECOND_SEARCH_DELAY) + (double) first.encodingWork() / minor) / weight;
    if (first.mostSums() > 0) {
      enterOther(
          first.mostSums() > tuning.get(SIMPLEX_SUMS)
              ? SearchStyle.RELAXED_SUMS
              : SearchStyle.COUNTED_SUMS,
          minor * weight,
          late);
    }
    if (first.shape().hasDomainRows()) {
      enterOther(SearchStyle.RELAXED_ROWS, minor * weight, late);
    }
    double soon = delay + tuning.get(SPECIALIST_DELAY) / weight;
    double knapsacks = first.shape().knapsackFraction();
    if (knapsacks > 0 && !conjunction) {

      double fraction = knapsacks * (first.shape().hasDomainRows() ? minor : 1);
      enterOther(
          SearchStyle.PROPOSING,
          fraction * weight,
          soon + (double) first.encodingWork() / fraction / weight);
    }
    Narrowed hard =
        first.missedBounds()
            ? Narrowed.byBounds(assertions, assumptions, exprs, query.budget())
            : null;
    if (hard != null) {
      Race<CreditedVerdict> own =
          race.open(CreditedVerdict::unknown, settled -> hard.widen(settled).offerTo(race));
      enterSearch(
          own,
          () ->
              new BooleanSearch(hard.assertions(), exprs, query, SearchStyle.first(tuning), seed)
                  .prepare(List.of(), query),
          weight,
          tuning.get(SPECIALIST_DELAY) / weight,
          search -> {});
    }
  }

  private void enterOther(SearchStyle style, double weight, double delay) {
    enterSearch(race, () -> freshSearch(style), weight, delay, search -> {});
  }

  private CreditedVerdict settled(Feasibility decision, Conjunction conjunction) {
    if (decision instanceof Feasibility.Feasible feasible) {
      return new CreditedVerdict(
          new Verdict.Sat(conjunction.valuation(feasible.point())), feasible.step());
    }
    if (decision instanceof Feasibility.Infeasible infeasible) {
      return new CreditedVerdict(assertions.unsat(infeasible.origin().inputs()), infeasible.step());
    }
    return CreditedVerdict.unknown(((Feasibility.Undecided) decision).reason());
  }
}
