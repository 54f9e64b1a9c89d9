package org.parikhsmt.automaton.digits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.parikhsmt.limit.Budget;

/**
 * Projection, by the subset construction. A state is the set of states that the digits so far can
 * have led to, with any digits on the hidden tracks. A hidden number may be longer than the others,
 * so a set accepts if one of its states can reach acceptance with zeros on the shown tracks alone.
 */
final class Subsets extends Unfolding {
  private final VectorAutomaton given;
  private final boolean[] hidden;
  private final int[] shown;
  private final int[] dead;
  private final int[] full;

  /**
   * The sets are stored once whatever their layer, and found by a hash that ignores their order.
   */
  private final Numbering hashes = new Numbering();

  private final List<int[]> sets = new ArrayList<>();
  private final BitSet completable;

  /** The set being made is the states that carry the current stamp. */
  private final int[] stamps;

  private int stamp;
  private int[] members;
  private int[] spare;
  private int size;

  private Subsets(VectorAutomaton given, boolean[] hidden, int[] shown, Budget budget) {
    super(budget);
    this.given = given;
    this.hidden = hidden;
    this.shown = shown;
    dead = given.sink(false);
    full = given.sink(true);
    stamps = new int[IntStream.range(0, hidden.length).map(given::states).max().orElseThrow()];
    members = new int[stamps.length];
    spare = new int[stamps.length];
    completable = completable();
  }

  static VectorAutomaton of(VectorAutomaton given, IntPredicate isHidden, Budget budget) {
    boolean[] hidden = new boolean[given.layers()];
    for (int layer = 0; layer < hidden.length; layer++) {
      hidden[layer] = isHidden.test(given.tracks[layer]);
    }
    int[] shown = IntStream.range(0, hidden.length).filter(layer -> !hidden[layer]).toArray();
    if (shown.length == hidden.length || shown.length == 0) {
      return shown.length == 0 ? VectorAutomaton.of(!given.isEmpty()) : given;
    }
    Subsets subsets = new Subsets(given, hidden, shown, budget);
    int[] tracks = Arrays.stream(shown).map(layer -> given.tracks[layer]).toArray();
    return subsets.unfold(tracks, subsets.start());
  }

  /** The states of the first shown layer that make a set accept. */
  private BitSet completable() {
    BitSet atStart = given.accepting;
    while (true) {
      BitSet later = atStart;
      BitSet wanted = later;
      for (int layer = hidden.length - 1; layer >= 0; layer--) {
        budget.spend(5L * given.states(layer));
        BitSet here = new BitSet();
        for (int state = 0; state < given.states(layer); state++) {
          if (later.get(given.next(layer, state, 0))
              || (hidden[layer] && later.get(given.next(layer, state, 1)))) {
            here.set(state);
          }
        }
        wanted = layer == shown[0] ? here : wanted;
        later = here;
      }
      if (later.equals(atStart)) {
        return wanted;
      }
      atStart = later;
    }
  }

  private long start() {
    stamps[0] = ++stamp;
    members[0] = 0;
    size = 1;
    return close(0);
  }

  @Override
  long step(int layer, long key, int digit) {
    int[] from = sets.get((int) key);
    advance(shown[layer], from, from.length, digit, digit);
    return close((shown[layer] + 1) % hidden.length);
  }

  /** Makes the current set that of the successors by some digits. */
  private void advance(int layer, int[] from, int count, int least, int most) {
    budget.spend(10 + 4L * count * (1 + most - least));
    int[] next = given.next[layer];
    int useless = dead[(layer + 1) % hidden.length];
    stamp++;
    size = 0;
    for (int i = 0; i < count; i++) {
      for (int digit = least; digit <= most; digit++) {
        int to = next[2 * from[i] + digit];
        if (stamps[to] != stamp && to != useless) {
          stamps[to] = stamp;
          members[size++] = to;
        }
      }
    }
  }

  /** Takes the current set through the hidden layers from this one on, and gives its number. */
  private long close(int from) {
    int layer = from;
    for (; hidden[layer]; layer = (layer + 1) % hidden.length) {
      int[] before = members;
      members = spare;
      spare = before;
      advance(layer, before, size, 0, 1);
    }
    if (full[layer] >= 0 && stamps[full[layer]] == stamp) {
      // Beside the state that accepts everything, no other matters.
      stamps[full[layer]] = ++stamp;
      members[0] = full[layer];
      size = 1;
    }
    long hash = 0;
    for (int i = 0; i < size; i++) {
      hash += Numbering.mix(members[i]);
    }
    int number = hashes.number(hash);
    while (number < sets.size() && !isCurrent(sets.get(number))) {
      number = hashes.number(++hash);
    }
    if (number == sets.size()) {
      allocate(56 + 4L * size);
      sets.add(Arrays.copyOf(members, size));
    }
    return number;
  }

  private boolean isCurrent(int[] set) {
    boolean same = set.length == size;
    for (int i = 0; same && i < set.length; i++) {
      same = stamps[set[i]] == stamp;
    }
    return same;
  }

  @Override
  boolean accepts(long key) {
    for (int state : sets.get((int) key)) {
      if (completable.get(state)) {
        return true;
      }
    }
    return false;
  }
}
