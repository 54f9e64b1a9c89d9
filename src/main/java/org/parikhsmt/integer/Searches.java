package org.parikhsmt.integer;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.parikhsmt.automaton.FastSearch;
import org.parikhsmt.automaton.Reference;
import org.parikhsmt.automaton.Search.Plan;
import org.parikhsmt.automaton.Trimmed;
import org.parikhsmt.automaton.meet.Meet;
import org.parikhsmt.automaton.quotient.Quotient;
import org.parikhsmt.automaton.sweep.Sweep;
import org.parikhsmt.linear.EquationSystem;

/** Chooses among the searches by price. */
public final class Searches {
  private static final List<FastSearch> FAST =
      List.of(new Sweep(), new Meet(), new Quotient(), new LatticeEnumeration());

  private Searches() {}

  /**
   * The plans of the named searches that fit the memory, cheapest first. A search that may fail to
   * decide can appear twice, with more effort the second time. The {@link Reference} minds the
   * memory as it goes, so if named it is always there, and last.
   */
  public static List<Plan> plans(EquationSystem system, Set<String> names, long memoryBytes) {
    List<Plan> plans = new ArrayList<>();
    Trimmed trimmed = names.isEmpty() ? null : Trimmed.of(system).orElse(null);
    for (FastSearch search : FAST) {
      if (trimmed != null && names.contains(search.name())) {
        plans.addAll(search.plans(trimmed, (double) memoryBytes));
      }
    }
    plans = FastSearch.cheapestFirst(plans, (double) memoryBytes);
    Reference reference = new Reference();
    if (names.contains(reference.name())) {
      plans.add(reference.plan(system).orElseThrow());
    }
    return plans;
  }
}
