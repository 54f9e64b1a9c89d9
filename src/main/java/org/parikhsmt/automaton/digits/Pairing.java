package org.parikhsmt.automaton.digits;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.parikhsmt.limit.Budget;

/**
 * The product of two automata. A state is a pair of theirs, and one that does not read a track
 * waits while the other does.
 */
final class Pairing extends Unfolding {
  enum Connective {
    AND,
    OR,
    XOR;

    boolean apply(boolean a, boolean b) {
      return switch (this) {
        case AND -> a && b;
        case OR -> a || b;
        case XOR -> a != b;
      };
    }
  }

  /** The key of all pairs in which one side has settled the result. */
  private static final long SETTLED = -1;

  /** One of the two automata, as seen from the layers of the product. */
  private final class Side {
    final VectorAutomaton automaton;

    /** Its layer that reads the same track, or a negative number. */
    final int[] layers;

    /** Its states that settle the result. */
    final int[] settling;

    Side(VectorAutomaton automaton, int[] tracks) {
      this.automaton = automaton;
      layers = Arrays.stream(tracks).map(t -> Arrays.binarySearch(automaton.tracks, t)).toArray();
      settling = automaton.sink(connective == Connective.OR);
      if (connective == Connective.XOR) {
        Arrays.fill(settling, -1);
      }
    }

    /** The next state; -1 if that settles the result. */
    int step(int layer, int state, int digit) {
      int own = layers[layer];
      if (own < 0) {
        return state;
      }
      int next = automaton.next(own, state, digit);
      return next == settling[own + 1 == settling.length ? 0 : own + 1] ? -1 : next;
    }
  }

  private final Connective connective;
  private final Side left;
  private final Side right;

  private Pairing(
      VectorAutomaton a, VectorAutomaton b, Connective connective, int[] tracks, Budget budget) {
    super(budget);
    this.connective = connective;
    left = new Side(a, tracks);
    right = new Side(b, tracks);
  }

  static VectorAutomaton of(
      VectorAutomaton a, VectorAutomaton b, Connective connective, Budget budget) {
    if (b.layers() == 0) {
      boolean ifMember = connective.apply(true, b.accepts(0));
      boolean otherwise = connective.apply(false, b.accepts(0));
      return ifMember == otherwise ? VectorAutomaton.of(ifMember) : ifMember ? a : a.complement();
    } else if (a.layers() == 0) {
      return of(b, a, connective, budget);
    }
    int[] tracks =
        IntStream.concat(Arrays.stream(a.tracks), Arrays.stream(b.tracks))
            .sorted()
            .distinct()
            .toArray();
    return new Pairing(a, b, connective, tracks, budget).unfold(tracks, 0);
  }

  @Override
  long step(int layer, long key, int digit) {
    if (key == SETTLED) {
      return SETTLED;
    }
    int a = left.step(layer, (int) (key >>> 32), digit);
    int b = right.step(layer, (int) key, digit);
    return a < 0 || b < 0 ? SETTLED : Numbering.pair(a, b);
  }

  @Override
  boolean accepts(long key) {
    return key == SETTLED
        ? connective == Connective.OR
        : connective.apply(
            left.automaton.accepts((int) (key >>> 32)), right.automaton.accepts((int) key));
  }
}
