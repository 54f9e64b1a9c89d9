package org.parikhsmt.integer;

import static org.parikhsmt.tuning.Parameter.FIRST_TURN;
import static org.parikhsmt.tuning.Parameter.ROUNDING_WEIGHT;

import java.math.BigInteger;
import org.parikhsmt.Engine;
import org.parikhsmt.automaton.Reference;
import org.parikhsmt.linear.Components;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Presolve;
import org.parikhsmt.math.IntList;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Scheduler;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.tuning.SelfChecks;

/**
 * Decides a linear system over the integers: presolves it, and lets the automaton and the other
 * tactics race on each independent part. With {@link Engine#AUTO}, only a limit can keep it from an
 * answer.
 */
public final class IntegerCore {
  private final Query query;
  private final Race<Feasibility> race;

  /** Whether the system is a piece of one on which the quick tactics have failed. */
  private final boolean slice;

  private int open;
  private String step = "presolve";

  private IntegerCore(Query query, Race<Feasibility> race, boolean slice) {
    this.query = query;
    this.race = race;
    this.slice = slice;
  }

  /** Runs to the end, with nothing else to share the work with. */
  public static Feasibility decide(LinearSystem system, Query query) {
    return Scheduler.<Feasibility>run(
        query.budget(), Feasibility.Undecided::new, race -> enter(system, query, race));
  }

  /** Sets the core to settle a race of its own. */
  public static void enter(LinearSystem system, Query query, Race<Feasibility> race) {
    new IntegerCore(query, race, false).start(system);
  }

  static void enterSlice(LinearSystem system, Query query, Race<Feasibility> race) {
    new IntegerCore(query, race, true).start(system);
  }

  /** The share of an exact tactic, to which all others are relative. */
  static Share unitShare(Query query) {
    return new Share(1, query.budget().tuned(FIRST_TURN), 0);
  }

  private void start(LinearSystem system) {
    race.enterWhole(
        unitShare(query),
        () -> {
          if (query.engine() == Engine.REFERENCE) {
            PricedSearches searches = new PricedSearches(system, query);
            race.settle(
                searches.run(
                    new Reference().plan(searches.form.equations(), query.budget()).orElseThrow()));
          } else {
            presolve(system);
          }
        });
  }

  private void presolve(LinearSystem system) {
    Presolve.Result result = Presolve.run(system, query.budget());
    if (!(result instanceof Presolve.Reduced reduced)) {
      race.settle(new Feasibility.Infeasible(((Presolve.Refuted) result).origin(), step));
      return;
    }
    BigInteger[] solution = new BigInteger[reduced.system().variables()];
    Runnable finish =
        () -> {
          if (open == 0) {
            BigInteger[] point = reduced.back().apply(solution);
            assert !SelfChecks.ON || system.holdsAt(point) : "the core's point is no solution";
            race.settle(new Feasibility.Feasible(point, step));
          }
        };
    for (Components.Part part : Components.of(reduced.system())) {
      open++;
      Race<Feasibility> own =
          race.open(
              Feasibility.Undecided::new,
              decision -> {
                collect(decision, part.variables(), solution);
                finish.run();
              });
      own.enterWhole(unitShare(query), () -> enterTactics(part.system(), own));
    }
    finish.run();
  }

  private void collect(Feasibility decision, IntList variables, BigInteger[] solution) {
    if (decision instanceof Feasibility.Feasible feasible) {
      for (int i = 0; i < variables.size(); i++) {
        solution[variables.get(i)] = feasible.values().get(i);
      }
      step = feasible.step();
      open--;
    } else if (decision instanceof Feasibility.Undecided undecided) {
      race.excuse(undecided.reason());
    } else {
      race.settle(decision);
    }
  }

  private void enterTactics(LinearSystem system, Race<Feasibility> own) {
    if (query.engine() == Engine.AUTO) {
      if (!slice) {
        CoordinateSearch.enter(system, query, own);
        ModularElimination.enter(system, query, own);
      }
      Elimination elimination = new Elimination(system, query.budget());
      Share share =
          unitShare(query)
              .followedBy(slice ? 1 : 1 + query.budget().tuning().fraction(ROUNDING_WEIGHT));
      own.enter(
          share,
          () -> {
            Feasibility early = elimination.prepare();
            if (early != null) {
              early.offerTo(own);
              return;
            }
            if (!slice) {
              Rounding.enter(elimination, query, own, share);
            }
            LatticeBranching.enter(elimination, query, own, share.followedBy(1));
          });
    }
    new PricedSearches(system, query).enter(own);
  }
}
