package org.parikhsmt.problem;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.parikhsmt.lower.SortCodes;
import org.parikhsmt.optimise.Objectives;
import org.parikhsmt.quantify.QuantifierElimination;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.rewrite.TermRanges;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Trait;

/**
 * Makes the lowered terms of a check fit for the optimiser, which needs the whole feasible set. So
 * quantifiers are eliminated, and bit-vectors become integers wherever an objective might be
 * unbounded, since only cells of arithmetic can show that.
 */
final class OptimiserTerms {
  final SortCodes codes;

  /** Whether the solver that the stack keeps has the right assertions. */
  final boolean fitsKeptSolver;

  private final Workshop shop;
  private final boolean wordsAsIntegers;

  /** The codes are those of the kept solver, and the formulas include the assumptions. */
  OptimiserTerms(
      Workshop shop, SortCodes kept, List<Expr> formulas, List<Objectives.Entry> objectives) {
    this.shop = shop;
    List<Expr> costs = objectives.stream().map(Objectives.Entry::term).toList();
    List<Expr> all = Stream.concat(formulas.stream(), costs.stream()).toList();
    Predicate<Trait> occurs = trait -> all.stream().anyMatch(e -> e.contains(trait));
    TermRanges ranges = TermRanges.under(List.of(), shop.exprs, shop.budget);
    wordsAsIntegers =
        occurs.test(Trait.WORD)
            && (occurs.test(Trait.QUANTIFIER)
                || occurs.test(Trait.REAL)
                || !costs.stream().allMatch(cost -> ranges.of(cost).isBounded()));
    codes = wordsAsIntegers ? new SortCodes(shop.exprs, shop.budget) : kept;
    fitsKeptSolver = !wordsAsIntegers && !occurs.test(Trait.QUANTIFIER);
  }

  Expr formula(Expr lowered) {
    return convert(lowered, codes::formula);
  }

  Expr term(Expr lowered) {
    return convert(lowered, codes::term);
  }

  /** Coded, a declared sort would pass for all integers, so there elimination comes first. */
  private Expr convert(Expr e, UnaryOperator<Expr> code) {
    return wordsAsIntegers && !e.contains(Trait.DECLARED_SORT)
        ? QuantifierElimination.of(shop, code.apply(e))
        : code.apply(QuantifierElimination.of(shop, e));
  }
}
