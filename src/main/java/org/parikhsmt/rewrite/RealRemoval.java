package org.parikhsmt.rewrite;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/**
 * Hides reals from the passes for integers. Each comparison of reals becomes a Boolean that no pass
 * replaces, and the {@linkplain #restoration last pass} puts an atom {@code sum <= number} in its
 * place. The sum has only variables: an {@code ite}, a {@code to_int} and any integer term in it
 * get a name. The goal must be free of functions.
 */
public final class RealRemoval implements Pass {
  private final Workbench bench;
  private final Exprs exprs;
  private final Leaves leaves = new Leaves();
  private final Map<Expr, Expr> images = new HashMap<>();
  private final Map<Expr, Expr> names = new HashMap<>();

  /** The Boolean that says that a sum is at most zero, and the other way round its atom. */
  private final Map<Affine, Expr> booleans = new HashMap<>();

  private final Map<Expr, Expr> atoms = new LinkedHashMap<>();

  /** The choices that have a name but no definition yet, and those that are part of another's. */
  private final Deque<Expr> undefined = new ArrayDeque<>();

  private final Set<Expr> merged = new HashSet<>();
  private final List<Expr> required = new ArrayList<>();

  public RealRemoval(Workbench bench) {
    this.bench = bench;
    exprs = bench.exprs;
  }

  @Override
  public Goal apply(Goal goal, Budget budget) {
    int known = leaves.count();
    bench.log.onPop(() -> leaves.truncate(known));
    Goal result =
        goal.map(
            formula -> {
              Walk.postOrder(
                  formula,
                  e -> !e.contains(Trait.REAL) || images.containsKey(e),
                  e -> bench.log.put(images, e, spell(exprs.rebuild(e, this::image), budget)));
              return image(formula);
            });
    while (!undefined.isEmpty()) {
      define(undefined.remove(), budget);
    }
    result.facts().addAll(required);
    required.clear();
    return result;
  }

  private Expr image(Expr e) {
    return images.getOrDefault(e, e);
  }

  /** For a term in which only arguments of sort Real still have reals. */
  private Expr spell(Expr e, Budget budget) {
    budget.spend(60 + 30L * e.arity());
    if (!e.contains(Trait.REAL)) {
      return e;
    } else if (e.isReal()) {
      return e.op() == Op.ABS
          ? exprs.apply(
              Op.ITE, atMost(e.arg(0), null, budget), exprs.apply(Op.NEG, e.arg(0)), e.arg(0))
          : e.op() == Op.ITE ? narrowed(e) : e;
    } else if (e.builtin() == RealOp.TO_INT) {
      return floor(e.arg(0), budget);
    }
    return switch (e.op()) {
      case LE -> atMost(e.arg(0), e.arg(1), budget);
      case GE -> atMost(e.arg(1), e.arg(0), budget);
      case LT -> exprs.not(atMost(e.arg(1), e.arg(0), budget));
      case GT -> exprs.not(atMost(e.arg(0), e.arg(1), budget));
      case EQ -> zero(sum(e.arg(0), e.arg(1), budget).numerator(), budget);
      case DISTINCT -> {
        List<Expr> pairs = new ArrayList<>();
        for (int i = 0; i < e.arity(); i++) {
          for (int j = 0; j < i; j++) {
            pairs.add(exprs.not(zero(sum(e.arg(j), e.arg(i), budget).numerator(), budget)));
          }
        }
        yield exprs.apply(Op.AND, pairs);
      }
      default -> throw e.op().unexpected();
    };
  }

  /** A choice between integers is left to the passes that know most about choices. */
  private Expr narrowed(Expr choice) {
    Expr then = integer(choice.arg(1));
    Expr otherwise = integer(choice.arg(2));
    return then == null || otherwise == null
        ? choice
        : RealOp.quotient(exprs.apply(Op.ITE, choice.arg(0), then, otherwise), ONE, exprs);
  }

  private @Nullable Expr integer(Expr e) {
    if (e.op() == Op.CONSTANT) {
      return ((Rational) e.value()).isWhole() ? exprs.number(e.value().code()) : null;
    }
    return e.isInt() ? e : e.builtin() == RealOp.TO_REAL ? e.arg(0) : null;
  }

  private RealSum sum(Expr left, @Nullable Expr right, Budget budget) {
    return RealSum.of(left, right, leaves::variable, budget);
  }

  private Expr atMost(Expr left, @Nullable Expr right, Budget budget) {
    return atMostZero(sum(left, right, budget).numerator(), budget);
  }

  private boolean isWhole(Affine sum) {
    return Arrays.stream(sum.form().variables()).noneMatch(leaf -> leaves.get(leaf).isReal());
  }

  private Expr zero(Affine sum, Budget budget) {
    return isWhole(sum)
        ? Sums.comparison(Op.EQ, sum, leaves::get, exprs)
        : exprs.apply(Op.AND, atMostZero(sum, budget), atMostZero(sum.times(ONE.negate()), budget));
  }

  private Expr atMostZero(Affine given, Budget budget) {
    if (isWhole(given)) {
      return Sums.comparison(Op.LE, given, leaves::get, exprs);
    }
    Affine sum = given.primitive(budget);
    Expr variable = booleans.get(sum);
    if (variable == null) {
      budget.spend(400 + 4 * sum.form().cost());
      variable = bench.fresh("atom", Sort.BOOL);
      bench.freeze(variable);
      bench.log.put(booleans, sum, variable);
      Expr named = Sums.term(new Affine(sum.form(), ZERO), leaf -> name(leaves.get(leaf)), exprs);
      bench.log.put(
          atoms, variable, exprs.apply(Op.LE, named, exprs.number(sum.constant().negate())));
    }
    return variable;
  }

  /**
   * An integer variable of an earlier goal may have been replaced, so it needs a name like any
   * term.
   */
  private Expr name(Expr leaf) {
    Expr name = leaf.op() == Op.VARIABLE && leaf.isReal() ? leaf : names.get(leaf);
    if (name == null) {
      name = bench.isOpen(leaf) ? leaf : bench.fresh("term", leaf.sort());
      bench.freeze(name);
      bench.log.put(names, leaf, name);
      if (leaf.isReal()) {
        undefined.add(leaf);
      } else if (!name.equals(leaf)) {
        required.add(exprs.apply(Op.EQ, name, leaf));
      }
    }
    return name;
  }

  /** One name serves a whole nest of choices. A choice is merged into at most one nest. */
  private void define(Expr root, Budget budget) {
    if (root.op() != Op.ITE) {
      throw root.op().unexpected();
    }
    record Branch(Expr path, Expr value) {}
    Deque<Branch> open = new ArrayDeque<>(List.of(new Branch(exprs.bool(true), root)));
    while (!open.isEmpty()) {
      Expr path = open.element().path();
      Expr value = open.pop().value();
      boolean nested =
          value.op() == Op.ITE
              && value.isReal()
              && !names.containsKey(value)
              && !merged.contains(value);
      if (nested || value.equals(root)) {
        bench.log.add(merged, value);
        open.push(new Branch(exprs.apply(Op.AND, path, exprs.not(value.arg(0))), value.arg(2)));
        open.push(new Branch(exprs.apply(Op.AND, path, value.arg(0)), value.arg(1)));
      } else {
        Affine gap = sum(root, value, budget).numerator();
        required.add(exprs.apply(Op.OR, exprs.not(path), atMostZero(gap, budget)));
        required.add(
            exprs.apply(Op.OR, exprs.not(path), atMostZero(gap.times(ONE.negate()), budget)));
      }
    }
  }

  private Expr floor(Expr real, Budget budget) {
    RealSum sum = sum(real, null, budget);
    if (isWhole(sum.numerator())) {
      return exprs.apply(
          Op.DIV, leaves.term(sum.numerator(), exprs), exprs.number(sum.denominator()));
    }
    Expr floor = bench.fresh("floor", Sort.INT);
    Affine rest = sum.numerator().plus(sum.denominator().negate(), leaves.variable(floor));
    required.add(atMostZero(rest.times(ONE.negate()), budget));
    required.add(exprs.not(atMostZero(rest.times(ONE.negate()).plus(sum.denominator()), budget)));
    return floor;
  }

  /** The pass that puts the atoms back. */
  public Pass restoration() {
    return new Pass() {
      private final Map<Expr, Expr> restored = new HashMap<>();

      @Override
      public Goal apply(Goal goal, Budget budget) {
        return goal.map(
            formula -> {
              Walk.postOrder(
                  formula,
                  restored::containsKey,
                  e -> {
                    budget.spend(60 + 30L * e.arity());
                    bench.log.put(restored, e, atoms.getOrDefault(e, exprs.rebuild(e, restored)));
                  });
              return requireNonNull(restored.get(formula));
            });
      }

      @Override
      public void extend(Valuation model, Evaluator evaluator) {
        atoms.forEach((variable, atom) -> model.values().put(variable, evaluator.value(atom)));
      }
    };
  }
}
