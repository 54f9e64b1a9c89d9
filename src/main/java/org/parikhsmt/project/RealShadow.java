package org.parikhsmt.project;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.PROJECTION_PAIRS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Halfspace;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.RealOp;

/**
 * The first half of a projection with reals. It eliminates the hidden reals around a point, and
 * rounds the shown ones where they bound a hidden integer. What then has a hidden variable is over
 * integers alone, for a {@link Cube}.
 */
final class RealShadow {
  /** The constraints over integers, and the formulas over shown terms, that are left. */
  final List<Constraint> constraints = new ArrayList<>();

  final List<Expr> literals = new ArrayList<>();

  private final Exprs exprs;
  private final Budget budget;
  private final List<Expr> leaves;
  private final BitSet hidden;
  private final Evaluator model;
  private final Set<Halfspace> sides = new LinkedHashSet<>();

  /** The terms that round the shown reals are appended to the leaves. */
  RealShadow(
      List<Halfspace> mixed,
      List<Expr> leaves,
      BitSet hidden,
      Evaluator model,
      Exprs exprs,
      Budget budget) {
    this.exprs = exprs;
    this.budget = budget;
    this.leaves = leaves;
    this.hidden = hidden;
    this.model = model;
    mixed.forEach(side -> require(side.excess(), side.isStrict()));
    for (int v = easiest(); v >= 0; v = easiest()) {
      eliminate(v);
    }
    for (Halfspace side : List.copyOf(sides)) {
      if (sides.remove(side)) {
        show(side);
      }
    }
  }

  private void require(Affine excess, boolean strict) {
    budget.spend(200 + 6 * excess.form().cost());
    Halfspace side = Halfspace.of(excess.primitive(budget), strict, Origin.NONE);
    if (side.form().part(v -> leaves.get(v).isReal()).size() > 0) {
      sides.add(side);
    } else {
      constraints.add(side.overIntegers());
    }
  }

  private static Halfspace opposite(Halfspace side) {
    return Halfspace.of(side.excess().times(ONE.negate()), false, Origin.NONE);
  }

  private boolean isEquation(Halfspace side) {
    return !side.isStrict() && sides.contains(opposite(side));
  }

  /**
   * The hidden real of an equation, or else the one with the fewest pairs of bounds; -1 if none is
   * left.
   */
  private int easiest() {
    Map<Integer, long[]> bounds = new TreeMap<>();
    for (Halfspace side : sides) {
      budget.spend(100 + 2 * side.form().cost());
      LinearForm own = side.form().part(v -> hidden.get(v) && leaves.get(v).isReal());
      if (own.size() > 0 && isEquation(side)) {
        return own.variableAt(0);
      }
      for (int i = 0; i < own.size(); i++) {
        bounds
            .computeIfAbsent(own.variableAt(i), v -> new long[2])[
            own.coefficientAt(i).signum() > 0 ? 1 : 0]++;
      }
    }
    return bounds.entrySet().stream()
        .min(Comparator.comparingLong(entry -> entry.getValue()[0] * entry.getValue()[1]))
        .map(Map.Entry::getKey)
        .orElse(-1);
  }

  /**
   * Pairs each lower bound with each upper one if they are few (Fourier and Motzkin). Otherwise
   * only the lower bound that is greatest at the point counts (Loos and Weispfenning 1993).
   */
  private void eliminate(int v) {
    List<Halfspace> lower =
        sides.stream().filter(side -> side.form().coefficientOf(v).signum() < 0).toList();
    List<Halfspace> upper =
        sides.stream().filter(side -> side.form().coefficientOf(v).signum() > 0).toList();
    Halfspace tightest = lower.stream().filter(this::isEquation).findFirst().orElse(null);
    boolean equation = tightest != null;
    lower.forEach(sides::remove);
    upper.forEach(sides::remove);
    if (tightest == null && (long) lower.size() * upper.size() > budget.tuned(PROJECTION_PAIRS)) {
      tightest =
          Collections.max(
              lower,
              Comparator.<Halfspace, Rational>comparing(
                      side -> valueOf(side.excess()).times(Rational.of(ONE, weight(side, v))))
                  .thenComparing(Halfspace::isStrict));
    }
    for (Halfspace low : tightest == null ? lower : List.of(tightest)) {
      for (Halfspace high : upper) {
        require(
            low.excess().times(weight(high, v)).plus(weight(low, v), high.excess()),
            low.isStrict() || high.isStrict());
      }
    }
    for (int i = 0; tightest != null && i < lower.size(); i++) {
      Halfspace other = lower.get(i);
      require(
          other
              .excess()
              .times(weight(tightest, v))
              .plus(weight(other, v).negate(), tightest.excess()),
          other.isStrict() && (equation || !tightest.isStrict()));
    }
  }

  private static BigInteger weight(Halfspace side, int v) {
    return side.form().coefficientOf(v).abs();
  }

  private Rational valueOf(Affine term) {
    Rational sum = Rational.of(term.constant());
    for (int i = 0; i < term.form().size(); i++) {
      Rational value = (Rational) model.evaluate(leaves.get(term.form().variableAt(i)));
      sum = sum.plus(value.times(Rational.of(term.form().coefficientAt(i))));
    }
    return sum;
  }

  /** With an integer h and a real r, {@code h + r <= 0} says that {@code h <= floor(-r)}. */
  private void show(Halfspace side) {
    Affine excess = side.excess();
    if (side.form().part(hidden::get).size() == 0) {
      Op relation = side.isStrict() ? Op.LT : sides.remove(opposite(side)) ? Op.EQ : Op.LE;
      literals.add(Sums.comparison(relation, excess, leaves::get, exprs));
      return;
    }
    Affine real = new Affine(side.form().part(v -> leaves.get(v).isReal()), ZERO);
    Affine rounded =
        side.isStrict()
            ? floor(real).plus(ONE)
            : floor(real.times(ONE.negate())).times(ONE.negate());
    constraints.add(
        Halfspace.of(excess.minus(real).plus(ONE, rounded), false, Origin.NONE).overIntegers());
  }

  private Affine floor(Affine real) {
    Expr floor = exprs.apply(RealOp.TO_INT, List.of(), Sums.term(real, leaves::get, exprs));
    if (!leaves.contains(floor)) {
      leaves.add(floor);
    }
    return Affine.variable(leaves.indexOf(floor));
  }
}
