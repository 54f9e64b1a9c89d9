package org.parikhsmt.mip.cuts;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.IntList;
import org.parikhsmt.mip.program.Implications;
import org.parikhsmt.mip.program.NodeBounds;

/**
 * Cuts from what probing has found: at most one literal of a clique holds, and a bound that a
 * literal implies holds in proportion to it.
 */
final class ImplicationCuts {
  private final Site site;
  private final Implications implications;

  /** For each literal, how many members of the current clique exclude it. */
  private final int[] excluders;

  private final Map<Integer, int[]> conflicts = new HashMap<>();

  ImplicationCuts(Site site, Implications implications) {
    this.site = site;
    this.implications = implications;
    excluders = new int[2 * site.lp.n];
  }

  void separate() {
    for (int literal = 0; literal < excluders.length; literal++) {
      if (site.bounds.isBinary(literal >> 1) && site.isFractional(literal >> 1)) {
        growClique(literal);
        impliedBounds(literal);
      }
    }
  }

  /** How far the point is from the bound that an end has now; for a literal, how true it is. */
  private double value(int end) {
    return Math.abs(site.value[end >> 1] - (double) site.bounds.bound(end));
  }

  /** The same as a term. */
  private Affine term(int end) {
    Affine distance = Affine.variable(end >> 1).plus(BigInteger.valueOf(-site.bounds.bound(end)));
    return (end & 1) == 0 ? distance : distance.times(ONE.negate());
  }

  /** Greedily, and with the literals that are false at the point only if it is violated by then. */
  private void growClique(int seed) {
    int[] candidates = excluded(seed);
    site.budget.spend(100 + 30L * candidates.length);
    IntList members = new IntList();
    double total = join(seed, members);
    for (int literal :
        Arrays.stream(candidates)
            .filter(literal -> value(literal) > 1e-6)
            .boxed()
            .sorted(Comparator.comparingDouble(literal -> -value(literal)))
            .toList()) {
      total += join(literal, members);
    }
    if (total > 1.01) {
      Arrays.stream(candidates).forEach(literal -> join(literal, members));
      Affine count = Affine.of(ONE.negate());
      for (int member : members.toArray()) {
        site.budget.spend(200 + 10L * members.size());
        count = count.plus(ONE, term(member));
      }
      offer(count);
    }
    for (int member : members.toArray()) {
      for (int other : excluded(member)) {
        excluders[other] = 0;
      }
    }
  }

  /** Adds a literal if all members exclude it, and gives its value then. */
  private double join(int literal, IntList members) {
    if (excluders[literal] != members.size()) {
      return 0;
    }
    site.budget.charge(6L * excluded(literal).length);
    for (int other : excluded(literal)) {
      excluders[other] += excluders[other] == members.size() ? 1 : 0;
    }
    members.add(literal);
    return value(literal);
  }

  /** The literals that cannot hold together with one. */
  private int[] excluded(int literal) {
    int[] ends = implications.ends(literal);
    return conflicts.computeIfAbsent(
        literal,
        unused ->
            IntStream.range(0, ends.length)
                .filter(i -> site.bounds.isBinary(ends[i] >> 1) && gain(literal, i) > 0)
                .map(i -> ends[i] ^ 1)
                .toArray());
  }

  /** By how much one of a literal's implications tightens the bound that the root has now. */
  private long gain(int literal, int index) {
    int end = implications.ends(literal)[index];
    return (implications.value(literal, index) - site.bounds.bound(end))
        * ((end & 1) == 0 ? 1 : -1);
  }

  private void impliedBounds(int literal) {
    int[] ends = implications.ends(literal);
    for (int i = 0; i < ends.length; i++) {
      long old = site.bounds.bound(ends[i]);
      long gain = gain(literal, i);
      if (!site.bounds.isBinary(ends[i] >> 1)
          && !NodeBounds.isMissing(old)
          && (double) gain * (value(literal) - 1e-3) > value(ends[i])) {
        offer(term(literal).times(BigInteger.valueOf(gain)).minus(term(ends[i])));
      }
    }
  }

  private void offer(Affine atMostZero) {
    site.offer(
        new Constraint(atMostZero.form(), null, atMostZero.constant().negate(), Origin.NONE));
  }
}
