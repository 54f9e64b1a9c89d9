package org.parikhsmt.automaton;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;

/** A search of a {@link Trimmed} system, which may have several ways to go about it. */
public abstract class FastSearch implements Search {
  /** The ways to search a system that has rows and columns, and where b is not zero. */
  protected abstract List<Plan> candidates(Trimmed system);

  @Override
  public final Optional<Plan> plan(EquationSystem system, Budget budget) {
    return Trimmed.of(system, budget)
        .flatMap(trimmed -> plans(trimmed, Double.POSITIVE_INFINITY).stream().findFirst());
  }

  /** The ways that fit the memory, cheapest first, up to the first that always decides. */
  public final List<Plan> plans(Trimmed system, double bytes) {
    Optional<Emptiness> obvious = system.obvious();
    if (obvious.isPresent()) {
      return List.of(new Priced(name(), true, 0, 0, (threads, budget, counters) -> obvious.get()));
    }
    List<Plan> fitting = new ArrayList<>();
    for (Plan plan : candidates(system)) {
      if (plan.bytes() <= bytes) {
        fitting.add(plan);
      }
    }
    fitting.sort((first, second) -> Double.compare(first.work(), second.work()));
    for (int i = 0; i < fitting.size(); i++) {
      if (fitting.get(i).complete()) {
        return fitting.subList(0, i + 1);
      }
    }
    return fitting;
  }

  /** A plan that refuses to start unless the budget has the memory for it. */
  protected final Plan priced(boolean complete, double work, double bytes, Priced.Runner runner) {
    return new Priced(
        name(),
        complete,
        work,
        bytes,
        (threads, budget, statistics) -> {
          budget.require((long) bytes);
          return runner.run(threads, budget, statistics);
        });
  }
}
