package org.parikhsmt.automaton;

import java.util.ArrayList;
import java.util.List;

/**
 * The sparse search of a bounded system: half the columns run forward from the start, half run
 * backward from acceptance, and a word is accepted where the two meet.
 *
 * <p>Where states merge or leave the box, {@link Frontiers} holds both sets whole. Where nearly
 * every assignment is a state of its own, {@link Quarters} goes through them class by class.
 */
public final class Meet extends FastSearch {
  @Override
  public String name() {
    return "meet";
  }

  @Override
  List<Plan> candidates(Trimmed system) {
    List<Plan> plans = new ArrayList<>();
    Corridor.of(system)
        .ifPresent(
            corridor -> {
              Cut cut = Cut.cheapest(system, corridor);
              Priced.Runner runner = new Frontiers(system, corridor, cut.letters());
              plans.add(priced(true, cut.work(), cut.bytes(), runner));
            });
    for (Quarters quarters : Quarters.of(system)) {
      plans.add(priced(true, quarters.work(), quarters.bytes(), quarters));
    }
    return plans;
  }
}
