package org.parikhsmt.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.parikhsmt.math.IntList;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Trait;

/** The assertions in force, by scope. */
final class Assertions {
  final List<Expr> formulas = new ArrayList<>();
  final BitSet tracked = new BitSet();

  /** Where each scope after the outermost starts. */
  final IntList starts = new IntList();

  // The positions of the formulas with each of these. Those past the end are stale.
  private final BitSet reals = new BitSet();
  private final BitSet arrays = new BitSet();
  private final BitSet words = new BitSet();
  private final BitSet products = new BitSet();

  void add(Expr formula, boolean track) {
    reals.set(formulas.size(), formula.contains(Trait.REAL));
    arrays.set(formulas.size(), formula.contains(Trait.ARRAY));
    words.set(formulas.size(), formula.contains(Trait.WORD));
    products.set(formulas.size(), formula.contains(Trait.NON_LINEAR));
    tracked.set(formulas.size(), track);
    formulas.add(formula);
  }

  void push() {
    starts.add(formulas.size());
  }

  void pop() {
    formulas.subList(starts.pop(), formulas.size()).clear();
  }

  /** A copy without scopes, for a search that ends with the check. */
  Assertions flat() {
    Assertions copy = new Assertions();
    for (int i = 0; i < formulas.size(); i++) {
      copy.add(formulas.get(i), tracked.get(i));
    }
    return copy;
  }

  boolean hasReals(List<Expr> assumptions) {
    return has(Trait.REAL, reals, assumptions);
  }

  boolean hasArrays(List<Expr> assumptions) {
    return has(Trait.ARRAY, arrays, assumptions);
  }

  boolean hasWords(List<Expr> assumptions) {
    return has(Trait.WORD, words, assumptions);
  }

  boolean hasProducts(List<Expr> assumptions) {
    return has(Trait.NON_LINEAR, products, assumptions);
  }

  private boolean has(Trait trait, BitSet positions, List<Expr> assumptions) {
    boolean any = !positions.isEmpty() && positions.nextSetBit(0) < formulas.size();
    for (Expr assumption : assumptions) {
      any |= assumption.contains(trait);
    }
    return any;
  }

  /** The assertions followed by the assumptions. */
  List<Expr> with(List<Expr> assumptions) {
    List<Expr> all = new ArrayList<>(formulas);
    all.addAll(assumptions);
    return all;
  }

  /**
   * The verdict for a refutation by these positions, where the assumptions follow the assertions.
   */
  Verdict.Unsat unsat(BitSet used) {
    List<Integer> core = new ArrayList<>();
    List<Integer> assumptions = new ArrayList<>();
    for (int i = used.nextSetBit(0); i >= 0; i = used.nextSetBit(i + 1)) {
      if (i >= formulas.size()) {
        assumptions.add(i - formulas.size());
      } else if (tracked.get(i)) {
        core.add(i);
      }
    }
    return new Verdict.Unsat(core, assumptions);
  }

  /** The verdict whose core is everything. */
  Verdict.Unsat refutedByAll(List<Expr> assumptions) {
    BitSet all = new BitSet();
    all.set(0, formulas.size() + assumptions.size());
    return unsat(all);
  }

  /** Whether a core has anything to choose from. */
  boolean hasOptional(List<Expr> assumptions) {
    return !assumptions.isEmpty() || !tracked.get(0, formulas.size()).isEmpty();
  }

  /** Whether the formula at a position, where the assumptions follow, may be left out of a core. */
  boolean isOptional(int position) {
    return position >= formulas.size() || tracked.get(position);
  }
}
