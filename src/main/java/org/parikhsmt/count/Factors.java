package org.parikhsmt.count;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.parikhsmt.count.polytope.Facts;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;

/** Cuts a simplified case into cases that share no variable, whose counts therefore multiply. */
final class Factors {
  private static final int NO_VARIABLE = -1;

  private final List<Integer> variables;

  /** A union-find forest over the positions in {@link #variables}. */
  private final int[] parents;

  private Factors(List<Integer> variables) {
    this.variables = variables;
    parents = IntStream.range(0, variables.size()).toArray();
  }

  /** In the order of their first variables. */
  static List<Case> of(Case whole, Vocabulary vocabulary, Budget budget) {
    Factors forest = new Factors(whole.variables());
    budget.spend(100 * (whole.facts().terms() + whole.variables().size()));
    for (LinearForm form : whole.facts().ranges().keySet()) {
      for (int i = 1; i < form.size(); i++) {
        forest.join(forest.position(form.variableAt(0)), forest.position(form.variableAt(i)));
      }
    }
    Map<Expr, Integer> members = new HashMap<>();
    for (Expr e : Walk.subterms(whole.open())) {
      budget.spend(100L + e.arity());
      int member = e.op() == Op.VARIABLE ? forest.position(vocabulary.number(e)) : NO_VARIABLE;
      for (Expr arg : e.args()) {
        member = forest.join(member, requireNonNull(members.get(arg)));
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
        root(position), r -> new Case(new ArrayList<>(), new Facts(), new LinkedHashSet<>()));
  }

  private int position(int variable) {
    return Collections.binarySearch(variables, variable);
  }

  /** Returns a member of the joined set. */
  private int join(int a, int b) {
    if (a != NO_VARIABLE && b != NO_VARIABLE) {
      int root = root(a);
      parents[root(b)] = root;
    }
    return Math.max(a, b);
  }

  private int root(int position) {
    int at = position;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
