package org.parikhsmt.automaton.digits;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.parikhsmt.limit.Budget;

/**
 * A set of integer vectors, as the minimal deterministic automaton that reads their digits (Boudet
 * and Comon 1996). Immutable.
 *
 * <p>Numbers are written in base -2, lowest digit first. In that base every integer of either sign
 * has one spelling with the digits 0 and 1, and further zeros change nothing, so there is no sign
 * to extend. A <em>round</em> reads the next digit of each variable in turn, one at a time: the
 * alphabet has two letters however many variables there are.
 *
 * <p>So the states lie in layers, one for each <em>track</em>, which is a numbered variable on
 * which the set depends. Layer 0 starts a round, and its state 0 is the initial one. A state of
 * that layer accepts if the digits so far, followed by zeros, spell a member.
 */
public final class VectorAutomaton {
  private static final VectorAutomaton NOTHING =
      new VectorAutomaton(new int[0], new int[0][], new BitSet());
  private static final VectorAutomaton EVERYTHING = NOTHING.complement();

  /** Ascending. */
  final int[] tracks;

  /** By layer: at {@code 2 * state + digit}, the state of the next layer. */
  final int[][] next;

  final BitSet accepting;

  VectorAutomaton(int[] tracks, int[][] next, BitSet accepting) {
    this.tracks = tracks;
    this.next = next;
    this.accepting = accepting;
  }

  /** All vectors, or none. */
  public static VectorAutomaton of(boolean all) {
    return all ? EVERYTHING : NOTHING;
  }

  public int[] tracks() {
    return tracks.clone();
  }

  public boolean reads(int track) {
    return Arrays.binarySearch(tracks, track) >= 0;
  }

  public int layers() {
    return tracks.length;
  }

  public int states(int layer) {
    return next[layer].length / 2;
  }

  /** The number of states in all layers. */
  public long size() {
    long size = 0;
    for (int[] layer : next) {
      size += layer.length / 2;
    }
    return size;
  }

  public int next(int layer, int state, int digit) {
    return next[layer][2 * state + digit];
  }

  /** For a state of layer 0. */
  public boolean accepts(int state) {
    return accepting.get(state);
  }

  public boolean isEmpty() {
    return accepting.isEmpty();
  }

  public VectorAutomaton complement() {
    BitSet flipped = (BitSet) accepting.clone();
    flipped.flip(0, tracks.length == 0 ? 1 : states(0));
    return new VectorAutomaton(tracks, next, flipped);
  }

  public VectorAutomaton and(VectorAutomaton other, Budget budget) {
    return Pairing.of(this, other, Pairing.Connective.AND, budget);
  }

  public VectorAutomaton or(VectorAutomaton other, Budget budget) {
    return Pairing.of(this, other, Pairing.Connective.OR, budget);
  }

  public VectorAutomaton xor(VectorAutomaton other, Budget budget) {
    return Pairing.of(this, other, Pairing.Connective.XOR, budget);
  }

  /** The vectors that some values on these tracks complete to a member. */
  public VectorAutomaton without(IntPredicate hidden, Budget budget) {
    return Subsets.of(this, hidden, budget);
  }

  /** Whether the vector with these values on the tracks is a member. */
  public boolean contains(IntFunction<BigInteger> values) {
    BigInteger[] rests = Arrays.stream(tracks).mapToObj(values).toArray(BigInteger[]::new);
    int state = 0;
    while (Arrays.stream(rests).anyMatch(rest -> rest.signum() != 0)) {
      for (int layer = 0; layer < rests.length; layer++) {
        state = next(layer, state, rests[layer].testBit(0) ? 1 : 0);
        rests[layer] = rests[layer].shiftRight(1).negate();
      }
    }
    return accepts(state);
  }

  /**
   * For each layer, the state after which every word is accepted, or else the one after which none
   * is; -1 throughout if there is no such state. Being minimal, it has at most one of each.
   */
  public int[] sink(boolean accepts) {
    int[] path = new int[tracks.length];
    for (int first = 0; tracks.length > 0 && first < states(0); first++) {
      int state = first;
      int layer = 0;
      for (; layer < path.length && next(layer, state, 0) == next(layer, state, 1); layer++) {
        path[layer] = state;
        state = next(layer, state, 0);
      }
      if (layer == path.length && state == first && accepts(first) == accepts) {
        return path;
      }
    }
    Arrays.fill(path, -1);
    return path;
  }
}
