package org.parikhsmt.integer;

import static org.parikhsmt.tuning.Parameter.AUTOMATON_CREDIT;
import static org.parikhsmt.tuning.Parameter.PRICING_TURN;

import java.math.BigInteger;
import java.util.List;
import org.parikhsmt.Engine;
import org.parikhsmt.automaton.Emptiness;
import org.parikhsmt.automaton.FastSearch;
import org.parikhsmt.automaton.Search.Plan;
import org.parikhsmt.automaton.Trimmed;
import org.parikhsmt.automaton.meet.Meet;
import org.parikhsmt.automaton.quotient.Quotient;
import org.parikhsmt.automaton.sweep.Sweep;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.StandardForm;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Share;

/**
 * The searches of a system's standard form that know their price. Each runs whole, once the tactics
 * have had a fixed fraction of that price.
 */
final class PricedSearches {
  private static final List<FastSearch> ALL =
      List.of(new Sweep(), new Meet(), new Quotient(), new LatticeEnumeration());

  final StandardForm form;
  private final LinearSystem system;
  private final Query query;

  PricedSearches(LinearSystem system, Query query) {
    this.system = system;
    this.query = query;
    for (Constraint constraint : system.constraints()) {
      query.budget().spend(3 * constraint.form().cost());
    }
    form = StandardForm.of(system);
  }

  /** Enters the pricing of each search that may run, which in turn enters its plans. */
  void enter(Race<Feasibility> race) {
    Budget budget = query.budget();
    excuse(
        race,
        "no automaton search of "
            + form.equations().rows().size()
            + " rows and "
            + form.equations().columns()
            + " columns fits in "
            + (budget.memory() >> 20)
            + " MB");
    Trimmed trimmed =
        query.searches().isEmpty() ? null : Trimmed.of(form.equations(), budget).orElse(null);
    for (FastSearch search : ALL) {
      if (trimmed != null && query.searches().contains(search.name())) {
        race.enter(
            share(0),
            () -> {
              for (Plan plan : search.plans(trimmed, (double) budget.memory())) {
                race.enter(share(plan.work()), () -> compete(plan, race));
              }
            });
      }
    }
  }

  /** A turn of twice the price: a search that outgrows it gives way, and later starts over. */
  private Share share(double price) {
    Budget budget = query.budget();
    return new Share(
        2.0 * budget.tuned(AUTOMATON_CREDIT), 2 * price + budget.tuned(PRICING_TURN), 0);
  }

  private void compete(Plan plan, Race<Feasibility> race) {
    Feasibility decision = run(plan);
    if (decision instanceof Feasibility.Undecided undecided) {
      excuse(race, undecided.reason());
    } else {
      race.settle(decision);
    }
  }

  /** Beside a complete tactic, a search's failure is never the reason for the lack of an answer. */
  private void excuse(Race<Feasibility> race, String reason) {
    if (query.engine() != Engine.AUTO) {
      race.excuse(reason);
    }
  }

  Feasibility run(Plan plan) {
    Emptiness outcome = plan.run(query.threads(), query.budget(), query.statistics());
    query
        .statistics()
        .add(
            plan.name().equals(LatticeEnumeration.NAME) ? "lattice-enumerations" : "automaton-runs",
            1);
    if (outcome instanceof Emptiness.Undecided undecided) {
      return new Feasibility.Undecided(undecided.reason());
    }
    return outcome instanceof Emptiness.Accepted accepted
        ? new Feasibility.Feasible(
            form.back(accepted.counts().toArray(new BigInteger[0])), plan.name())
        : new Feasibility.Infeasible(system.origin(), plan.name());
  }
}
