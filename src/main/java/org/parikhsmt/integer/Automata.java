package org.parikhsmt.integer;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.Outcome;
import org.parikhsmt.automaton.Search.Plan;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.StandardForm;

/** The automaton searches that fit the standard form of one system, cheapest first. */
final class Automata {
  private final LinearSystem system;
  private final Query query;
  private final StandardForm form;
  private final Deque<Plan> plans;
  private String reason;

  Automata(LinearSystem system, Query query) {
    this.system = system;
    this.query = query;
    for (Constraint constraint : system.constraints()) {
      query.budget().spend(3 * constraint.form().cost());
    }
    form = StandardForm.of(system);
    Set<String> names =
        query.strategy() == Strategy.REFERENCE ? Set.of("reference") : query.searches();
    plans = new ArrayDeque<>(Searches.plans(form.equations(), names, query.budget().memory()));
    reason =
        "no automaton search of "
            + form.equations().rows().size()
            + " rows and "
            + form.equations().columns()
            + " columns fits in "
            + (query.budget().memory() >> 20)
            + " MB";
  }

  /** Runs the searches that cost at most the price; null if none of them decides. */
  @Nullable Decision runUpTo(double price) {
    while (!plans.isEmpty() && plans.element().work() <= price) {
      Decision decision = run(plans.element(), form, system, query);
      if (!(decision instanceof Decision.Undecided undecided)) {
        return decision;
      }
      reason = undecided.reason();
      plans.remove();
    }
    return null;
  }

  Decision runAll() {
    Decision decision = runUpTo(Double.POSITIVE_INFINITY);
    return decision != null ? decision : new Decision.Undecided(reason);
  }

  static Decision run(Plan plan, StandardForm form, LinearSystem system, Query query) {
    Outcome outcome = plan.run(query.threads(), query.budget(), query.statistics());
    query.statistics().add("automaton-runs", 1);
    if (outcome instanceof Outcome.Undecided undecided) {
      return new Decision.Undecided(undecided.reason());
    }
    return outcome instanceof Outcome.Accepted accepted
        ? new Decision.Feasible(
            form.back(accepted.counts().toArray(new BigInteger[0])), plan.name())
        : new Decision.Infeasible(system.origin(), plan.name());
  }
}
