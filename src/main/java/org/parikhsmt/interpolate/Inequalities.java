package org.parikhsmt.interpolate;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Halfspace;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.math.Integers;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;

/**
 * Comparisons as {@link Halfspace}s over one numbering of terms, and back. Each has one spelling,
 * so that equal literals are one term.
 */
final class Inequalities {
  final Leaves leaves = new Leaves();
  private final Exprs exprs;
  private final Budget budget;
  private final Map<Expr, Halfspace> meanings = new HashMap<>();

  Inequalities(Workshop shop) {
    exprs = shop.exprs;
    budget = shop.budget;
  }

  /** What a literal from {@link #literal} says; null for any other formula. */
  @Nullable Halfspace meaning(Expr literal) {
    return meanings.get(literal);
  }

  /**
   * Literals that hold in the model and imply the given ones. An equation becomes two bounds,
   * either of which may turn out not to be needed, and a disequality the one that the model
   * satisfies.
   */
  List<Expr> cube(List<Expr> literals, Valuation model) {
    Set<Expr> cube = new LinkedHashSet<>();
    Evaluator values = new Evaluator(model);
    for (Expr literal : literals) {
      Fact fact = Fact.of(literal);
      Expr atom = fact.formula();
      Op op = atom.op();
      if (atom.arity() != 2 || op == Op.APPLY || !atom.arg(0).sort().isNumeric()) {
        cube.add(literal);
        continue;
      }
      Affine gap = RealSum.of(atom.arg(0), atom.arg(1), leaves::variable, budget).numerator();
      Affine opposite = gap.times(ONE.negate());
      if (op != Op.EQ && op != Op.DISTINCT) {
        boolean below = (op == Op.LE || op == Op.LT) == fact.truth();
        cube.add(literal(below ? gap : opposite, (op == Op.LT || op == Op.GT) == fact.truth()));
      } else if ((op == Op.EQ) == fact.truth()) {
        cube.add(literal(gap, false));
        cube.add(literal(opposite, false));
      } else {
        cube.add(literal(values.holds(exprs.apply(Op.LT, atom.args())) ? gap : opposite, true));
      }
    }
    cube.remove(exprs.bool(true));
    return List.copyOf(cube);
  }

  boolean isWhole(LinearForm form) {
    return form.part(leaf -> leaves.get(leaf).isReal()).size() == 0;
  }

  /** The formula {@code excess <= 0}, or {@code excess < 0}. */
  Expr literal(Affine excess, boolean strict) {
    if (excess.form().size() == 0) {
      return exprs.bool(excess.constant().signum() < (strict ? 0 : 1));
    }
    Halfspace side = Halfspace.of(excess.primitive(budget), strict, Origin.NONE);
    if (isWhole(excess.form())) {
      BigInteger common = excess.form().gcd(budget);
      BigInteger constant = Integers.ceilDiv(excess.constant().add(strict ? ONE : ZERO), common);
      side =
          Halfspace.of(new Affine(excess.form().dividedBy(common), constant), false, Origin.NONE);
    }
    Expr literal = comparison(side.isStrict() ? Op.LT : Op.LE, side.excess());
    meanings.put(literal, side);
    return literal;
  }

  Expr negation(Expr literal) {
    Halfspace side = meaning(literal);
    return side == null
        ? exprs.not(literal)
        : literal(side.excess().times(ONE.negate()), !side.isStrict());
  }

  /** The literal that makes an equation together with this one; null if none can. */
  @Nullable Expr counterpart(Expr literal) {
    Halfspace side = meaning(literal);
    return side == null || side.isStrict()
        ? null
        : literal(side.excess().times(ONE.negate()), false);
  }

  /** Compares a sum with zero, by terms without negative coefficients on either side. */
  Expr comparison(Op relation, Affine excess) {
    LinearForm form = excess.form();
    LinearForm left = form.part(leaf -> form.coefficientOf(leaf).signum() > 0);
    LinearForm right = form.part(leaf -> form.coefficientOf(leaf).signum() < 0).negate();
    if (left.size() == 0 || right.size() == 0) {
      return Sums.comparison(relation, excess, leaves::get, exprs);
    }
    BigInteger constant = excess.constant();
    boolean strict = relation == Op.LE && constant.equals(ONE) && isWhole(form);
    return exprs.apply(
        strict ? Op.LT : relation,
        leaves.term(new Affine(left, strict ? ZERO : constant.max(ZERO)), exprs),
        leaves.term(new Affine(right, constant.negate().max(ZERO)), exprs));
  }
}
