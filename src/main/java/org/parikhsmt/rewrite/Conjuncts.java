package org.parikhsmt.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.term.Expr;

/** Splits the facts at their conjunctions, so that the other passes see each conjunct. */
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
    for (Fact fact : facts) {
      conjuncts.add(fact.term(bench.exprs));
    }
    return goal.withFacts(conjuncts);
  }
}
