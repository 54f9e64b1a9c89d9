package org.parikhsmt.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/**
 * Splits the facts at their conjunctions, so that the other passes see each conjunct. That includes
 * a condition in the spelling of C, as in {@code (distinct (ite c 1 0) 0)}.
 */
public final class Conjuncts implements Pass {
  private final Workbench bench;

  public Conjuncts(Workbench bench) {
    this.bench = bench;
  }

  @Override
  public Goal apply(Goal goal, Budget budget) {
    Set<Fact> seen = new HashSet<>();
    List<Fact> facts = new ArrayList<>();
    for (Expr formula : goal.facts()) {
      Fact.of(formula).split(seen, facts, budget);
    }
    List<Expr> conjuncts = new ArrayList<>(facts.size());
    for (int i = 0; i < facts.size(); i++) {
      Fact condition = condition(facts.get(i));
      if (condition == null) {
        conjuncts.add(facts.get(i).term(bench.exprs));
      } else {
        condition.split(seen, facts, budget);
      }
    }
    return goal.withFacts(conjuncts);
  }

  /** Null unless the fact compares a number with a choice of two, and so says which is chosen. */
  private @Nullable Fact condition(Fact fact) {
    Expr e = fact.formula();
    for (int side = 0; side < 2 && e.arity() == 2; side++) {
      Expr choice = e.arg(side);
      if (choice.isChoiceOfNumbers() && e.arg(1 - side).isNumber()) {
        Expr then = bench.exprs.rebuild(e, arg -> arg.isNumber() ? arg : choice.arg(1));
        Expr otherwise = bench.exprs.rebuild(e, arg -> arg.isNumber() ? arg : choice.arg(2));
        if (then.arity() == 0 && !then.equals(otherwise)) {
          Fact holds = Fact.of(choice.arg(0));
          return fact.truth() == (then.op() == Op.TRUE) ? holds : holds.negated();
        }
      }
    }
    return null;
  }
}
