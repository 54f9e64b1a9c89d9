package org.parikhsmt.term;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Says which of some variables are free in a term. It remembers the answer for every subterm. */
public final class FreeVariables {
  private static final BitSet NONE = new BitSet();

  private final Predicate<Expr> tracked;
  private final List<Expr> variables = new ArrayList<>();
  private final Map<Expr, BitSet> free = new HashMap<>();

  public FreeVariables(Predicate<Expr> tracked) {
    this.tracked = tracked;
  }

  /** The variables of the quantifiers among these terms. */
  public static Set<Expr> boundIn(List<Expr> subterms) {
    Set<Expr> bound = new HashSet<>();
    for (Expr e : subterms) {
      if (e.isQuantifier()) {
        bound.addAll(e.boundVariables());
      }
    }
    return bound;
  }

  public boolean occurIn(Expr term) {
    return !set(term).isEmpty();
  }

  public boolean isFree(Expr variable, Expr term) {
    return set(term).intersects(set(variable));
  }

  /** Those that are free in the term, in the order in which they were first met. */
  public List<Expr> of(Expr term) {
    List<Expr> found = new ArrayList<>();
    BitSet own = set(term);
    for (int i = own.nextSetBit(0); i >= 0; i = own.nextSetBit(i + 1)) {
      found.add(variables.get(i));
    }
    return found;
  }

  private BitSet set(Expr term) {
    if (!free.containsKey(term)) {
      Walk.postOrder(term, free::containsKey, e -> free.put(e, compute(e)));
    }
    return requireNonNull(free.get(term));
  }

  /** Most terms share the set of an argument, so no stored set may be changed. */
  private BitSet compute(Expr e) {
    BitSet own = NONE;
    if (e.op() == Op.VARIABLE && tracked.test(e)) {
      own = new BitSet();
      own.set(variables.size());
      variables.add(e);
    }
    boolean copied = false;
    for (Expr arg : e.args) {
      BitSet more = set(arg);
      if (own.isEmpty()) {
        own = more;
      } else if (!more.isEmpty() && !more.equals(own)) {
        own = copied ? own : (BitSet) own.clone();
        copied = true;
        own.or(more);
      }
    }
    if (e.isQuantifier()) {
      own = (BitSet) own.clone();
      for (Expr variable : e.boundVariables()) {
        own.andNot(set(variable));
      }
    }
    return own;
  }
}
