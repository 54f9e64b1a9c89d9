package org.parikhsmt.automaton.digits;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.parikhsmt.limit.Budget;

/**
 * Minimises an automaton by Moore's refinement. Each pass goes backwards through the layers, and
 * gives two states one class if their successors have the same classes. A set of vectors seldom
 * needs more passes than its constants have digits.
 */
final class Partition {
  private Partition() {}

  /** Classes are numbered in the order of their first states, so state 0 stays state 0. */
  static VectorAutomaton minimise(VectorAutomaton given, Budget budget) {
    int layers = given.layers();
    int[] classes = new int[given.states(0)];
    Arrays.setAll(classes, state -> given.accepts(state) == given.accepts(0) ? 0 : 1);
    int count = Arrays.stream(classes).max().orElseThrow() + 1;
    Numbering[] signatures = new Numbering[layers];
    // A state accepts if its successor after a round of zeros does, so each pass refines the last.
    for (int before = 0; count > before; ) {
      before = count;
      for (int layer = layers - 1; layer >= 0; layer--) {
        signatures[layer] = new Numbering();
        classes = refine(given.next[layer], classes, signatures[layer], budget);
      }
      count = signatures[0].size();
    }
    int[][] next = new int[layers][];
    for (int layer = 0; layer < layers; layer++) {
      next[layer] = new int[2 * signatures[layer].size()];
      for (int state = 0; state < signatures[layer].size(); state++) {
        next[layer][2 * state] = (int) (signatures[layer].key(state) >>> 32);
        next[layer][2 * state + 1] = (int) signatures[layer].key(state);
      }
    }
    BitSet accepting = new BitSet();
    for (int state = 0; state < classes.length; state++) {
      accepting.set(classes[state], given.accepts(state));
    }
    return withoutIdleTracks(new VectorAutomaton(given.tracks, next, accepting));
  }

  private static int[] refine(int[] next, int[] later, Numbering signatures, Budget budget) {
    int[] classes = new int[next.length / 2];
    budget.spend(100 + 15L * classes.length);
    for (int state = 0; state < classes.length; state++) {
      classes[state] =
          signatures.number(Numbering.pair(later[next[2 * state]], later[next[2 * state + 1]]));
    }
    return classes;
  }

  /** Drops the layers in which no state minds its digit. Such a layer maps states one to one. */
  private static VectorAutomaton withoutIdleTracks(VectorAutomaton given) {
    int layers = given.layers();
    boolean[] idle = new boolean[layers];
    for (int layer = 0; layer < layers; layer++) {
      idle[layer] = true;
      for (int state = 0; idle[layer] && state < given.states(layer); state++) {
        idle[layer] = given.next(layer, state, 0) == given.next(layer, state, 1);
      }
    }
    int[] kept = IntStream.range(0, layers).filter(layer -> !idle[layer]).toArray();
    if (kept.length == layers || kept.length == 0) {
      return kept.length == 0 ? VectorAutomaton.of(given.accepts(0)) : given;
    }
    int[][] next = new int[kept.length][];
    for (int i = 0; i < kept.length; i++) {
      int after = (kept[i] + 1) % layers;
      next[i] =
          Arrays.stream(given.next[kept[i]]).map(to -> skip(given, idle, after, to)).toArray();
    }
    BitSet accepting = new BitSet();
    given.accepting.stream().forEach(state -> accepting.set(skip(given, idle, 0, state)));
    int[] tracks = Arrays.stream(kept).map(layer -> given.tracks[layer]).toArray();
    return new VectorAutomaton(tracks, next, accepting);
  }

  private static int skip(VectorAutomaton given, boolean[] idle, int from, int first) {
    int state = first;
    for (int layer = from; idle[layer]; layer = (layer + 1) % idle.length) {
      state = given.next(layer, state, 0);
    }
    return state;
  }
}
