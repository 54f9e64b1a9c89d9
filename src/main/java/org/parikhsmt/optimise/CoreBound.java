package org.parikhsmt.optimise;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.CORE_VALUES;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.math.Range;
import org.parikhsmt.rewrite.TermRanges;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;

/**
 * Bounds a sum from below by cores (OLL: Morgado, Dodaro and Marques-Silva 2014). It assumes that
 * each summand is least. If some of them cannot all be, their cheapest unit is certain, and the
 * number of those that pay beyond the first becomes a summand. At all times the cost is the bound
 * plus, for each wish, its weight times the amount by which it is missed.
 */
final class CoreBound {
  /** That a term, which cannot exceed {@code most}, be at most the limit; {@code met} says so. */
  private record Wish(Expr met, Expr term, BigInteger limit, BigInteger most) {}

  private final Exprs exprs;
  private final Gap gap;
  private final Subproblem problem;
  private final Map<Wish, BigInteger> weights = new LinkedHashMap<>();

  /** Wishes that wait for the next model, so that more cores are found among the simpler ones. */
  private final Map<Wish, BigInteger> waiting = new LinkedHashMap<>();

  private BigInteger bound = ZERO;

  /** Lighter wishes are not yet assumed. */
  private BigInteger threshold = ONE;

  private CoreBound(Subproblem shared) {
    problem = shared.on(shared.gap());
    exprs = shared.exprs();
    gap = shared.gap();
  }

  /** Null unless the cost is an integer and has several summands, each with few values. */
  static @Nullable CoreBound of(Subproblem problem, TermRanges ranges) {
    if (!problem.gap().cost.isInt()) {
      return null;
    }
    CoreBound cores = new CoreBound(problem);
    Leaves leaves = new Leaves();
    Affine sum = leaves.difference(problem.gap().cost, null, problem.budget());
    cores.bound = sum.constant();
    for (int i = 0; i < sum.form().size(); i++) {
      Expr leaf = leaves.get(sum.form().variableAt(i));
      if (!leaf.isChoiceOfNumbers()
          && !(ranges.of(leaf).isBounded()
              && ranges
                      .of(leaf)
                      .size()
                      .compareTo(BigInteger.valueOf(problem.budget().tuned(CORE_VALUES)))
                  <= 0)) {
        return null;
      }
      cores.addSummand(leaf, sum.form().coefficientAt(i), ranges.of(leaf));
    }

    cores.threshold = cores.weights.values().stream().reduce(ONE, BigInteger::max);
    return cores.weights.size() > 1 ? cores : null;
  }

  private void addSummand(Expr leaf, BigInteger factor, Range range) {
    if (leaf.isChoiceOfNumbers()) {
      BigInteger then = factor.multiply(leaf.arg(1).number());
      BigInteger otherwise = factor.multiply(leaf.arg(2).number());
      Expr met = then.compareTo(otherwise) < 0 ? leaf.arg(0) : exprs.not(leaf.arg(0));
      bound = bound.add(then.min(otherwise));
      add(weights, new Wish(met, missed(met), ZERO, ONE), then.subtract(otherwise).abs());
    } else {
      Range values = range.times(BigInteger.valueOf(factor.signum()));
      bound = bound.add(factor.abs().multiply(values.least()));
      add(
          weights,
          wish(
              factor.signum() > 0 ? leaf : exprs.apply(Op.NEG, leaf),
              values.least(),
              values.greatest()),
          factor.abs());
    }
  }

  private Expr missed(Expr met) {
    return exprs.apply(Op.ITE, met, exprs.number(0), exprs.number(1));
  }

  private Wish wish(Expr term, BigInteger limit, BigInteger most) {
    return new Wish(exprs.apply(Op.LE, term, exprs.number(limit)), term, limit, most);
  }

  private static void add(Map<Wish, BigInteger> wishes, Wish wish, BigInteger weight) {
    if (wish.limit().compareTo(wish.most()) < 0
        && wishes.merge(wish, weight, BigInteger::add).signum() == 0) {
      wishes.remove(wish);
    }
  }

  /** Goes on until the gap is closed or the prover gives up. The end of a turn loses nothing. */
  void resume() {
    for (raise(); !gap.isSettled(); raise()) {
      List<Wish> assumed =
          weights.keySet().stream()
              .filter(wish -> requireNonNull(weights.get(wish)).compareTo(threshold) >= 0)
              .toList();
      Verdict verdict = problem.check(assumed.stream().map(Wish::met).toList());
      if (verdict instanceof Verdict.Unsat unsat && unsat.assumptions().isEmpty()) {
        gap.exhaust("cores");
      } else if (verdict instanceof Verdict.Unsat unsat) {
        pay(unsat.assumptions().stream().map(assumed::get).toList());
      } else if (verdict instanceof Verdict.Sat sat) {
        gap.offer(sat.model(), "cores");
        threshold = waiting.isEmpty() ? threshold.shiftRight(1) : threshold;
        waiting.forEach((wish, weight) -> add(weights, wish, weight));
        waiting.clear();
      } else {
        return;
      }
    }
  }

  /** Whether another method has proved a better bound. */
  boolean isOutdone() {
    return gap.isAbove(Rational.of(bound));
  }

  private void raise() {
    gap.raise(Rational.of(bound), "cores");
  }

  private void pay(List<Wish> core) {
    problem.query().statistics().add("cores", 1);
    BigInteger weight = core.stream().map(weights::get).reduce(BigInteger::min).orElseThrow();
    bound = bound.add(weight);
    for (Wish wish : core) {
      add(weights, wish, weight.negate());
      add(waiting, wish(wish.term(), wish.limit().add(ONE), wish.most()), weight);
    }
    add(
        waiting,
        wish(
            exprs.apply(Op.ADD, core.stream().map(wish -> missed(wish.met())).toList()),
            ONE,
            BigInteger.valueOf(core.size())),
        weight);
  }
}
