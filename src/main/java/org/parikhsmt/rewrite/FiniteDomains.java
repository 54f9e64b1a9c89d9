package org.parikhsmt.rewrite;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.DOMAIN_VALUES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.tuning.SearchStyle;

/**
 * For inputs that list a variable's values in a clause, {@code x = 1 or x = 4 or x = 9}: replaces
 * the variable by a choice among those numbers, which needs no arithmetic.
 */
public final class FiniteDomains implements Pass {
  /** What a clause of that shape says. */
  record Listing(Expr variable, NavigableSet<BigInteger> values) {
    /** Null for a formula of any other shape. */
    static @Nullable Listing of(Expr clause) {
      if (clause.op() != Op.OR) {
        return null;
      }
      Expr variable = null;
      NavigableSet<BigInteger> values = new TreeSet<>();
      for (Expr option : clause.args()) {
        if (option.op() != Op.EQ) {
          return null;
        }
        int number = option.arg(0).isNumber() ? 0 : 1;
        Expr subject = option.arg(1 - number);
        if (!option.arg(number).isNumber()
            || subject.op() != Op.VARIABLE
            || (variable != null && !variable.equals(subject))) {
          return null;
        }
        variable = subject;
        values.add(option.arg(number).number());
      }
      return new Listing(requireNonNull(variable), values);
    }
  }

  private final Workbench bench;
  private final Replacements replacements;

  public FiniteDomains(Workbench bench) {
    this.bench = bench;
    replacements = new Replacements(bench);
  }

  @Override
  public Goal apply(Goal goal, Budget budget) {
    if (!bench.style.uses(SearchStyle.Technique.BOOLEAN_VALUES)) {
      return goal;
    }
    List<Expr> rest = new ArrayList<>();
    for (Expr fact : goal.facts()) {
      budget.spend(20L * fact.arity());
      Listing listing = fact.arity() <= bench.tuning.get(DOMAIN_VALUES) ? Listing.of(fact) : null;
      if (listing != null
          && bench.isOpen(listing.variable())
          && !replacements.has(listing.variable())) {
        replacements.replaceByChoice(listing.variable(), listing.values());
      } else {
        rest.add(fact);
      }
    }
    return replacements.apply(goal.withFacts(rest), budget);
  }

  @Override
  public void extend(Valuation model, Evaluator evaluator) {
    replacements.extend(model, evaluator);
  }
}
