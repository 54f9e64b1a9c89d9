package org.parikhsmt.automaton.meet;

import static org.parikhsmt.tuning.Parameter.MEET_OPTIMISM;
import static org.parikhsmt.tuning.Parameter.OPTIMISM_FROM;
import static org.parikhsmt.tuning.Parameter.OPTIMISM_UP_TO;

import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.automaton.FastSearch;
import org.parikhsmt.automaton.Trimmed;
import org.parikhsmt.tuning.Tuning;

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
    Tuning tuning = system.budget().tuning();
    if (cut.bytes() > 1e3 * tuning.get(OPTIMISM_FROM)
        && cut.bytes() < 1e3 * tuning.get(OPTIMISM_UP_TO)) {
      double work = cut.work() / tuning.get(MEET_OPTIMISM);
      double bytes = cut.bytes() / tuning.get(MEET_OPTIMISM);
      plans.add(
          priced(false, work, bytes, new Frontiers(system, corridor, cut.letters(), work, bytes)));
    }
  }
}
