package org.parikhsmt.count;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.parikhsmt.count.polytope.Facts;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.UnionFind;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;

/** Cuts a simplified case into cases that share no variable, whose counts therefore multiply. */
final class Factors {
  private static final int NO_VARIABLE = -1;

  private final List<Integer> variables;
  private final Budget budget;

  /** Over the positions in {@link #variables}. */
  private final UnionFind sets;

  private Factors(List<Integer> variables, Budget budget) {
    this.budget = budget;
    this.variables = variables;
    sets = new UnionFind(variables.size());
  }

  /** In the order of their first variables. */
  static List<Case> of(Case whole, Vocabulary vocabulary, Budget budget) {
    Factors forest = new Factors(whole.variables(), budget);
    budget.spend(100 * (whole.facts().terms() + whole.variables().size()));
    for (LinearForm form : whole.facts().ranges().keySet()) {
      for (int i = 1; i < form.size(); i++) {
        forest.sets.union(forest.position(form.variableAt(0)), forest.position(form.variableAt(i)));
      }
    }
    Map<Expr, Integer> members = new HashMap<>();
    for (Expr e : Walk.subterms(whole.open())) {
      budget.spend(100L + e.arity());
      int member = e.op() == Op.VARIABLE ? forest.position(vocabulary.number(e)) : NO_VARIABLE;
      for (Expr arg : e.args()) {
        member = forest.sets.union(member, requireNonNull(members.get(arg)));
      }
      members.put(e, member);
    }
    Map<Integer, Case> cases = new LinkedHashMap<>();
    for (int i = 0; i < whole.variables().size(); i++) {
      forest.caseOf(i, cases).variables().add(whole.variables().get(i));
    }
    whole
        .facts()
        .ranges()
        .forEach(
            (form, range) ->
                forest.caseOf(forest.position(form.variableAt(0)), cases).facts().add(form, range));
    for (Expr formula : whole.open()) {
      forest.caseOf(requireNonNull(members.get(formula)), cases).open().add(formula);
    }
    return List.copyOf(cases.values());
  }

  private Case caseOf(int position, Map<Integer, Case> cases) {
    return cases.computeIfAbsent(
        sets.find(position),
        r -> new Case(new ArrayList<>(), new Facts(budget), new LinkedHashSet<>()));
  }

  private int position(int variable) {
    return Collections.binarySearch(variables, variable);
  }
}
