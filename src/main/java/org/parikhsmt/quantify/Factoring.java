package org.parikhsmt.quantify;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.digits.LinearSets;
import org.parikhsmt.automaton.digits.Members;
import org.parikhsmt.automaton.digits.VectorAutomaton;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;

/**
 * A conjunction of automata from which tracks are hidden one at a time. Only the automata that read
 * a track are multiplied before it goes, which keeps the products small.
 */
final class Factoring {
  /** One conjunct; if it says that a sum is at most zero, also that sum. */
  private record Factor(VectorAutomaton automaton, @Nullable Affine excess) {}

  private final Budget budget;
  private final List<Factor> factors = new ArrayList<>();

  Factoring(Budget budget) {
    this.budget = budget;
  }

  void add(VectorAutomaton automaton, @Nullable Affine excess) {
    factors.add(new Factor(automaton, excess));
  }

  /** The intersection, smallest first. */
  static VectorAutomaton product(List<VectorAutomaton> automata, Budget budget) {
    VectorAutomaton product = VectorAutomaton.of(true);
    List<VectorAutomaton> sorted = new ArrayList<>(automata);
    sorted.sort(
        Comparator.comparingInt(VectorAutomaton::layers).thenComparingLong(VectorAutomaton::size));
    for (VectorAutomaton automaton : sorted) {
      product = product.and(automaton, budget);
    }
    return product;
  }

  VectorAutomaton product() {
    return product(automata(factors), budget);
  }

  private static List<VectorAutomaton> automata(List<Factor> some) {
    return some.stream().map(Factor::automaton).toList();
  }

  private List<Factor> reading(int track) {
    budget.spend(20L * factors.size());
    return factors.stream().filter(factor -> factor.automaton().reads(track)).toList();
  }

  /** Quantifies the tracks existentially. */
  void hide(Collection<Integer> tracks) {
    Set<Integer> left = new LinkedHashSet<>(tracks);
    while (!left.isEmpty()) {
      int track = cheapest(left);
      if (!takeExtreme(track)) {
        multiplyAndHide(track, left);
      }
      left.remove(track);
    }
  }

  /** A solution, as the values on the tracks that matter; null if there is none. */
  @Nullable Map<Integer, BigInteger> solve() {
    Set<Integer> left = new LinkedHashSet<>();
    factors.forEach(factor -> Arrays.stream(factor.automaton().tracks()).forEach(left::add));
    Deque<VectorAutomaton> products = new ArrayDeque<>();
    while (!left.isEmpty() && factors.stream().noneMatch(factor -> factor.automaton().isEmpty())) {
      products.push(multiplyAndHide(cheapest(left), left));
    }
    if (product().isEmpty()) {
      return null;
    }
    // Each product has a member that agrees with the values chosen for those after it.
    Map<Integer, BigInteger> values = new HashMap<>();
    for (VectorAutomaton product : products) {
      VectorAutomaton fixed = product;
      for (int track : product.tracks()) {
        BigInteger value = values.get(track);
        if (value != null) {
          fixed =
              fixed.and(
                  LinearSets.zero(Affine.variable(track).plus(value.negate()), budget), budget);
        }
      }
      BigInteger[] member = requireNonNull(new Members(fixed, budget).any());
      int[] tracks = fixed.tracks();
      for (int i = 0; i < tracks.length; i++) {
        values.put(tracks[i], member[i]);
      }
    }
    return values;
  }

  /** The track whose product reads the fewest others, and is smallest among those. */
  private int cheapest(Set<Integer> tracks) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int track : tracks) {
      List<VectorAutomaton> own = automata(reading(track));
      double price =
          1e9
                  * (double)
                      own.stream().flatMapToInt(a -> Arrays.stream(a.tracks())).distinct().count()
              + (double) own.stream().mapToLong(VectorAutomaton::size).sum();
      if (price < least) {
        least = price;
        best = track;
      }
    }
    return best;
  }

  /**
   * Hides a track, and any other of those left that no further factor reads. Returns the product.
   */
  private VectorAutomaton multiplyAndHide(int track, Set<Integer> left) {
    VectorAutomaton product = product(automata(reading(track)), budget);
    factors.removeIf(factor -> factor.automaton().reads(track));
    Set<Integer> gone = new HashSet<>(List.of(track));
    for (int other : product.tracks()) {
      if (left.contains(other) && reading(other).isEmpty()) {
        gone.add(other);
      }
    }
    left.removeAll(gone);
    add(product.without(gone::contains, budget), null);
    return product;
  }

  /**
   * Hides a track that is tied to the others only by bounds on one side. The extreme value that its
   * own factors allow is then its best, so that value goes into the bounds, and no subset
   * construction is needed. False if the track is not of that kind.
   */
  private boolean takeExtreme(int track) {
    List<VectorAutomaton> own = new ArrayList<>();
    List<Affine> bounds = new ArrayList<>();
    for (Factor factor : reading(track)) {
      if (factor.automaton().layers() == 1) {
        own.add(factor.automaton());
      } else if (factor.excess() != null) {
        bounds.add(factor.excess());
      } else {
        return false;
      }
    }
    long[] signs =
        bounds.stream().mapToLong(b -> b.form().coefficientOf(track).signum()).distinct().toArray();
    if (signs.length != 1) {
      return false;
    }
    VectorAutomaton values = product(own, budget);
    BigInteger best =
        values.layers() == 0 ? null : new Members(values, budget).extreme(signs[0] < 0);
    factors.removeIf(factor -> factor.automaton().reads(track));
    add(VectorAutomaton.of(!values.isEmpty()), null);
    for (Affine bound : best == null ? List.<Affine>of() : bounds) {
      Affine rest =
          bound.substituted(v -> v == track ? Affine.of(requireNonNull(best)) : Affine.variable(v));
      add(LinearSets.atMostZero(rest, budget), rest);
    }
    return true;
  }
}
