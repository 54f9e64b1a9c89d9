package org.parikhsmt.optimise;

import static java.math.BigInteger.ONE;
import static org.parikhsmt.tuning.Parameter.CORE_WEIGHT;
import static org.parikhsmt.tuning.Parameter.FIRST_OPTIMUM_PRICE;
import static org.parikhsmt.tuning.Parameter.FIRST_TURN;
import static org.parikhsmt.tuning.Parameter.OPTIMUM_CREDIT;
import static org.parikhsmt.tuning.Parameter.PROBE_WORK;
import static org.parikhsmt.tuning.Parameter.PROGRAM_WEIGHT;
import static org.parikhsmt.tuning.Parameter.SPECIALIST_DELAY;
import static org.parikhsmt.tuning.Parameter.TABU_PATIENCE;
import static org.parikhsmt.tuning.Parameter.WEAK_PROGRAM_WEIGHT;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Engine;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.optimise.mip.BranchAndCut;
import org.parikhsmt.optimise.mip.Program;
import org.parikhsmt.optimise.shop.MachineBound;
import org.parikhsmt.optimise.shop.Shop;
import org.parikhsmt.optimise.shop.TabuSearch;
import org.parikhsmt.rewrite.StatedBounds;
import org.parikhsmt.rewrite.TermRanges;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Scheduler;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;

/** Closes the gap of one objective: its methods race, and share their models and bounds. */
final class Minimisation {
  private final List<Expr> formulas;
  private final Expr cost;
  private final Exprs exprs;
  private final Gap gap;
  private final Query query;
  private final Settings settings;
  private final Budget budget;

  Minimisation(
      List<Expr> formulas, Expr cost, Exprs exprs, Gap gap, Query query, Settings settings) {
    this.settings = settings;
    this.formulas = formulas;
    this.cost = cost;
    this.exprs = exprs;
    this.gap = gap;
    this.query = query;
    budget = query.budget();
  }

  /** The prover holds the formulas. Returns the reason if the gap stays open. */
  Optional<String> run(Prover prover) {
    List<Fact> facts = new ArrayList<>();
    Set<Fact> seen = new HashSet<>();
    formulas.forEach(formula -> Fact.of(formula).split(seen, facts, budget));
    List<Expr> conjuncts = facts.stream().map(fact -> fact.term(exprs)).toList();
    TermRanges ranges = new TermRanges(new StatedBounds(conjuncts, budget), conjuncts, budget);
    Optional.ofNullable(ranges.of(cost).lower()).ifPresent(bound -> gap.raise(bound, "presolve"));
    Descent descent = new Descent(prover, formulas, cost, exprs, gap, query, settings);
    return Scheduler.<Optional<String>>run(
        budget,
        Optional::of,
        race -> {
          race.enterWhole(
              share(1, 0),
              () -> {
                Shop shop = Shop.of(facts, cost, budget);
                if (shop != null) {
                  enterShop(shop, race);
                }
                settleIfClosed(race);
              });
          // The search is complete, so if it gives up, a limit has been reached.
          race.enter(share(1, 0), () -> race.settle(Optional.ofNullable(descent.resume())));
          if (query.engine() != Engine.REFERENCE) {
            race.enter(
                share(budget.tuning().fraction(PROGRAM_WEIGHT), 0),
                () -> {
                  Linearisation program = Linearisation.of(facts, cost, ranges, exprs, budget);
                  if (program == null || program.switchedRows > 0) {
                    enterCores(
                        CoreBound.of(formulas, cost, ranges, exprs, gap, query, settings), race);
                  }
                  if (program != null) {
                    enterProgram(program, race);
                  }
                });
          }
        });
  }

  private Share share(double weight, double delay) {
    return new Share(weight, weight * budget.tuned(FIRST_TURN), delay);
  }

  private void settleIfClosed(Race<Optional<String>> race) {
    if (gap.isClosed()) {
      race.settle(Optional.empty());
    }
  }

  private void enterShop(Shop shop, Race<Optional<String>> race) {
    MachineBound.of(shop, budget).ifPresent(bound -> gap.raise(bound, "machine-bound"));
    TabuSearch tabu =
        query.engine() == Engine.AUTO ? TabuSearch.of(shop, gap.model(), budget) : null;
    if (tabu != null) {
      enterTabu(tabu, share(1, 0), race);
    }
  }

  /** It leaves the race once the rest of the problem has rejected one of its schedules. */
  private void enterTabu(TabuSearch tabu, Share share, Race<Optional<String>> race) {
    race.enterWhole(
        share,
        () -> {
          if (tabu.advance(budget.tuned(PROBE_WORK))
              .map(starts -> gap.propose(gap.model().with(starts), "tabu-search"))
              .orElse(true)) {
            enterTabu(
                tabu,
                share.reweighed(
                    4 / Math.pow(1 + (double) tabu.idleSteps() / budget.tuned(TABU_PATIENCE), 2)),
                race);
          }
          settleIfClosed(race);
        });
  }

  private void enterCores(@Nullable CoreBound cores, Race<Optional<String>> race) {
    if (cores != null) {
      race.enter(
          share(budget.tuning().fraction(CORE_WEIGHT), 0),
          () -> {
            cores.resume();
            settleIfClosed(race);
          });
    }
  }

  private void enterProgram(Linearisation source, Race<Optional<String>> race) {
    if (!query.searches().isEmpty() && source.switchedRows == 0) {
      enterAutomata(new CheapestRun(source, gap, query), budget.tuned(FIRST_OPTIMUM_PRICE), race);
    }
    boolean weak = source.switchedRows > 0 && source.program().cost().form().size() <= 1;
    Share share =
        share(
            budget.tuning().fraction(weak ? WEAK_PROGRAM_WEIGHT : PROGRAM_WEIGHT),
            weak ? budget.tuned(SPECIALIST_DELAY) : 0);
    if (query.engine() == Engine.AUTO) {
      race.enterWhole(
          share,
          () -> {
            Program program = source.program().below(gap.upper().subtract(ONE), budget);
            BranchAndCut search =
                program == null
                    ? null
                    : BranchAndCut.of(program, incumbent(source), budget, query.statistics());
            if (search != null) {
              enterSlice(search, share, race);
            }
          });
    }
  }

  private void enterAutomata(CheapestRun automata, double price, Race<Optional<String>> race) {
    race.enterWhole(
        share(1, price / budget.tuned(OPTIMUM_CREDIT)),
        () -> {
          automata.runUpTo(price);
          settleIfClosed(race);
          enterAutomata(automata, 2 * price, race);
        });
  }

  /** A node cannot be left half done, so the search stops itself, between nodes. */
  private void enterSlice(BranchAndCut search, Share share, Race<Optional<String>> race) {
    race.enterWhole(
        share,
        () -> {
          search.advance(budget.tuned(PROBE_WORK));
          settleIfClosed(race);
          enterSlice(search, share, race);
        });
  }

  private BranchAndCut.Incumbent incumbent(Linearisation source) {
    return new BranchAndCut.Incumbent() {
      @Override
      public BigInteger cost() {
        return gap.upper();
      }

      @Override
      public void offer(BigInteger[] point) {
        gap.offer(source.valuation(point), "branch-and-cut");
      }

      @Override
      public void raise(BigInteger bound) {
        gap.raise(bound, "branch-and-cut");
      }
    };
  }
}
