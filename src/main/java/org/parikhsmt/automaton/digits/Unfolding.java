package org.parikhsmt.automaton.digits;

import static org.parikhsmt.tuning.Parameter.DIGIT_KILOBYTES;

import java.util.Arrays;
import java.util.BitSet;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.math.IntList;

/**
 * Builds an automaton from a rule that gives the successors of a state, and minimises it. The rule
 * names states by keys of its own choice. It must not tell a word from the same with more rounds of
 * zeros.
 */
abstract class Unfolding {
  /** What a state takes here and while it is minimised, with room for arrays that have doubled. */
  private static final int STATE_BYTES = 64;

  final Budget budget;
  private long bytes;

  Unfolding(Budget budget) {
    this.budget = budget;
  }

  /** The key of the state after a digit. */
  abstract long step(int layer, long key, int digit);

  /** For a state of layer 0. */
  abstract boolean accepts(long key);

  /** Counts memory, and throws {@link LimitReached} once the automaton has had its share. */
  final void allocate(long more) {
    bytes += more;
    budget.require(bytes);
    if (bytes >> 10 > budget.tuned(DIGIT_KILOBYTES)) {
      throw new LimitReached(LimitReached.Limit.MEMORY);
    }
  }

  final VectorAutomaton unfold(int[] tracks, long start) {
    int layers = tracks.length;
    if (layers == 0) {
      return VectorAutomaton.of(accepts(start));
    }
    Numbering[] states = new Numbering[layers];
    IntList[] next = new IntList[layers];
    Arrays.setAll(states, layer -> new Numbering());
    Arrays.setAll(next, layer -> new IntList());
    states[0].number(start);
    while (next[0].size() < 2 * states[0].size()) {
      for (int layer = 0; layer < layers; layer++) {
        Numbering targets = states[(layer + 1) % layers];
        for (int state = next[layer].size() / 2; state < states[layer].size(); state++) {
          budget.spend(60);
          allocate(STATE_BYTES);
          long key = states[layer].key(state);
          next[layer].add(targets.number(step(layer, key, 0)));
          next[layer].add(targets.number(step(layer, key, 1)));
        }
      }
    }
    BitSet accepting = new BitSet();
    for (int state = 0; state < states[0].size(); state++) {
      accepting.set(state, accepts(states[0].key(state)));
    }
    int[][] table = Arrays.stream(next).map(IntList::toArray).toArray(int[][]::new);
    return Partition.minimise(new VectorAutomaton(tracks, table, accepting), budget);
  }
}
