package org.parikhsmt.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Walk;
import org.parikhsmt.tuning.SearchStyle;
import org.parikhsmt.tuning.Tuning;

/** What the passes of one {@link Rewriter} share. */
public final class Workbench {
  public final Exprs exprs;
  public final Tuning tuning;
  public final SearchStyle style;
  public final UndoLog log = new UndoLog();

  /** The subterms of earlier goals, but for those of {@link #pending}. */
  private final Set<Expr> frozen = new HashSet<>();

  /** Most scripts have one goal, so its terms are only walked when another comes. */
  private final List<Expr> pending = new ArrayList<>();

  public Workbench(Exprs exprs, Tuning tuning, SearchStyle style) {
    this.style = style;
    this.exprs = exprs;
    this.tuning = tuning;
  }

  /** Whether an earlier goal mentions the term. No pass may replace such a variable. */
  boolean isFrozen(Expr e) {
    return frozen.contains(e);
  }

  /** Whether the term is a variable that may be replaced. */
  boolean isOpen(Expr e) {
    return e.op() == Op.VARIABLE && !isFrozen(e);
  }

  /** Keeps later passes from replacing a variable. */
  public void freeze(Expr variable) {
    log.add(frozen, variable);
  }

  /** A new variable, which later goals find frozen. */
  public Expr fresh(String name, Sort sort) {
    Expr variable = exprs.variable(name, sort);
    pending.add(variable);
    return variable;
  }

  void begin(Goal goal, Budget budget) {
    freezePending(budget);
    pending.addAll(goal.facts());
    pending.addAll(goal.assumptions());
  }

  void push(Budget budget) {
    freezePending(budget);
    log.push();
  }

  void pop() {
    pending.clear();
    log.pop();
  }

  private void freezePending(Budget budget) {
    for (Expr root : pending) {
      Walk.postOrder(
          root,
          frozen::contains,
          e -> {
            budget.spend(40);
            log.add(frozen, e);
          });
    }
    pending.clear();
  }
}
