package org.parikhsmt.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.rewrite.StatedBounds;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;

/**
 * A problem whose tracked or assumed conjuncts about one variable have been made plain facts, since
 * only facts can give a variable a small domain. Its cores are larger, as they hold all of those.
 *
 * @param whole the assertions of the original problem
 * @param assertions the original formulas in their positions, then those conjuncts
 * @param sources the positions of the formulas that the conjuncts came from
 */
record HardBounds(Assertions whole, Assertions assertions, BitSet sources) {
  /** Null if there is no such conjunct. */
  static @Nullable HardBounds of(
      Assertions whole, List<Expr> assumptions, Exprs exprs, Budget budget) {
    List<Expr> formulas = whole.with(assumptions);
    HardBounds hard = new HardBounds(whole, new Assertions(), new BitSet());
    List<Expr> bounds = new ArrayList<>();
    for (int position = 0; position < formulas.size(); position++) {
      hard.assertions.add(formulas.get(position), whole.isOptional(position));
      List<Fact> conjuncts = new ArrayList<>();
      if (whole.isOptional(position)) {
        Fact.of(formulas.get(position)).split(new HashSet<>(), conjuncts, budget);
      }
      for (Fact conjunct : conjuncts) {
        if (StatedBounds.isAboutOneVariable(conjunct)) {
          bounds.add(conjunct.term(exprs));
          hard.sources.set(position);
        }
      }
    }
    bounds.forEach(bound -> hard.assertions.add(bound, false));
    return bounds.isEmpty() ? null : hard;
  }

  /** The verdict on the original problem. */
  CreditedVerdict widen(CreditedVerdict settled) {
    if (!(settled.verdict() instanceof Verdict.Unsat unsat)) {
      return settled;
    }
    BitSet used = (BitSet) sources.clone();
    unsat.core().forEach(used::set);
    return new CreditedVerdict(whole.unsat(used), settled.step());
  }
}
