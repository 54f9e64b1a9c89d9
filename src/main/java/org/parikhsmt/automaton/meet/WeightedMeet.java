package org.parikhsmt.automaton.meet;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.parikhsmt.automaton.Costs;
import org.parikhsmt.automaton.Emptiness;
import org.parikhsmt.automaton.Priced;
import org.parikhsmt.automaton.Search;
import org.parikhsmt.automaton.Trimmed;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;

/** The meet with the cost of the cheapest run beside each state. It keeps every layer. */
public final class WeightedMeet implements Priced.Runner {
  /** The sorted states after some letters, and their costs. */
  private static final class Layer {
    final long[] keys;
    final long[] costs;
    int size;

    Layer(int capacity) {
      keys = new long[capacity];
      costs = new long[capacity];
    }

    /** Keys come in ascending order; of equal ones the cheapest stays. */
    void offer(long key, long cost) {
      if (size > 0 && keys[size - 1] == key) {
        costs[size - 1] = Math.min(costs[size - 1], cost);
      } else {
        keys[size] = key;
        costs[size++] = cost;
      }
    }

    long costOf(long key) {
      int place = Arrays.binarySearch(keys, 0, size, key);
      return place < 0 ? Costs.UNREACHED : costs[place];
    }
  }

  private final Trimmed system;
  private final Costs costs;
  private final Corridor corridor;
  private final int cut;
  private long bytes;

  private WeightedMeet(Trimmed system, Costs costs, Corridor corridor, int cut) {
    this.system = system;
    this.costs = costs;
    this.corridor = corridor;
    this.cut = cut;
  }

  /** A plan whose accepted word is a cheapest one. */
  public static Optional<Search.Plan> plan(Trimmed system, Costs costs) {
    return Corridor.of(system)
        .map(
            corridor -> {
              MeetingPoint point = MeetingPoint.cheapest(system, corridor);
              return new Priced(
                  "meet",
                  true,
                  2 * point.work(),
                  32 * point.work() / Frontiers.WORK_PER_STATE,
                  new WeightedMeet(system, costs, corridor, point.letters()));
            });
  }

  @Override
  public Emptiness run(int threads, Budget budget, Counters counters) {
    bytes = 0;
    List<Layer> ahead = layers(1, cut, budget, counters);
    List<Layer> behind = layers(-1, corridor.letters.size() - cut, budget, counters);
    Layer first = ahead.get(ahead.size() - 1);
    Layer second = behind.get(behind.size() - 1);
    long best = Costs.UNREACHED;
    long meeting = -1;
    budget.spend(2L * first.size + 2L * second.size);
    for (int i = 0, k = 0; i < first.size && k < second.size; ) {
      if (first.keys[i] == second.keys[k] && first.costs[i] + second.costs[k] < best) {
        best = first.costs[i] + second.costs[k];
        meeting = first.keys[i];
      }
      if (first.keys[i] < second.keys[k]) {
        i++;
      } else {
        k++;
      }
    }
    if (meeting < 0) {
      return new Emptiness.Empty();
    }
    BigInteger[] counts = system.zeros();
    back(ahead, 1, meeting, counts);
    back(behind, -1, meeting, counts);
    return system.accept(counts);
  }

  private List<Layer> layers(int sign, int length, Budget budget, Counters counters) {
    Layer old = new Layer(1);
    old.offer(corridor.end(system, sign > 0), 0);
    List<Layer> layers = new ArrayList<>(List.of(old));
    for (int step = 0; step < length; step++) {
      budget.spend(200 + 2L * Frontiers.WORK_PER_STATE * old.size);
      bytes += old.size > Frontiers.LARGEST ? Long.MAX_VALUE / 2 : 32L * old.size;
      budget.require(bytes);
      counters.add("states", old.size);
      int letter = corridor.letter(sign, step);
      Corridor.Gate skip = corridor.gate(letter, 0, corridor.box(sign, step + 1));
      Corridor.Gate take = corridor.gate(letter, sign, corridor.box(sign, step + 1));
      long cost = costs.of(corridor.letters.get(letter), 0);
      Layer next = new Layer(2 * old.size);
      for (int stayed = 0, moved = 0; stayed < old.size || moved < old.size; ) {
        if (moved < old.size && !take.admits(old.keys[moved])) {
          moved++;
        } else if (stayed < old.size && !skip.admits(old.keys[stayed])) {
          stayed++;
        } else if (moved == old.size
            || (stayed < old.size && old.keys[stayed] < old.keys[moved] + take.step())) {
          next.offer(old.keys[stayed], old.costs[stayed++]);
        } else {
          next.offer(old.keys[moved] + take.step(), old.costs[moved++] + cost);
        }
      }
      layers.add(next);
      old = next;
    }
    return layers;
  }

  private void back(List<Layer> layers, int sign, long meeting, BigInteger[] counts) {
    long key = meeting;
    for (int step = layers.size() - 2; step >= 0; step--) {
      if (layers.get(step).costOf(key) != layers.get(step + 1).costOf(key)) {
        int letter = corridor.letter(sign, step);
        corridor.letters.get(letter).countIn(counts, 0);
        key -= corridor.gate(letter, sign, corridor.box(sign, step + 1)).step();
      }
    }
  }
}
