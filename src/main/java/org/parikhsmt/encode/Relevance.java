package org.parikhsmt.encode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;

/**
 * Finds the terms that a model needs to make the goals true: one true disjunct of each disjunction,
 * one branch of each choice. The search gives a value to every term, but the refiners need only
 * correct these, and so spend no lemmas on the paths of a program that the model does not take
 * (Niemetz, Preiner and Biere 2014).
 */
public final class Relevance {
  /** A fact that matters only if all its triggers do. */
  private record Dependent(Expr fact, List<Expr> triggers) {}

  private final UndoLog log;
  private final List<Expr> roots = new ArrayList<>();
  private final Map<Expr, List<Dependent>> dependents = new HashMap<>();
  private final Set<Expr> needed = new HashSet<>();

  public Relevance(UndoLog log) {
    this.log = log;
  }

  /** Adds a fact or an assumption of a goal. */
  public void addRoot(Expr formula) {
    if (formula.contains(Trait.APPLICATION)) {
      log.add(roots, formula);
    }
  }

  /** Adds a lemma about some terms. */
  public void addDependent(Expr fact, List<Expr> triggers) {
    for (Expr trigger : triggers) {
      if (!dependents.containsKey(trigger)) {
        log.put(dependents, trigger, new ArrayList<>());
      }
      log.add(requireNonNull(dependents.get(trigger)), new Dependent(fact, triggers));
    }
  }

  /** Starts on a model, which is given by the formulas that hold in it. */
  public void update(Predicate<Expr> holds, Budget budget) {
    needed.clear();
    Deque<Expr> open = new ArrayDeque<>();
    // A root that fails is an assumption of an earlier check.
    roots.stream().filter(holds).forEach(open::add);
    for (Expr e = open.poll(); e != null; e = open.poll()) {
      budget.spend(100);
      if (!needed.add(e)) {
        continue;
      }
      if (e.contains(Trait.APPLICATION) || e.isOpaque()) {
        reasons(e, holds).forEach(open::push);
      }
      for (Dependent dependent : dependents.getOrDefault(e, List.of())) {
        if (needed.containsAll(dependent.triggers())) {
          open.add(dependent.fact());
        }
      }
    }
  }

  /** The arguments that give a term its value. */
  private List<Expr> reasons(Expr e, Predicate<Expr> holds) {
    if (e.op() == Op.ITE) {
      return List.of(e.arg(0), e.arg(holds.test(e.arg(0)) ? 1 : 2));
    }
    boolean connective = e.op() == Op.AND || e.op() == Op.OR || e.op() == Op.IMPLIES;
    Expr best = null;
    for (int i = 0; connective && i < e.arity(); i++) {
      Expr arg = e.arg(i);
      boolean decides = holds.test(arg) == (e.op() == Op.OR || (e.op() == Op.IMPLIES && i == 1));
      if (decides && (best == null || !arg.contains(Trait.APPLICATION) || needed.contains(arg))) {
        best = arg;
      }
    }
    return best == null ? e.args() : List.of(best);
  }

  /** The terms that the latest model needs. Below a term without applications, none is listed. */
  public Set<Expr> needed() {
    return Collections.unmodifiableSet(needed);
  }
}
