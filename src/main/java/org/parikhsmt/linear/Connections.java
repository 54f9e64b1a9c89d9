package org.parikhsmt.linear;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.UnionFind;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/** Finds the groups of terms that share no variable and no function with each other. */
public final class Connections {
  private Connections() {}

  /** The positions in each group, in the order of the terms. */
  public static Collection<IntList> groups(List<Expr> terms, Budget budget) {
    UnionFind sets = new UnionFind(terms.size());
    Map<Expr, Integer> owners = new HashMap<>();
    Deque<Expr> open = new ArrayDeque<>();
    for (int i = 0; i < terms.size(); i++) {
      Integer self = i;
      for (Expr e = terms.get(i); e != null; e = open.poll()) {
        budget.spend(40);
        Integer owner =
            e.arity() == 0 && e.op() != Op.VARIABLE && e.op() != Op.FUNCTION
                ? self
                : owners.putIfAbsent(e, self);
        if (owner != null) {
          sets.union(owner, i);
          continue;
        }
        Expr function = e.possibleFunction();
        if (function != null) {
          open.push(function);
        }
        for (int k = 0; k < e.arity(); k++) {
          open.push(e.arg(k));
        }
      }
    }
    Map<Integer, IntList> members = new LinkedHashMap<>();
    for (int i = 0; i < terms.size(); i++) {
      members.computeIfAbsent(sets.find(i), root -> new IntList()).add(i);
    }
    return members.values();
  }
}
