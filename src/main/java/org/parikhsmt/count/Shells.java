package org.parikhsmt.count;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.count.polytope.Box;
import org.parikhsmt.count.polytope.Facts;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/**
 * Cuts a case into disjoint finite products, so that a listing reaches every solution of an
 * infinite set after finitely many others.
 *
 * <p>The constants without evident bounds are kept in a box whose sides have a power of two as
 * their length. When a box is used up, the solver looks for a solution outside it. If there is one,
 * the box grows to hold it, and the new shell is cut into slabs: the constants before some constant
 * are in the old box, and that one is below or above it.
 */
final class Shells extends Lookahead<CartesianProduct> {
  private final Case whole;
  private final Decomposition decomposition;

  /** The constants to keep in a box, each with the one bound that it may have. */
  private final Map<Integer, Range> loose;

  /** The solution for which the box last grew. */
  private final Map<Integer, BigInteger> witness = new HashMap<>();

  /** The binary logarithms of the old and the new box's side; 0 for no box. */
  private int inner;

  private int outer;
  private int nextSlab;
  private int slabs;

  private Shells(Case whole, Map<Integer, Range> loose, Decomposition decomposition) {
    this.whole = whole;
    this.loose = loose;
    this.decomposition = decomposition;
  }

  /** The variables below {@code constants} must decide the others. */
  static Iterator<CartesianProduct> of(Case whole, int constants, Decomposition decomposition) {
    Simplifier.Result simple =
        Simplifier.simplify(whole, decomposition.vocabulary, decomposition.budget).orElse(null);
    if (simple == null) {
      return Collections.emptyIterator();
    }
    Box bounds = new Box(simple.rest().facts(), decomposition.budget);
    Map<Integer, Range> loose = new LinkedHashMap<>();
    for (int v : simple.rest().variables()) {
      if (v < constants && !bounds.of(v).isBounded()) {
        loose.put(v, bounds.of(v));
      }
    }
    return loose.isEmpty()
        ? decomposition.factor(whole).stream().iterator()
        : new Shells(whole, loose, decomposition);
  }

  @Override
  @Nullable CartesianProduct find() {
    while (nextSlab < slabs || grow()) {
      Optional<CartesianProduct> slab =
          decomposition
              .factor(whole.and(slab(nextSlab++)))
              .filter(product -> decomposition.isSatisfiable(product, witness));
      if (slab.isPresent()) {
        return slab.get();
      }
    }
    return null;
  }

  /** False if no solution is left outside the box. */
  private boolean grow() {
    Set<Expr> open = new LinkedHashSet<>(whole.open());
    if (outer > 0) {
      open.add(outside(outer));
    }
    CartesianProduct rest =
        decomposition.factor(new Case(whole.variables(), whole.facts(), open)).orElse(null);
    if (rest == null || !decomposition.isSatisfiable(rest, Map.of())) {
      return false;
    }
    witness.putAll(rest.fixed());
    rest.parts().forEach(part -> witness.putAll(requireNonNull(part.witness)));
    inner = outer;
    loose.forEach(
        (v, range) -> {
          BigInteger value = requireNonNull(witness.get(v));
          int needed =
              range.equals(Range.ALL)
                  ? value.bitLength() + 1
                  : value
                      .subtract(range.lower() != null ? range.least() : range.greatest())
                      .abs()
                      .bitLength();
          outer = Math.max(outer, Math.max(1, needed));
        });
    nextSlab = 0;
    slabs = inner == 0 ? 1 : 2 * loose.size();
    return true;
  }

  private Expr outside(int bits) {
    Vocabulary vocabulary = decomposition.vocabulary;
    List<Expr> inside = new ArrayList<>();
    loose.forEach(
        (v, range) -> inside.add(vocabulary.within(LinearForm.variable(v), side(range, bits))));
    return vocabulary.exprs.not(vocabulary.exprs.apply(Op.AND, inside));
  }

  private Facts slab(int slab) {
    Facts facts = new Facts(decomposition.budget);
    int position = 0;
    for (Map.Entry<Integer, Range> constant : loose.entrySet()) {
      facts.bound(constant.getKey(), side(constant.getValue(), outer));
      if (inner > 0 && position <= slab / 2) {
        Range old = side(constant.getValue(), inner);
        Range off =
            slab % 2 == 0
                ? Range.atLeast(old.greatest().add(ONE))
                : Range.atMost(old.least().subtract(ONE));
        facts.bound(constant.getKey(), position < slab / 2 ? old : off);
      }
      position++;
    }
    return facts;
  }

  /** The {@code 2^bits} values next to the one bound, or around zero. */
  private static Range side(Range loose, int bits) {
    Range side = new Range(ZERO, ONE.shiftLeft(bits).subtract(ONE));
    if (loose.lower() != null) {
      return side.minus(loose.least().negate());
    }
    return side.minus(
        loose.upper() != null
            ? side.greatest().subtract(loose.greatest())
            : ONE.shiftLeft(bits - 1));
  }
}
