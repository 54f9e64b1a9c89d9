package org.parikhsmt.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Connections;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.math.IntList;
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
    List<Expr> terms = new ArrayList<>(facts.size());
    for (Fact fact : facts) {
      terms.add(fact.formula());
    }
    Collection<IntList> members = Connections.groups(terms, budget);
    if (members.size() < 2) {
      return List.of();
    }
    List<Part> parts = new ArrayList<>();
    for (IntList own : members) {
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

  /** The positions in the problem of a core of this part. */
  BitSet positionsOf(Verdict.Unsat unsat) {
    BitSet used = new BitSet();
    for (int member : unsat.core()) {
      used.set(positions.get(member));
    }
    return used;
  }
}
