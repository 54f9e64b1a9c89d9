package org.parikhsmt.solve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.UnionFind;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/**
 * Conjuncts of a problem that share no variable with its other conjuncts.
 *
 * @param assertions the conjuncts, tracked where their assertion is tracked or an assumption
 * @param positions for each, the position of its formula in the problem
 */
record Part(Assertions assertions, IntList positions) {
  /** The parts of the assertions followed by the assumptions; none if there is only one. */
  static List<Part> of(Assertions whole, List<Expr> formulas, Exprs exprs, Budget budget) {
    Set<Fact> seen = new HashSet<>();
    List<Fact> facts = new ArrayList<>();
    IntList sources = new IntList();
    for (int position = 0; position < formulas.size(); position++) {
      Fact.of(formulas.get(position)).split(seen, facts, budget);
      while (sources.size() < facts.size()) {
        sources.add(position);
      }
    }
    UnionFind sets = connect(facts, budget);
    Map<Integer, IntList> members = new LinkedHashMap<>();
    for (int i = 0; i < facts.size(); i++) {
      members.computeIfAbsent(sets.find(i), root -> new IntList()).add(i);
    }
    if (members.size() < 2) {
      return List.of();
    }
    List<Part> parts = new ArrayList<>();
    for (IntList own : members.values()) {
      Part part = new Part(new Assertions(), new IntList());
      List<Expr> conjuncts = new ArrayList<>();
      for (int i = 0; i < own.size(); i++) {
        int position = sources.get(own.get(i));
        conjuncts.add(facts.get(own.get(i)).term(exprs));
        if (i + 1 == own.size() || sources.get(own.get(i + 1)) != position) {
          part.assertions.add(exprs.apply(Op.AND, conjuncts), whole.isOptional(position));
          part.positions.add(position);
          conjuncts.clear();
        }
      }
      parts.add(part);
    }
    return parts;
  }

  /** Joins the facts that share a subterm or a function. */
  private static UnionFind connect(List<Fact> facts, Budget budget) {
    UnionFind sets = new UnionFind(facts.size());
    Map<Expr, Integer> owners = new HashMap<>();
    Deque<Expr> open = new ArrayDeque<>();

    for (int i = 0; i < facts.size(); i++) {
      Integer self = i;
      for (Expr e = facts.get(i).formula(); e != null; e = open.poll()) {
        budget.spend(40);
        Integer owner =
            e.arity() == 0 && e.op() != Op.VARIABLE && e.op() != Op.FUNCTION
                ? self
                : owners.putIfAbsent(e, self);
        if (owner != null) {
          sets.union(owner, i);
          continue;
        }
        Expr function = e.function();
        if (function != null) {
          open.push(function);
        }
        for (int k = 0; k < e.arity(); k++) {
          open.push(e.arg(k));
        }
      }
    }
    return sets;
  }

  /** The positions in the problem of a core of this part. */
  BitSet positionsOf(Verdict.Unsat unsat) {
    BitSet used = new BitSet();
    for (int member : unsat.core()) {
      used.set(positions.get(member));
    }
    return used;
  }
}
