package org.parikhsmt.quantify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.parikhsmt.term.ArrayOp;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Walk;

/** Chooses the patterns of a quantified formula, whose matches make its instances. */
final class Triggers {
  private Triggers() {}

  /** Whether a term applies a function or reads an array. */
  static boolean isCall(Expr e) {
    return e.function() != null || e.builtin() == ArrayOp.SELECT;
  }

  /**
   * Lists of patterns, each of which has all the variables. They are the smallest calls that have
   * them all, if there are such. A variable that is in no call is a pattern of its own.
   */
  static Set<List<Expr>> of(Expr quantified) {
    List<Expr> variables = quantified.boundVariables();
    List<Expr> subterms = Walk.subterms(List.of(quantified.body()));
    FreeVariables own = new FreeVariables(variables::contains);
    FreeVariables inner = new FreeVariables(FreeVariables.boundIn(subterms)::contains);
    List<Expr> calls = new ArrayList<>();
    Set<Expr> aboveWhole = new HashSet<>();
    Set<List<Expr>> triggers = new LinkedHashSet<>();
    for (Expr e : subterms) {
      if (e.args().stream().anyMatch(aboveWhole::contains)) {
        aboveWhole.add(e);
      } else if (isCall(e) && own.occurIn(e) && !inner.occurIn(e)) {
        calls.add(e);
        if (own.of(e).size() == variables.size()) {
          aboveWhole.add(e);
          triggers.add(List.of(e));
        }
      }
    }
    if (triggers.isEmpty()) {
      calls.sort(Comparator.comparingInt(call -> -own.of(call).size()));
      calls.addAll(variables);
      Set<Expr> covered = new HashSet<>();
      triggers.add(calls.stream().filter(call -> covered.addAll(own.of(call))).toList());
    }
    return triggers;
  }
}
