package org.parikhsmt.count.hilbert;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.parikhsmt.limit.Budget;

/**
 * Lifts a Hilbert basis to one more coordinate.
 *
 * <p>One vector reduces another if it is no larger on the coordinates done and lies between zero
 * and the other on the new one. Every irreducible vector is given, or is the sum of two irreducible
 * ones with opposite signs on the new coordinate. Such sums are formed in order of degree, the
 * total of the coordinates done, so a sum that no earlier vector reduces is irreducible for good.
 */
final class Completion {
  /** The coordinates done, then the new one. */
  private final int[] coordinates;

  private final int lifted;
  private final Budget budget;
  private final Side positive;
  private final Side negative;
  private final List<BigInteger[]> kept = new ArrayList<>();

  /** The degrees at which sums are still to be formed. */
  private final TreeSet<BigInteger> agenda = new TreeSet<>();

  private final long[] scratch;
  private long size;

  /** The vectors of one sign by degree, and all that can reduce such a vector. */
  private record Side(NavigableMap<BigInteger, List<Element>> byDegree, DominanceTree reducers) {}

  /** Coordinate 0 is the first one done, and sums in which it exceeds 1 are left out. */
  Completion(List<BigInteger[]> vectors, int[] done, int lifted, Budget budget) {
    coordinates = Arrays.copyOf(done, done.length + 1);
    coordinates[done.length] = lifted;
    this.lifted = lifted;
    this.budget = budget;
    positive = new Side(new TreeMap<>(), new DominanceTree(coordinates.length, budget));
    negative = new Side(new TreeMap<>(), new DominanceTree(coordinates.length, budget));
    scratch = new long[coordinates.length];
    vectors.forEach(this::add);
  }

  /** Forms the sums of the next degree; false if none were left. */
  boolean step() {
    BigInteger degree = agenda.pollFirst();
    if (degree != null) {
      formSums(degree);
    }
    return degree != null;
  }

  /** The irreducible vectors so far that are not negative on the new coordinate. */
  List<BigInteger[]> kept() {
    return kept;
  }

  private void add(BigInteger[] vector) {
    budget.spend(50L * vector.length);
    budget.require(++size * (200 + 60L * vector.length) + 120L * agenda.size());
    Element element = new Element(vector, coordinates);
    int sign = vector[lifted].signum();
    if (sign >= 0) {
      kept.add(vector);
      positive.reducers().add(element);
    }
    if (sign <= 0) {
      negative.reducers().add(element);
    }
    if (sign != 0) {
      file(element, sign > 0 ? positive : negative, sign > 0 ? negative : positive);
    }
  }

  private void file(Element element, Side own, Side opposite) {
    BigInteger degree = BigInteger.ZERO;
    for (int i = 0; i < coordinates.length - 1; i++) {
      degree = degree.add(element.vector[coordinates[i]]);
    }
    if (!own.byDegree().containsKey(degree)) {
      for (BigInteger other : opposite.byDegree().keySet()) {
        budget.spend(150);
        agenda.add(degree.add(other));
      }
    }
    own.byDegree().computeIfAbsent(degree, d -> new ArrayList<>()).add(element);
  }

  private void formSums(BigInteger degree) {
    // New vectors have this degree, so they do not touch the lists that are being read.
    boolean fewerUp = positive.byDegree().size() <= negative.byDegree().size();
    Side outer = fewerUp ? positive : negative;
    Side inner = fewerUp ? negative : positive;
    for (Map.Entry<BigInteger, List<Element>> entry :
        new TreeMap<>(outer.byDegree().headMap(degree)).entrySet()) {
      budget.spend(150);
      List<Element> partners = inner.byDegree().get(degree.subtract(entry.getKey()));
      if (partners != null) {
        for (Element a : entry.getValue()) {
          for (Element b : partners) {
            consider(fewerUp ? a : b, fewerUp ? b : a);
          }
        }
      }
    }
  }

  private void consider(Element up, Element down) {
    if (up.key[0] + down.key[0] > 1) {
      budget.spend(2);
      return;
    }
    budget.spend(10 + 2L * scratch.length);
    int last = scratch.length - 1;
    boolean capped = up.key[last] == Element.CAP || down.key[last] == Element.CAP;
    for (int i = 0; i < last; i++) {
      scratch[i] = up.key[i] + down.key[i];
      capped |= scratch[i] >= Element.CAP;
    }
    if (capped) {
      considerExactly(sum(up, down));
      return;
    }
    long value = up.key[last] - down.key[last];
    scratch[last] = Math.abs(value);
    if (!(value < 0 ? negative : positive).reducers().hasBelow(scratch, element -> true)) {
      add(sum(up, down));
    }
  }

  private void considerExactly(BigInteger[] sum) {
    budget.spend(100L * sum.length);
    Side side = sum[lifted].signum() < 0 ? negative : positive;
    if (!side.reducers().hasBelow(new Element(sum, coordinates).key, e -> isBelow(e.vector, sum))) {
      add(sum);
    }
  }

  private boolean isBelow(BigInteger[] a, BigInteger[] b) {
    budget.spend(20L * coordinates.length);
    return Arrays.stream(coordinates).allMatch(c -> a[c].abs().compareTo(b[c].abs()) <= 0);
  }

  private static BigInteger[] sum(Element a, Element b) {
    BigInteger[] sum = new BigInteger[a.vector.length];
    Arrays.setAll(sum, i -> a.vector[i].add(b.vector[i]));
    return sum;
  }
}
