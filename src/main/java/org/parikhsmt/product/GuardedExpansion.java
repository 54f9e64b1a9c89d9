package org.parikhsmt.product;

import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;

/**
 * An {@link Expansion} in which each image follows from its own formula alone, as cores and
 * interpolants need: it holds whenever a factor is outside its range. Together, the images are
 * equivalent to the formulas.
 */
public final class GuardedExpansion {
  private final FactorRanges ranges;
  private final Expansion.Depth depth;
  private final Exprs exprs;
  private final Budget budget;

  private GuardedExpansion(List<Expr> formulas, Expansion.Depth depth, Exprs exprs, Budget budget) {
    this.depth = depth;
    this.exprs = exprs;
    this.budget = budget;
    // Only linear conjuncts may give ranges, since they are the ones that stay as they are.
    List<Expr> linear =
        conjuncts(formulas).stream().filter(e -> !e.contains(Trait.NON_LINEAR)).toList();
    ranges = new FactorRanges(linear, formulas, budget);
  }

  /** Repeats, since the images of one round may bound the factors of the next. */
  public static List<Expr> of(
      List<Expr> formulas, Expansion.Depth depth, Exprs exprs, Budget budget) {
    List<Expr> current = formulas;
    for (List<Expr> last = null; Expansion.anyProduct(current) && !current.equals(last); ) {
      last = current;
      current = last.stream().map(new GuardedExpansion(last, depth, exprs, budget)::image).toList();
    }
    return current;
  }

  private List<Expr> conjuncts(List<Expr> formulas) {
    return Fact.conjunctsOf(formulas, budget).stream().map(fact -> fact.term(exprs)).toList();
  }

  private Expr image(Expr formula) {
    return formula.contains(Trait.NON_LINEAR)
        ? exprs.apply(Op.AND, conjuncts(List.of(formula)).stream().map(this::guarded).toList())
        : formula;
  }

  /** The conjunct itself, unless its image is linear. */
  private Expr guarded(Expr conjunct) {
    if (!conjunct.contains(Trait.NON_LINEAR)) {
      return conjunct;
    } else if (ranges.contradiction() != null) {
      return exprs.bool(true);
    }
    Expansion expansion = new Expansion(exprs, ranges, depth, budget);
    Expr image = expansion.of(conjunct);
    List<Expr> needs = new ArrayList<>(expansion.conditions());
    needs.addAll(expansion.implied());
    Expr result = exprs.apply(Op.OR, exprs.not(exprs.apply(Op.AND, needs)), image);
    return result.contains(Trait.NON_LINEAR) ? conjunct : result;
  }
}
