package org.parikhsmt.automaton.digits;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.math.IntList;

/**
 * Finds, counts and numbers the members of an automaton's set. A member has one value for each
 * track, in their order, and is exactly one path if the trailing rounds of zeros are left off.
 */
public final class Members {
  private final VectorAutomaton set;
  private final Budget budget;
  private final int layers;

  /** For each number of digits: the states from which that many can lead to acceptance. */
  private final List<BitSet> promising = new ArrayList<>();

  /** By layer and state, the number of members that go on from there; null if some is infinite. */
  private BigInteger @Nullable [][] counts;

  public Members(VectorAutomaton set, Budget budget) {
    this.set = set;
    this.budget = budget;
    layers = set.layers();
    promising.add(set.accepting);
  }

  /** A member with as few digits as any; null if there is none. */
  public BigInteger @Nullable [] any() {
    if (set.isEmpty()) {
      return null;
    }
    int length = 0;
    while (!promising(length).get(0)) {
      length += layers;
    }
    int[] word = new int[length];
    completeWord(word, new int[length + 1], 0);
    return vector(word);
  }

  private BitSet promising(int digits) {
    while (promising.size() <= digits) {
      int layer = Math.floorMod(-promising.size(), layers);
      budget.spend(20 + 5L * set.states(layer));
      BitSet later = promising.get(promising.size() - 1);
      BitSet here = new BitSet();
      for (int state = 0; state < set.states(layer); state++) {
        here.set(
            state, later.get(set.next(layer, state, 0)) || later.get(set.next(layer, state, 1)));
      }
      promising.add(here);
    }
    return promising.get(digits);
  }

  /**
   * Fills in the least digits from a position on that lead to acceptance, and the states passed.
   */
  private void completeWord(int[] word, int[] path, int from) {
    for (int at = from; at < word.length; at++) {
      word[at] = isOpen(word, path, at, 0) ? 0 : 1;
      path[at + 1] = set.next(at % layers, path[at], word[at]);
    }
  }

  private boolean isOpen(int[] word, int[] path, int at, int digit) {
    return promising(word.length - at - 1).get(set.next(at % layers, path[at], digit));
  }

  private BigInteger[] vector(int[] word) {
    budget.spend(50 + 30L * word.length);
    BigInteger[] values = new BigInteger[layers];
    Arrays.fill(values, ZERO);
    for (int at = word.length - 1; at >= 0; at--) {
      BigInteger higher = values[at % layers].shiftLeft(1).negate();
      values[at % layers] = word[at] == 0 ? higher : higher.add(ONE);
    }
    return values;
  }

  /** The number of members; null if there are infinitely many. */
  public @Nullable BigInteger count() {
    if (layers == 0) {
      return set.isEmpty() ? ZERO : ONE;
    }
    if (counts == null) {
      counts = countPaths();
    }
    return counts[0][0];
  }

  /**
   * Counts from the far end. The states that accept nothing, or only zeros, are the only ones on a
   * cycle that have finitely many members, so a state that is never reached here has infinitely
   * many.
   */
  private BigInteger[][] countPaths() {
    BigInteger[][] found = new BigInteger[layers][];
    Arrays.setAll(found, layer -> new BigInteger[set.states(layer)]);
    int[] dead = set.sink(false);
    for (int layer = 0; dead[0] >= 0 && layer < layers; layer++) {
      found[layer][dead[layer]] = ZERO;
    }
    set.accepting.stream().forEach(state -> markIfOnlyZeros(state, dead, found));
    for (boolean changed = true; changed && found[0][0] == null; ) {
      changed = false;
      for (int layer = layers - 1; layer >= 0; layer--) {
        budget.spend(10L * set.states(layer));
        BigInteger[] later = found[(layer + 1) % layers];
        for (int state = set.states(layer) - 1; state >= 0; state--) {
          BigInteger zero = later[set.next(layer, state, 0)];
          BigInteger one = later[set.next(layer, state, 1)];
          if (found[layer][state] == null && zero != null && one != null) {
            found[layer][state] = zero.add(one);
            changed = true;
          }
        }
      }
    }
    return found;
  }

  private void markIfOnlyZeros(int first, int[] dead, BigInteger[][] found) {
    int state = first;
    for (int layer = 0; layer < layers; layer++) {
      if (set.next(layer, state, 1) != dead[(layer + 1) % layers]) {
        return;
      }
      state = set.next(layer, state, 0);
    }
    if (state == first) {
      found[0][first] = ONE;
    }
  }

  /** The member with a number from 0 to below the {@link #count}, which must be finite. */
  public BigInteger[] at(BigInteger rank) {
    requireNonNull(count());
    IntList word = new IntList();
    BigInteger rest = rank;
    for (int state = 0, layer = 0;
        layer > 0 || rest.signum() > 0 || !set.accepts(state) || !isOnlyMember(state);
        layer = (layer + 1) % layers) {
      BigInteger withZero = requireNonNull(counts)[(layer + 1) % layers][set.next(layer, state, 0)];
      int digit = rest.compareTo(withZero) < 0 ? 0 : 1;
      rest = digit == 0 ? rest : rest.subtract(withZero);
      word.add(digit);
      state = set.next(layer, state, digit);
    }
    return vector(word.toArray());
  }

  private boolean isOnlyMember(int state) {
    return layers == 0 || requireNonNull(counts)[0][state].equals(ONE);
  }

  /** Gives every member once, those with fewer digits first, and then null. */
  public Supplier<BigInteger @Nullable []> listing() {
    return new Listing();
  }

  /** Goes through the accepted words of each length in turn, and skips those that end in zeros. */
  private final class Listing implements Supplier<BigInteger @Nullable []> {
    private @Nullable BigInteger left = count();
    private int[] word = new int[0];
    private int[] path = new int[1];
    private boolean started;

    @Override
    public BigInteger @Nullable [] get() {
      if (ZERO.equals(left)) {
        return null;
      }
      boolean found = !started && set.accepts(0);
      started = true;
      while (!found) {
        budget.spend(20 + 10L * word.length);
        found = advance() && Arrays.stream(word, word.length - layers, word.length).sum() > 0;
      }
      left = left == null ? null : left.subtract(ONE);
      return vector(word);
    }

    /** Moves to the next word, or else to the next length; false if there is no word there. */
    private boolean advance() {
      int at = promising(word.length).get(0) ? word.length - 1 : -1;
      while (at >= 0 && (word[at] == 1 || !isOpen(word, path, at, 1))) {
        at--;
      }
      if (at >= 0) {
        word[at] = 1;
        path[at + 1] = set.next(at % layers, path[at], 1);
      } else {
        word = new int[word.length + layers];
        path = new int[word.length + 1];
        if (!promising(word.length).get(0)) {
          return false;
        }
      }
      completeWord(word, path, at + 1);
      return true;
    }
  }

  /**
   * The greatest or the least member of a set on one track that is not empty; null if there is
   * none. Each try of a bound is a product with an automaton of a few states for each digit.
   */
  public @Nullable BigInteger extreme(boolean greatest) {
    BigInteger sign = greatest ? ONE : ONE.negate();
    BigInteger reached = requireNonNull(any())[0].multiply(sign);
    VectorAutomaton rest = from(set, reached, sign);
    if (new Members(rest, budget).count() == null) {
      return null;
    }
    BigInteger stride = ONE;
    for (boolean growing = true; stride.signum() > 0; ) {
      VectorAutomaton beyond = from(rest, reached.add(stride), sign);
      growing &= !beyond.isEmpty();
      if (!beyond.isEmpty()) {
        reached = reached.add(stride);
        rest = beyond;
      }
      stride = growing ? stride.shiftLeft(1) : stride.shiftRight(1);
    }
    return reached.multiply(sign);
  }

  /** The members with {@code sign * x >= least}. */
  private VectorAutomaton from(VectorAutomaton members, BigInteger least, BigInteger sign) {
    Affine shortfall = Affine.variable(set.tracks[0]).times(sign.negate()).plus(least);
    return members.and(LinearSets.atMostZero(shortfall, budget), budget);
  }
}
