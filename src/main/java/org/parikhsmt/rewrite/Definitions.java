package org.parikhsmt.rewrite;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.CYCLE_SEARCH;
import static org.parikhsmt.tuning.Parameter.EQUATION_TERMS;
import static org.parikhsmt.tuning.Parameter.WORD_BITS;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;

/** Chooses, among some facts, equations that define variables without a cycle. */
final class Definitions {
  /** The term that could stand in for each variable. */
  final Map<Expr, Expr> terms = new LinkedHashMap<>();

  /** The position of the fact that says just that. */
  final Map<Expr, Integer> sources = new HashMap<>();

  private final Workbench bench;
  private final StatedBounds bounds;
  private final Budget budget;
  private final Leaves leaves = new Leaves();

  /** Every subterm of a definition. */
  private final Set<Expr> mentioned = new HashSet<>();

  /** Says which of the open variables the facts that are read may define. */
  Predicate<Expr> eligible = variable -> true;

  Definitions(Workbench bench, StatedBounds bounds, Budget budget) {
    this.bench = bench;
    this.bounds = bounds;
    this.budget = budget;
  }

  void read(Fact fact, int position) {
    Expr formula = fact.formula();
    if (formula.op() == Op.VARIABLE) {
      define(formula, bench.exprs.bool(fact.truth()), position);
    } else if (fact.isEquation()) {
      solve(leaves.difference(formula.arg(0), formula.arg(1), budget), position);
    } else if (formula.op() == Op.EQ && fact.truth() && formula.arg(0).sort().isNumeric()) {
      solveForReal(
          RealSum.of(formula.arg(0), formula.arg(1), leaves::variable, budget).numerator(),
          position);
    } else if (formula.op() == Op.EQ
        && fact.truth()
        && !define(formula.arg(0), formula.arg(1), position)) {
      define(formula.arg(1), formula.arg(0), position);
    }
  }

  private boolean isOpen(Expr e) {
    return bench.isOpen(e) && !terms.containsKey(e) && eligible.test(e);
  }

  /** Solves an equation for the variable with the widest range. */
  private void solve(Affine zero, int position) {
    LinearForm form = zero.form();
    int best = -1;
    int bestBits = -1;
    int wide = 0;
    for (int i = 0; i < form.size(); i++) {
      Expr variable = leaves.get(form.variableAt(i));
      wide += bounds.isBit(variable) ? 0 : 1;
      BigInteger width = bounds.of(variable).width();
      int bits = width == null ? Integer.MAX_VALUE : width.bitLength();
      boolean better = bits > bestBits || (bits == bestBits && !mentioned.contains(variable));
      if (better
          && isOpen(variable)
          && form.coefficientAt(i).abs().equals(ONE)
          && (!bounds.isBit(variable) || form.size() <= 2)) {
        best = form.variableAt(i);
        bestBits = bits;
      }
    }
    int longest =
        Math.max(bench.tuning.get(EQUATION_TERMS), wide == 1 ? bench.tuning.get(WORD_BITS) + 1 : 0);
    if (best >= 0 && form.size() <= longest) {
      define(
          leaves.get(best),
          leaves.term(requireNonNull(zero.solvedFor(best)), bench.exprs),
          position);
    }
  }

  /** Any coefficient will do, but 1 or -1 brings no fraction. */
  private void solveForReal(Affine zero, int position) {
    LinearForm form = zero.form();
    int best = -1;
    int bestScore = -1;
    for (int i = 0; i < form.size() && form.size() <= bench.tuning.get(EQUATION_TERMS); i++) {
      Expr variable = leaves.get(form.variableAt(i));
      int score =
          (form.coefficientAt(i).abs().equals(ONE) ? 2 : 0)
              + (mentioned.contains(variable) ? 0 : 1);
      if (variable.isReal() && isOpen(variable) && score >= bestScore) {
        best = i;
        bestScore = score;
      }
    }
    if (best >= 0) {
      BigInteger factor = form.coefficientAt(best);
      Affine rest = zero.plus(factor.negate(), Affine.variable(form.variableAt(best)));
      RealSum value = new RealSum(rest.times(BigInteger.valueOf(-factor.signum())), factor.abs());
      define(leaves.get(form.variableAt(best)), value.term(leaves::get, bench.exprs), position);
    }
  }

  private boolean define(Expr variable, Expr term, int position) {
    if (!isOpen(variable)) {
      return false;
    }
    Walk.postOrder(
        term,
        e -> mentioned.contains(e) || bench.isFrozen(e),
        e -> {
          budget.spend(40);
          mentioned.add(e);
        });
    if (mentioned.contains(variable) && mayReach(term, variable)) {
      return false;
    }
    terms.put(variable, term);
    sources.put(variable, position);
    return true;
  }

  private boolean mayReach(Expr term, Expr variable) {
    Set<Expr> seen = new HashSet<>();
    Deque<Expr> open = new ArrayDeque<>(List.of(term));
    while (!open.isEmpty()) {
      Expr e = open.pop();
      budget.spend(60);
      if (e.equals(variable) || seen.size() + e.arity() > bench.tuning.get(CYCLE_SEARCH)) {
        return true;
      }
      if (seen.add(e)) {
        open.addAll(terms.containsKey(e) ? List.of(terms.get(e)) : e.args());
      }
    }
    return false;
  }
}
