package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Integers;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.RealOp;

/**
 * Flattens one nested sum. Each shared subterm is opened once: terms are taken latest first, so all
 * of a term's weight has arrived before it is passed on. Weights are integers over one denominator,
 * which grows when a fraction is met.
 */
final class Flattening {
  private final TreeMap<Expr, BigInteger> open =
      new TreeMap<>((a, b) -> Long.compare(a.id(), b.id()));
  private final Budget budget;
  private LinearForm.Builder form = new LinearForm.Builder();
  private BigInteger constant = ZERO;
  private BigInteger denominator = ONE;

  Flattening(Budget budget) {
    this.budget = budget;
  }

  /**
   * The difference {@code left - right}, where null is zero.
   *
   * @param known gives the value of a subterm, or null for a sum that is to be opened
   */
  RealSum of(Expr left, @Nullable Expr right, Function<Expr, @Nullable Affine> known) {
    open.put(left, ONE);
    if (right != null) {
      pass(right, ONE.negate());
    }
    while (!open.isEmpty()) {
      Map.Entry<Expr, BigInteger> entry = open.pollLastEntry();
      Expr e = entry.getKey();
      BigInteger weight = entry.getValue();
      budget.spend(Integers.cost(weight) + 50L * e.arity());
      Affine value = known.apply(e);
      if (value == null) {
        open(e, weight);
      } else {
        form.add(weight, value.form());
        constant = constant.add(weight.multiply(value.constant()));
      }
    }
    return new RealSum(new Affine(form.build(), constant), denominator);
  }

  private void open(Expr e, BigInteger weight) {
    if (e.isConstant()) {
      BigInteger part = times(weight, (Rational) e.value());
      constant = constant.add(part);
    } else if (e.op() == Op.MUL) {
      int factor = e.arg(0).isConstant() ? 0 : 1;
      pass(e.arg(1 - factor), times(weight, (Rational) e.arg(factor).value()));
    } else if (e.builtin() == RealOp.RATIO) {
      pass(e.arg(0), times(weight, ((Rational) e.arg(1).value()).inverse()));
    } else if (e.op() == Op.ADD
        || e.op() == Op.SUB
        || e.op() == Op.NEG
        || e.builtin() == RealOp.TO_REAL) {
      for (int i = 0; i < e.arity(); i++) {
        boolean subtracted = e.op() == Op.NEG || (e.op() == Op.SUB && i == 1);
        pass(e.arg(i), subtracted ? weight.negate() : weight);
      }
    } else {
      throw e.op().unexpected();
    }
  }

  private void pass(Expr e, BigInteger weight) {
    open.merge(e, weight, BigInteger::add);
  }

  /** The product, over the denominator as it is afterwards. */
  private BigInteger times(BigInteger weight, Rational factor) {
    if (factor.isWhole()) {
      return weight.multiply(factor.numerator());
    }
    Rational product = factor.times(Rational.of(weight));
    BigInteger growth = product.denominator();
    if (!product.isWhole()) {
      LinearForm before = form.build();
      budget.spend(before.cost() + 50L * open.size());
      form = new LinearForm.Builder();
      form.add(growth, before);
      open.replaceAll((term, old) -> old.multiply(growth));
      constant = constant.multiply(growth);
      denominator = denominator.multiply(growth);
    }
    return product.numerator();
  }
}
