package org.parikhsmt.automaton.sweep;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.parikhsmt.automaton.Costs;
import org.parikhsmt.automaton.Emptiness;
import org.parikhsmt.automaton.Priced;
import org.parikhsmt.automaton.Search;
import org.parikhsmt.automaton.Trimmed;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;

/**
 * The sweep with a cost in place of each state's bit. On a halving ladder its work grows with the
 * digits of b. It keeps one bit for each letter and state, from which it reads the run back.
 */
public final class WeightedSweep {
  private static final double LARGEST = 1 << 30;

  private final Trimmed system;
  private final Costs costs;
  private final Ladder ladder;
  private final List<BitSet[]> taken = new ArrayList<>();

  private WeightedSweep(Trimmed system, Costs costs, Ladder ladder) {
    this.system = system;
    this.costs = costs;
    this.ladder = ladder;
  }

  /** Plans whose accepted word is a cheapest one. */
  public static List<Search.Plan> plans(Trimmed system, Costs costs) {
    List<Search.Plan> plans = new ArrayList<>();
    for (Optional<Ladder> ladder : List.of(Ladder.flat(system), Ladder.halving(system))) {
      double steps = 0;
      double largest = 0;
      for (Level level : ladder.map(Ladder::levels).orElse(List.of())) {
        steps += level.grid.size() * (level.letters.size() + 4);
        largest = Math.max(largest, level.grid.size());
      }
      if (ladder.isPresent() && largest < LARGEST) {
        plans.add(
            new Priced(
                "sweep",
                true,
                1.5 * steps,
                steps / 8 + 20 * largest,
                (threads, budget, counters) ->
                    new WeightedSweep(system, costs, ladder.get()).climb(budget, counters)));
      }
    }
    return plans;
  }

  private Emptiness climb(Budget budget, Counters counters) {
    long[] states = {0};
    long best = Costs.UNREACHED;
    int height = 0;
    for (int k = 0; k < ladder.levels().size(); k++) {
      Level level = ladder.level(k);
      states = cross(level, k, states, budget);
      counters.add("states", (long) level.grid.size());
      long[] accepting = ladder.accepting(k + 1);
      if (accepting != null
          && level.exit.contains(accepting)
          && states[(int) level.exit.index(accepting)] < best) {
        best = states[(int) level.exit.index(accepting)];
        height = k + 1;
      }
    }
    return height == 0 ? new Emptiness.Empty() : system.accept(back(height));
  }

  private long[] cross(Level level, int digit, long[] entering, Budget budget) {
    long[] states = unreached(level.grid, budget);
    level.entry.forEachLine(
        budget,
        (first, length) ->
            System.arraycopy(
                entering,
                (int) level.entry.index(first),
                states,
                (int) level.grid.index(first),
                (int) length));
    BitSet padding = new BitSet();
    padding.set(0, level.grid.isPadded() ? states.length : 0);
    level.grid.forEachLine(
        budget,
        (first, length) ->
            padding.clear((int) level.grid.index(first), (int) (level.grid.index(first) + length)));
    BitSet[] choices = new BitSet[level.letters.size()];
    for (int t = 0; t < choices.length; t++) {
      budget.spend(50 + 3L * states.length / 2);
      choices[t] =
          read(states, (int) level.distance(t), costs.of(level.letters.get(t), digit), padding);
    }
    taken.add(choices);
    long[] leaving = unreached(level.exit, budget);
    level.exit.forEachLine(
        budget,
        (first, length) -> {
          int source = (int) level.indexBeforeHalving(first);
          int target = (int) level.exit.index(first);
          for (int i = 0; i < length; i++) {
            leaving[target + i] = states[source + 2 * i];
          }
        });
    return leaving;
  }

  private static long[] unreached(Grid grid, Budget budget) {
    long[] states = new long[(int) grid.size()];
    budget.spend(states.length);
    Arrays.fill(states, Costs.UNREACHED);
    return states;
  }

  /** Reads a letter in place, in an order in which no state is read after it has been written. */
  private static BitSet read(long[] states, int distance, long cost, BitSet padding) {
    BitSet improved = new BitSet(states.length);
    int step = distance > 0 ? 1 : -1;
    for (int left = states.length - Math.abs(distance), i = distance > 0 ? 0 : states.length - 1;
        left > 0;
        left--, i += step) {
      long from = states[i + distance];
      if (from != Costs.UNREACHED && from + cost < states[i] && !padding.get(i)) {
        states[i] = from + cost;
        improved.set(i);
      }
    }
    return improved;
  }

  private BigInteger[] back(int height) {
    BigInteger[] counts = system.zeros();
    long[] state = requireNonNull(ladder.accepting(height));
    for (int k = height - 1; k >= 0; k--) {
      Level level = ladder.level(k);
      long index = level.indexBeforeHalving(state);
      for (int t = level.letters.size() - 1; t >= 0; t--) {
        if (taken.get(k)[t].get((int) index)) {
          level.letters.get(t).countIn(counts, k);
          index += level.distance(t);
        }
      }
      state = level.grid.point(index);
    }
    return counts;
  }
}
