package org.parikhsmt.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.product.FactorRanges;
import org.parikhsmt.product.Hyperbolas;
import org.parikhsmt.rewrite.StatedBounds;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;

/**
 * A problem that has taken some consequences of its optional formulas as plain facts. Its cores are
 * larger, as they hold all of those.
 *
 * @param whole the assertions of the original problem
 * @param assertions the original formulas or their images, in their positions, then the facts
 * @param sources the positions of the formulas that the facts came from
 */
record Narrowed(Assertions whole, Assertions assertions, BitSet sources) {
  /** The images are those of the assertions and then of the assumptions. */
  static Narrowed of(Assertions whole, List<Expr> images, List<Expr> facts, BitSet sources) {
    Assertions own = new Assertions();
    for (int position = 0; position < images.size(); position++) {
      own.add(images.get(position), whole.isOptional(position));
    }
    facts.forEach(fact -> own.add(fact, false));
    return new Narrowed(whole, own, sources);
  }

  /**
   * Makes facts of the optional conjuncts about one variable, since only facts can give a variable
   * a small domain. Null if there is no such conjunct.
   */
  static @Nullable Narrowed byBounds(
      Assertions whole, List<Expr> assumptions, Exprs exprs, Budget budget) {
    List<Expr> formulas = whole.with(assumptions);
    List<Expr> bounds = new ArrayList<>();
    BitSet sources = new BitSet();
    for (int position = 0; position < formulas.size(); position++) {
      List<Fact> conjuncts = new ArrayList<>();
      if (whole.isOptional(position)) {
        Fact.of(formulas.get(position)).split(new HashSet<>(), conjuncts, budget);
      }
      for (Fact conjunct : conjuncts) {
        if (StatedBounds.isAboutOneVariable(conjunct)) {
          bounds.add(conjunct.term(exprs));
          sources.set(position);
        }
      }
    }
    return bounds.isEmpty() ? null : of(whole, formulas, bounds, sources);
  }

  /** Splits the factors of products as far as the formulas bound them. */
  static Narrowed byExpansion(
      Assertions whole, List<Expr> assumptions, Expansion.Depth depth, Exprs exprs, Budget budget) {
    Hyperbolas hyperbolas = new Hyperbolas(exprs, budget);
    List<Expr> formulas = hyperbolas.rewrite(whole.with(assumptions));
    FactorRanges ranges = new FactorRanges(formulas, List.of(), whole::isOptional, budget);
    BitSet sources = ranges.contradiction();
    List<Expr> facts = new ArrayList<>();
    if (sources == null) {
      Expansion expansion = new Expansion(exprs, ranges, depth, budget);
      formulas = formulas.stream().map(expansion::of).toList();
      facts.addAll(expansion.conditions());
      facts.addAll(expansion.implied());
      sources = expansion.sources();
    } else {
      formulas = Collections.nCopies(formulas.size(), exprs.bool(true));
      facts.add(exprs.bool(false));
    }
    sources.or(hyperbolas.sources);
    return of(whole, formulas, facts, sources);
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
