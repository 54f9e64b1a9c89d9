package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Integers;

/** A linear form plus a constant. */
public record Affine(LinearForm form, BigInteger constant) {
  public static Affine of(BigInteger constant) {
    return new Affine(LinearForm.EMPTY, constant);
  }

  public static Affine variable(int variable) {
    return new Affine(LinearForm.variable(variable), ZERO);
  }

  public Affine plus(BigInteger factor, Affine other) {
    return new Affine(form.plus(factor, other.form), constant.add(factor.multiply(other.constant)));
  }

  public Affine plus(BigInteger offset) {
    return new Affine(form, constant.add(offset));
  }

  public Affine minus(Affine other) {
    return plus(ONE.negate(), other);
  }

  public Affine times(BigInteger factor) {
    return new Affine(form.times(factor), constant.multiply(factor));
  }

  // Written out because the generated methods are slow in a cold JVM.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Affine that && constant.equals(that.constant) && form.equals(that.form);
  }

  @Override
  public int hashCode() {
    return 31 * form.hashCode() + constant.hashCode();
  }

  /**
   * The least positive multiple that has whole numbers. It has the same sign at every real point.
   */
  public Affine primitive(Budget budget) {
    BigInteger common = Integers.gcd(form.gcd(budget), constant, budget);
    return common.compareTo(ONE) <= 0
        ? this
        : new Affine(form.dividedBy(common), constant.divide(common));
  }

  public BigInteger valueAt(BigInteger[] point) {
    return form.valueAt(point).add(constant);
  }

  /** What a variable equals where this term is zero; null unless its coefficient is 1 or -1. */
  public @Nullable Affine solvedFor(int variable) {
    BigInteger sign = form.coefficientOf(variable);
    return sign.abs().equals(ONE) ? variable(variable).plus(sign.negate(), this) : null;
  }

  /** The same with a term in place of each variable. */
  public Affine substituted(IntFunction<Affine> values) {
    LinearForm.Builder sum = new LinearForm.Builder();
    BigInteger total = constant;
    for (int i = 0; i < form.size(); i++) {
      Affine value = values.apply(form.variableAt(i));
      sum.add(form.coefficientAt(i), value.form);
      total = total.add(form.coefficientAt(i).multiply(value.constant));
    }
    return new Affine(sum.build(), total);
  }
}
