package org.parikhsmt.automaton.sweep;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.automaton.Emptiness;
import org.parikhsmt.automaton.FastSearch;
import org.parikhsmt.automaton.Trimmed;
import org.parikhsmt.automaton.Workers;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;

/**
 * The dense search: holds all states as a bitset and reads a letter in 64 of them at a time.
 *
 * <p>It climbs a {@link Ladder}, keeping only the states that enter each level, and recovers the
 * accepted word by crossing the levels again, last first.
 */
public final class Sweep extends FastSearch {
  @Override
  public String name() {
    return "sweep";
  }

  @Override
  protected List<Plan> candidates(Trimmed system) {
    List<Plan> plans = new ArrayList<>();
    Ladder.flat(system).ifPresent(ladder -> plans.add(price(system, ladder)));
    Ladder.halving(system).ifPresent(ladder -> plans.add(price(system, ladder)));
    return plans;
  }

  private Plan price(Trimmed system, Ladder ladder) {
    double work = 0;
    double kept = 0;
    double crossing = 0;
    List<Level> levels = ladder.levels();
    for (int k = 0; k < levels.size(); k++) {
      Level level = levels.get(k);
      // Each repeat doubles the counts in reach, so repeats go with the logarithm of the box.
      double times =
          ladder.isEndless() && k == levels.size() - 1 ? 2 + Math.log(level.entry.size()) / 2 : 1;
      system.budget().spend(20L * level.letters.size());
      work += times * level.work();
      kept += times * level.bytes(level.exit);
      crossing = Math.max(crossing, level.bytes());
    }
    double reserved = crossing;
    return priced(
        true,
        2.5 * work,
        kept + crossing,
        (threads, budget, statistics) -> {
          try (Workers workers = new Workers(threads)) {
            return climb(system, ladder, reserved, workers, budget, statistics);
          }
        });
  }

  private static Emptiness climb(
      Trimmed system,
      Ladder ladder,
      double reserved,
      Workers workers,
      Budget budget,
      Counters statistics) {
    int height = ladder.levels().size();
    List<Bits> entering = new ArrayList<>();
    Bits states = new Bits(1, 0);
    states.add(0, 1);
    Bits seen =
        ladder.isEndless()
            ? ladder.level(height).entry.emptySet(ladder.level(height).pageShift)
            : null;
    double bytes = reserved;
    for (int k = 0; k < height || seen != null; k++) {
      Level level = ladder.level(k);
      if ((seen != null && k >= height - 1) ? !states.keepNew(seen) : states.count() == 0) {
        break;
      }
      bytes += level.bytes(level.exit);
      budget.require((long) bytes);
      entering.add(states);
      states = new Crossing(level, workers, budget).forward(states, statistics);
      long[] state = ladder.accepting(k + 1);
      if (state != null && level.exit.contains(state) && states.get(level.exit.index(state))) {
        BigInteger[] counts = system.zeros();
        for (int digit = k; digit >= 0; digit--) {
          Crossing crossing = new Crossing(ladder.level(digit), workers, budget);
          state = crossing.back(entering.get(digit), state, counts, digit);
        }
        return system.accept(counts);
      }
    }
    return new Emptiness.Empty();
  }
}
