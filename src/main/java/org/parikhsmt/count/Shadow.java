package org.parikhsmt.count;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;

/**
 * A case without its hidden variables: a formula whose solutions are the values of the others that
 * can be completed. It is a union of {@link Cube}s, each around a solution outside the earlier
 * ones. If its turn ends, it goes on later from those that it has.
 */
final class Shadow {
  private final Case whole;
  private final int firstHidden;
  private final Vocabulary vocabulary;
  private final Budget budget;
  private final Witnesses witnesses;
  private final Prover outside;
  private final List<Expr> cubes = new ArrayList<>();
  private @Nullable List<Expr> formulas;

  /** The variables from that number on are hidden. */
  Shadow(Case whole, int firstHidden, Vocabulary vocabulary, Budget budget) {
    this.whole = whole;
    this.firstHidden = firstHidden;
    this.vocabulary = vocabulary;
    this.budget = budget;
    witnesses = new Witnesses(vocabulary, budget);
    outside = new Prover(vocabulary.exprs);
    whole.formulas(vocabulary).forEach(formula -> outside.add(formula, false));
  }

  /** The formulas. Hidden variables are left in them only if the others decide their values. */
  List<Expr> formulas() {
    if (formulas == null && cubes.isEmpty() && isDecidedByShown()) {
      formulas = whole.formulas(vocabulary);
    }
    while (formulas == null) {
      Valuation model = witnesses.model(outside);
      if (model == null) {
        formulas = List.of(vocabulary.exprs.apply(Op.OR, cubes));
      } else {
        Expr cube = cubeAround(new Evaluator(model)).project(firstHidden, vocabulary);
        if (!new Evaluator(model).holds(cube)) {
          throw new IllegalStateException("a projection has lost its point");
        }
        cubes.add(cube);
        outside.add(vocabulary.exprs.not(cube), false);
      }
    }
    return formulas;
  }

  private boolean isDecidedByShown() {
    Exprs exprs = vocabulary.exprs;
    Map<Expr, Expr> twins = new HashMap<>();
    List<Expr> differences = new ArrayList<>();
    for (int v : whole.variables()) {
      if (v >= firstHidden) {
        Expr twin = exprs.variable("twin", Sort.INT);
        twins.put(vocabulary.leaf(v), twin);
        differences.add(exprs.not(exprs.apply(Op.EQ, vocabulary.leaf(v), twin)));
      }
    }
    if (twins.isEmpty()) {
      return true;
    }
    Expr once = exprs.apply(Op.AND, whole.formulas(vocabulary));
    Prover prover = new Prover(exprs);
    prover.add(
        exprs.apply(Op.AND, once, exprs.substitute(once, twins), exprs.apply(Op.OR, differences)),
        false);
    return witnesses.model(prover) == null;
  }

  /**
   * The atoms that make the case true in the model. An {@code ite} counts as one more hidden
   * variable.
   */
  private Cube cubeAround(Evaluator model) {
    Map<Integer, BigInteger> point = new HashMap<>();
    Cube cube = new Cube(point, budget);
    Set<Expr> seen = new HashSet<>();
    Deque<Expr> pending = new ArrayDeque<>(whole.formulas(vocabulary));
    Function<Expr, Affine> leaves =
        leaf -> {
          point.put(vocabulary.number(leaf), model.value(leaf));
          pending.add(leaf);
          return Affine.variable(vocabulary.number(leaf));
        };
    while (!pending.isEmpty()) {
      budget.spend(200);
      Expr e = pending.remove();
      if (!seen.add(e)) {
        continue;
      }
      if (e.op() == Op.ITE) {
        Expr branch = e.arg(model.holds(e.arg(0)) ? 1 : 2);
        pending.add(e.arg(0));
        if (e.sort() == Sort.BOOL) {
          pending.add(branch);
        } else {
          cube.requireZero(Sums.flatten(e, branch, leaves, budget));
        }
      } else if (e.op() == Op.LE || e.op() == Op.EQ) {
        Affine excess = Sums.flatten(e.arg(0), e.arg(1), leaves, budget);
        int sign = cube.valueOf(excess).signum();
        if (sign > 0) {
          cube.requireAtMostZero(Affine.of(ONE).minus(excess));
        } else if (e.op() == Op.LE || sign < 0) {
          cube.requireAtMostZero(e.op() == Op.LE ? excess : excess.plus(ONE));
        } else {
          cube.requireZero(excess);
        }
      } else {
        boolean truth = e.sort() == Sort.BOOL && model.holds(e);
        boolean oneSuffices = e.op() == (truth ? Op.OR : Op.AND);
        e.args().stream()
            .filter(arg -> !oneSuffices || model.holds(arg) == truth)
            .limit(oneSuffices ? 1 : e.arity())
            .forEach(pending::add);
      }
    }
    return cube;
  }
}
