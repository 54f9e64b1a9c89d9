package org.parikhsmt.optimise;

import static org.parikhsmt.tuning.Parameter.CORE_WEIGHT;
import static org.parikhsmt.tuning.Parameter.FIRST_OPTIMUM_PRICE;
import static org.parikhsmt.tuning.Parameter.FIRST_TURN;
import static org.parikhsmt.tuning.Parameter.OPEN_STEPS;
import static org.parikhsmt.tuning.Parameter.OPTIMUM_CREDIT;
import static org.parikhsmt.tuning.Parameter.OUTDONE_WEIGHT;
import static org.parikhsmt.tuning.Parameter.PROBE_WORK;
import static org.parikhsmt.tuning.Parameter.PROGRAM_WEIGHT;
import static org.parikhsmt.tuning.Parameter.SPECIALIST_DELAY;
import static org.parikhsmt.tuning.Parameter.TABU_PATIENCE;
import static org.parikhsmt.tuning.Parameter.WEAK_PROGRAM_WEIGHT;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Engine;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.math.Range;
import org.parikhsmt.mip.ProgramMethods;
import org.parikhsmt.mip.program.Linearisation;
import org.parikhsmt.mip.program.Program;
import org.parikhsmt.optimise.shop.MachineBound;
import org.parikhsmt.optimise.shop.Shop;
import org.parikhsmt.optimise.shop.TabuSearch;
import org.parikhsmt.product.FactorRanges;
import org.parikhsmt.rewrite.TermRanges;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Trait;

/**
 * Closes the gap of one connected problem: its methods race, and share their models and bounds. The
 * race's answer is the reason if the gap stays open.
 */
final class Minimisation {
  private final Subproblem problem;
  private final Race<Optional<String>> race;
  private final Gap gap;
  private final Query query;
  private final Budget budget;

  /** With products there may be no end of cells, so steps that need not end are counted. */
  private int openSteps;

  private Minimisation(Subproblem problem, Race<Optional<String>> race) {
    this.problem = problem;
    this.race = race;
    gap = problem.gap();
    query = problem.query();
    budget = query.budget();
  }

  static void enter(Subproblem problem, List<Fact> facts, Race<Optional<String>> race) {
    new Minimisation(problem, race).enter(facts);
  }

  private void enter(List<Fact> facts) {
    TermRanges ranges = TermRanges.under(facts, problem.exprs(), budget);
    boolean reals =
        gap.cost.contains(Trait.REAL)
            || gap.formulas.stream().anyMatch(e -> e.contains(Trait.REAL));
    boolean products = gap.hasProducts();
    Range range =
        !gap.cost.isInt()
            ? Range.ALL
            : products
                ? new FactorRanges(gap.formulas, List.of(gap.cost), budget).of(gap.cost)
                : ranges.of(gap.cost);
    BigInteger least = range.isEmpty() ? null : range.lower();
    if (least != null) {
      gap.raise(Rational.of(least), "presolve");
    }
    if (!reals && !products) {
      race.enterWhole(share(1, 0), () -> enterShop(Shop.of(facts, gap.cost, budget)));
    }
    Supplier<@Nullable Verdict> descent =
        reals ? new RealDescent(problem)::step : new Descent(problem)::step;
    // The search is complete, so if it gives up, a limit has been reached or a product is beyond
    // it.
    race.enter(share(1, 0), () -> race.settle(descend(descent)));
    if (query.engine() != Engine.REFERENCE && !products) {
      race.enter(
          share(budget.tuning().fraction(PROGRAM_WEIGHT), 0),
          () -> {
            Linearisation program =
                Linearisation.of(facts, gap.cost, ranges, problem.exprs(), budget);
            if (program == null || program.choices() > 0) {
              enterCores(CoreBound.of(problem, ranges));
            }
            if (program != null) {
              enterProgram(program);
            }
          });
    }
  }

  private Optional<String> descend(Supplier<@Nullable Verdict> descent) {
    while (!gap.isSettled()) {
      if (gap.hasProducts()
          && (gap.lower() == null || gap.cost.isReal())
          && ++openSteps > budget.tuned(OPEN_STEPS)) {
        return Optional.of(
            "incomplete: products of unknowns left the objective without a proven optimum");
      }
      if ((gap.hasModel() ? descent.get() : findModel()) instanceof Verdict.Unknown unknown) {
        return Optional.of(unknown.reason());
      }
    }
    return Optional.empty();
  }

  private Verdict findModel() {
    Verdict verdict = problem.check(List.of());
    if (verdict instanceof Verdict.Sat sat) {
      gap.offer(sat.model(), query.statistics().settledBy());
    } else if (verdict instanceof Verdict.Unsat) {
      gap.exhaust(query.statistics().settledBy());
    }
    return verdict;
  }

  private Share share(double weight, double delay) {
    return new Share(weight, weight * budget.tuned(FIRST_TURN), delay);
  }

  private void settleIfDone() {
    if (gap.isSettled()) {
      race.settle(Optional.empty());
    }
  }

  private void enterShop(@Nullable Shop shop) {
    if (shop != null) {
      MachineBound.of(shop, budget)
          .ifPresent(bound -> gap.raise(Rational.of(bound), "machine-bound"));
      if (query.engine() == Engine.AUTO) {
        awaitSchedule(shop, budget.tuned(FIRST_TURN));
      }
    }
    settleIfDone();
  }

  /** The tabu search starts from a model. */
  private void awaitSchedule(Shop shop, double delay) {
    TabuSearch tabu = gap.hasModel() ? TabuSearch.of(shop, gap.model(), budget) : null;
    if (tabu != null) {
      enterTabu(tabu, share(1, 0));
    } else if (!gap.hasModel()) {
      race.enterWhole(share(1, delay), () -> awaitSchedule(shop, 2 * delay));
    }
  }

  /** It leaves the race once the rest of the problem has rejected one of its schedules. */
  private void enterTabu(TabuSearch tabu, Share share) {
    race.enterWhole(
        share,
        () -> {
          if (tabu.advance(budget.tuned(PROBE_WORK))
              .map(starts -> gap.propose(gap.model().with(starts), "tabu-search"))
              .orElse(true)) {
            enterTabu(
                tabu,
                share.reweighed(
                    4 / Math.pow(1 + (double) tabu.idleSteps() / budget.tuned(TABU_PATIENCE), 2)));
          }
          settleIfDone();
        });
  }

  private void enterCores(@Nullable CoreBound cores) {
    if (cores != null) {
      double weight = budget.tuning().fraction(CORE_WEIGHT);
      Share share = share(weight, 0);
      race.enter(
          share,
          () -> {
            share.reweighed(
                cores.isOutdone() ? weight * budget.tuning().fraction(OUTDONE_WEIGHT) : weight);
            cores.resume();
            settleIfDone();
          });
    }
  }

  private void enterProgram(Linearisation source) {
    Program program = source.program();
    if (!query.searches().isEmpty()
        && source.choices() == 0
        && program.isFinite()
        && gap.cost.isInt()) {
      enterAutomata(new CheapestRun(source, gap, query), budget.tuned(FIRST_OPTIMUM_PRICE));
    }
    if (query.engine() == Engine.AUTO) {
      boolean weak = source.looseRows() > 0 && program.cost().numerator().form().size() <= 1;
      double weight = budget.tuning().fraction(weak ? WEAK_PROGRAM_WEIGHT : PROGRAM_WEIGHT);
      ProgramGap shared =
          new ProgramGap(
              gap,
              source,
              this::settleIfDone,
              own -> enterMethods(program.withoutCost(), own, weight, 0));
      enterMethods(program, shared, weight, weak ? budget.tuned(SPECIALIST_DELAY) : 0);
    }
  }

  private void enterMethods(Program program, ProgramGap shared, double weight, double delay) {
    new ProgramMethods(race, shared, weight, problem.settings().seed(), budget, query.statistics())
        .enter(program, shared, delay);
  }

  private void enterAutomata(CheapestRun automata, double price) {
    race.enterWhole(
        share(1, price / budget.tuned(OPTIMUM_CREDIT)),
        () -> {
          automata.runUpTo(price);
          settleIfDone();
          enterAutomata(automata, 2 * price);
        });
  }
}
