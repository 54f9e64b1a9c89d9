package org.parikhsmt.quantify;

import static org.parikhsmt.tuning.Parameter.RESIDUE_CASES;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Trait;

/**
 * Finds the quantified subformulas that an automaton can replace by a short formula, so that
 * instantiation need not play them: those with at most one free variable, and {@link Coins}. A call
 * that the end of a turn has interrupted goes on where it was.
 */
final class Shortcuts {
  private final Workshop shop;
  private final Automata automata;
  private final Deque<Expr> open;
  private final Set<Expr> seen = new HashSet<>();
  private final Map<Expr, Expr> found = new HashMap<>();

  Shortcuts(Workshop shop, Automata automata, List<Expr> formulas) {
    this.shop = shop;
    this.automata = automata;
    open = new ArrayDeque<>(Workshop.outermost(formulas));
  }

  /** The replacements, outermost first: what is inside a replaced formula is not looked at. */
  Map<Expr, Expr> find() {
    while (!open.isEmpty()) {
      Expr quantified = open.element();
      if (!seen.contains(quantified)) {
        Expr formula = quantified.contains(Trait.REAL) ? null : shortcut(quantified);
        seen.add(quantified);
        if (formula != null) {
          found.put(quantified, formula);
        } else {
          open.addAll(Workshop.outermost(List.of(quantified.body())));
        }
      }
      open.remove();
    }
    return found;
  }

  private @Nullable Expr shortcut(Expr quantified) {
    Set<String> searches = shop.settings.searches();
    Coins coins = searches.contains("quotient") ? Coins.of(shop, quantified) : null;
    if (coins != null && coins.sums().modulus() <= shop.budget.tuned(RESIDUE_CASES)) {
      shop.counters.add("residue-tables", 1);
      return coins.formula(shop);
    } else if (!searches.contains("digits") || shop.free.of(quantified).size() > 1) {
      return null;
    }
    try {
      return Periods.formula(shop, automata, automata.of(quantified));
    } catch (LimitReached e) {
      if (e.limit() != LimitReached.Limit.MEMORY) {
        throw e;
      }
      return null;
    }
  }
}
