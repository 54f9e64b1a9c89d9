package org.parikhsmt.rewrite;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.DOMAIN_VALUES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;

/**
 * For inputs that list a variable's values in a clause, {@code x = 1 or x = 4 or x = 9}: replaces
 * the variable by a choice among those numbers, which needs no arithmetic.
 */
public final class FiniteDomains implements Pass {
  private final Workbench bench;
  private final Replacements replacements;

  public FiniteDomains(Workbench bench) {
    this.bench = bench;
    replacements = new Replacements(bench);
  }

  @Override
  public Goal apply(Goal goal, Budget budget) {
    List<Expr> rest = new ArrayList<>();
    for (Expr fact : goal.facts()) {
      budget.spend(20L * fact.arity());
      if (fact.op() != Op.OR || fact.arity() > bench.tuning.get(DOMAIN_VALUES) || !replace(fact)) {
        rest.add(fact);
      }
    }
    return replacements.apply(goal.withFacts(rest), budget);
  }

  /** Whether the clause is a domain, and its variable has been replaced. */
  private boolean replace(Expr clause) {
    Expr variable = null;
    TreeSet<BigInteger> values = new TreeSet<>();
    for (Expr option : clause.args()) {
      if (option.op() != Op.EQ) {
        return false;
      }
      int number = option.arg(0).isNumber() ? 0 : 1;
      Expr subject = option.arg(1 - number);
      if (!option.arg(number).isNumber()
          || !bench.isOpen(subject)
          || replacements.has(subject)
          || (variable != null && !variable.equals(subject))) {
        return false;
      }
      variable = subject;
      values.add(option.arg(number).number());
    }
    replacements.replaceByChoice(requireNonNull(variable), values);
    return true;
  }

  @Override
  public void extend(Valuation model, Evaluator evaluator) {
    replacements.extend(model, evaluator);
  }
}
