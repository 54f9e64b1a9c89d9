package org.parikhsmt.quantify;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.term.ArrayOp;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;

/**
 * Matches patterns against ground terms, of which two count as the same if a model gives them one
 * value. A read matches the reads and writes of any array of its sort, as they may share cells.
 */
final class Matches {
  /** Says that a pattern has to be like a term, or like any if that is null; a stack of those. */
  private record Goal(Expr pattern, @Nullable Expr term, @Nullable Goal rest) {}

  private final Workshop shop;
  private final Evaluator model;

  /** The calls of each function, the accesses to each sort of array, the symbols of each sort. */
  private final Map<List<Object>, List<Expr>> byHead = new HashMap<>();

  Matches(Workshop shop, Evaluator model, Iterable<Expr> ground) {
    this.shop = shop;
    this.model = model;
    for (Expr e : ground) {
      shop.budget.spend(100);
      if (Triggers.isCall(e) || e.builtin() == ArrayOp.STORE || e.op() == Op.VARIABLE) {
        byHead.computeIfAbsent(head(e), unused -> new ArrayList<>()).add(e);
      }
    }
  }

  private static List<Object> head(Expr e) {
    Expr function = e.function();
    return function != null
        ? List.of(function)
        : e.arity() > 0 ? List.of(ArrayOp.SELECT, e.arg(0).sort()) : List.of(e.sort());
  }

  /** Gives the consumer the terms for the variables in each match, until it returns false. */
  void each(List<Expr> trigger, List<Expr> variables, Predicate<List<Expr>> consumer) {
    Goal goals = null;
    for (int i = trigger.size() - 1; i >= 0; i--) {
      goals = new Goal(trigger.get(i), null, goals);
    }
    new Search(variables, consumer).meet(goals);
  }

  /** Each of its methods says whether to go on. */
  private final class Search {
    private final List<Expr> variables;
    private final Predicate<List<Expr>> consumer;
    private final FreeVariables open;
    private final Map<Expr, Expr> bound = new HashMap<>();

    Search(List<Expr> variables, Predicate<List<Expr>> consumer) {
      this.variables = variables;
      this.consumer = consumer;
      open = new FreeVariables(Set.copyOf(variables)::contains);
    }

    boolean meet(@Nullable Goal goal) {
      shop.budget.spend(200);
      if (goal == null) {
        return bound.size() < variables.size()
            || consumer.test(variables.stream().map(bound::get).toList());
      }
      Expr pattern = goal.pattern();
      Expr term = goal.term();
      List<Expr> missing = open.of(pattern).stream().filter(v -> !bound.containsKey(v)).toList();
      if (term != null && missing.isEmpty()) {
        return !isSame(shop.substitute(pattern, bound), term) || meet(goal.rest());
      } else if (term == null || Triggers.isCall(pattern)) {
        for (Expr other : byHead.getOrDefault(head(pattern), List.of())) {
          if (fits(other, term) && !meet(parts(pattern, other, goal.rest()))) {
            return false;
          }
        }
        return true;
      }
      Expr solution = missing.size() == 1 ? solve(pattern, missing.get(0), term) : null;
      if (solution == null) {
        return true;
      }
      bound.put(missing.get(0), solution);
      boolean more = meet(goal.rest());
      bound.remove(missing.get(0));
      return more;
    }

    private boolean fits(Expr call, @Nullable Expr term) {
      return term == null || isSame(call.builtin() == ArrayOp.STORE ? call.arg(2) : call, term);
    }

    private @Nullable Goal parts(Expr pattern, Expr call, @Nullable Goal rest) {
      Goal goals = pattern.arity() == 0 ? new Goal(pattern, call, rest) : rest;
      for (int i = pattern.operands().size() - 1; i >= 0; i--) {
        Expr operand = pattern.operands().get(i);
        if (i > 0 || pattern.builtin() != ArrayOp.SELECT || open.occurIn(operand)) {
          goals = new Goal(operand, call.operands().get(i), goals);
        }
      }
      return goals;
    }

    /** A sum is solved for its variable, rounding if need be. */
    private @Nullable Expr solve(Expr pattern, Expr variable, Expr term) {
      if (pattern.equals(variable) || !pattern.isInt() || !variable.isInt()) {
        return pattern.equals(variable) ? term : null;
      }
      Affine zero = shop.sum(shop.substitute(pattern, bound), term);
      int leaf = shop.leaves.number(variable);
      BigInteger factor = zero.form().coefficientOf(leaf);
      Affine others = zero.plus(factor.negate(), Affine.variable(leaf));
      Expr rest = shop.term(others.times(BigInteger.valueOf(-factor.signum())));
      if (factor.signum() == 0 || open.occurIn(rest)) {
        return null;
      }
      return factor.abs().equals(BigInteger.ONE)
          ? rest
          : shop.exprs.apply(Op.DIV, rest, shop.exprs.number(factor.abs()));
    }

    private boolean isSame(Expr a, Expr b) {
      return a.equals(b)
          || (!a.contains(Trait.QUANTIFIER) && model.evaluate(a).equals(model.evaluate(b)));
    }
  }
}
