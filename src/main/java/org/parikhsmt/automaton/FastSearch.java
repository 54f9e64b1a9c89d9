package org.parikhsmt.automaton;

import java.util.List;
import java.util.Optional;
import org.parikhsmt.linear.Equations;

/** A search of a {@link Trimmed} system, which may have several ways to go about it. */
abstract class FastSearch implements Search {
  /** The ways to search a system that has rows and columns, and where b is not zero. */
  abstract List<Plan> candidates(Trimmed system);

  @Override
  public final Optional<Plan> plan(Equations system) {
    return Trimmed.of(system)
        .flatMap(trimmed -> plans(trimmed, Double.POSITIVE_INFINITY).stream().findFirst());
  }

  /** The ways that fit the memory, cheapest first, up to the first that always decides. */
  final List<Plan> plans(Trimmed system, double bytes) {
    Optional<Outcome> obvious = system.obvious();
    if (obvious.isPresent()) {
      return List.of(new Priced(name(), true, 0, 0, (threads, budget, counters) -> obvious.get()));
    }
    List<Plan> fitting = Searches.cheapestFirst(candidates(system), bytes);
    for (int i = 0; i < fitting.size(); i++) {
      if (fitting.get(i).complete()) {
        return fitting.subList(0, i + 1);
      }
    }
    return fitting;
  }

  /** A plan that refuses to start unless the budget has the memory for it. */
  final Plan priced(boolean complete, double work, double bytes, Priced.Runner runner) {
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
