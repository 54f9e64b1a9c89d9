package org.parikhsmt.automaton.meet;

import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.automaton.FastSearch;
import org.parikhsmt.automaton.Trimmed;

/**
 * The sparse search of a bounded system: half the columns run forward from the start, half run
 * backward from acceptance, and a word is accepted where the two meet.
 *
 * <p>Where states merge or leave the box, {@link Frontiers} holds both sets whole. Where nearly
 * every assignment is a state of its own, {@link Quarters} goes through them class by class.
 */
public final class Meet extends FastSearch {
  /**
   * Frontiers are often this much smaller than estimated, which is worth a try if they are large.
   */
  private static final double OPTIMISM = 8;

  private static final double LARGE = 1e9;
  private static final double HOPELESS = 1e11;

  @Override
  public String name() {
    return "meet";
  }

  @Override
  protected List<Plan> candidates(Trimmed system) {
    List<Plan> plans = new ArrayList<>();
    Corridor.of(system).ifPresent(corridor -> addFrontiers(system, corridor, plans));
    for (Quarters quarters : Quarters.of(system)) {
      plans.add(priced(true, quarters.work(), quarters.bytes(), quarters));
    }
    return plans;
  }

  private void addFrontiers(Trimmed system, Corridor corridor, List<Plan> plans) {
    MeetingPoint cut = MeetingPoint.cheapest(system, corridor);
    if (cut.fitsArrays()) {
      double any = Double.POSITIVE_INFINITY;
      Frontiers sure = new Frontiers(system, corridor, cut.letters(), any, any);
      plans.add(priced(true, cut.work(), cut.bytes(), sure));
    }
    if (cut.bytes() > LARGE && cut.bytes() < HOPELESS) {
      double work = cut.work() / OPTIMISM;
      double bytes = cut.bytes() / OPTIMISM;
      plans.add(
          priced(false, work, bytes, new Frontiers(system, corridor, cut.letters(), work, bytes)));
    }
  }
}
