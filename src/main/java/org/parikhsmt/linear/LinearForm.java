package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Integers;
import org.parikhsmt.math.Range;

/** An immutable sum of variables with non-zero integer coefficients, sorted by variable. */
public final class LinearForm {
  public static final LinearForm EMPTY = new LinearForm(new int[0], new BigInteger[0]);

  private final int[] variables;
  private final BigInteger[] coefficients;

  private LinearForm(int[] variables, BigInteger[] coefficients) {
    this.variables = variables;
    this.coefficients = coefficients;
  }

  public static LinearForm variable(int variable) {
    return new LinearForm(new int[] {variable}, new BigInteger[] {ONE});
  }

  /** The form whose i-th variable has the i-th coefficient. */
  public static LinearForm dense(BigInteger... coefficients) {
    Builder builder = new Builder();
    for (int i = 0; i < coefficients.length; i++) {
      builder.add(i, coefficients[i]);
    }
    return builder.build();
  }

  public static LinearForm dense(long... coefficients) {
    return dense(
        Arrays.stream(coefficients).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new));
  }

  /** The number of terms. */
  public int size() {
    return variables.length;
  }

  public int variableAt(int term) {
    return variables[term];
  }

  public int[] variables() {
    return variables.clone();
  }

  public BigInteger coefficientAt(int term) {
    return coefficients[term];
  }

  /** The coefficient of a variable; zero if it does not occur. */
  public BigInteger coefficientOf(int variable) {
    int term = Arrays.binarySearch(variables, variable);
    return term < 0 ? ZERO : coefficients[term];
  }

  public BigInteger valueAt(BigInteger[] point) {
    return valueAt(variable -> point[variable]);
  }

  public BigInteger valueAt(IntFunction<BigInteger> point) {
    BigInteger sum = ZERO;
    for (int i = 0; i < variables.length; i++) {
      sum = sum.add(coefficients[i].multiply(point.apply(variables[i])));
    }
    return sum;
  }

  /** The values that it can take while each variable stays in its range. */
  public Range span(IntFunction<Range> ranges) {
    Range sum = Range.point(ZERO);
    for (int i = 0; i < size() && (sum.lower() != null || sum.upper() != null); i++) {
      sum = sum.plus(ranges.apply(variables[i]).times(coefficients[i]));
    }
    return sum;
  }

  /** The work, in the units of a budget, of one pass of arithmetic over the form. */
  public long cost() {
    long cost = 30;
    for (BigInteger coefficient : coefficients) {
      cost += Integers.cost(coefficient);
    }
    return cost;
  }

  /** The length of the longest coefficient. */
  public int bits() {
    int bits = 0;
    for (BigInteger coefficient : coefficients) {
      bits = Math.max(bits, coefficient.bitLength());
    }
    return bits;
  }

  /** The greatest common divisor of the coefficients; zero for the empty form. */
  public BigInteger gcd(Budget budget) {
    BigInteger gcd = ZERO;
    for (int i = 0; i < coefficients.length && !gcd.equals(ONE); i++) {
      gcd = Integers.gcd(gcd, coefficients[i], budget);
    }
    return gcd;
  }

  /** The gcd, with the sign of the first coefficient: dividing by it makes the form canonical. */
  public BigInteger content(Budget budget) {
    return size() > 0 && coefficients[0].signum() < 0 ? gcd(budget).negate() : gcd(budget);
  }

  public LinearForm times(BigInteger factor) {
    if (factor.signum() == 0 || size() == 0) {
      return EMPTY;
    }
    if (factor.equals(ONE)) {
      return this;
    }
    BigInteger[] scaled = new BigInteger[size()];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = coefficients[i].multiply(factor);
    }
    return new LinearForm(variables, scaled);
  }

  public LinearForm negate() {
    return times(ONE.negate());
  }

  /** The divisor must divide every coefficient. */
  public LinearForm dividedBy(BigInteger divisor) {
    if (divisor.equals(ONE)) {
      return this;
    }
    BigInteger[] scaled = new BigInteger[size()];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = Integers.floorDiv(coefficients[i], divisor);
    }
    return new LinearForm(variables, scaled);
  }

  /** This form plus a multiple of another. */
  public LinearForm plus(BigInteger factor, LinearForm other) {
    if (size() == 0 || other.size() == 0) {
      return size() == 0 ? other.times(factor) : this;
    }
    int[] merged = new int[size() + other.size()];
    BigInteger[] sums = new BigInteger[merged.length];
    int count = 0;
    for (int i = 0, j = 0; i < size() || j < other.size(); ) {
      int left = i < size() ? variables[i] : Integer.MAX_VALUE;
      int right = j < other.size() ? other.variables[j] : Integer.MAX_VALUE;
      BigInteger sum = left <= right ? coefficients[i++] : ZERO;
      if (right <= left) {
        sum = sum.add(factor.multiply(other.coefficients[j++]));
      }
      if (sum.signum() != 0) {
        merged[count] = Math.min(left, right);
        sums[count++] = sum;
      }
    }
    return new LinearForm(Arrays.copyOf(merged, count), Arrays.copyOf(sums, count));
  }

  /** The terms of some of the variables. */
  public LinearForm part(IntPredicate wanted) {
    return renamed(variable -> wanted.test(variable) ? variable : -1);
  }

  /** The same coefficients on other variables; a variable mapped below zero is dropped. */
  public LinearForm renamed(IntUnaryOperator image) {
    Builder builder = new Builder();
    for (int i = 0; i < size(); i++) {
      int variable = image.applyAsInt(variables[i]);
      if (variable >= 0) {
        builder.add(variable, coefficients[i]);
      }
    }
    return builder.build();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LinearForm form
        && Arrays.equals(variables, form.variables)
        && Arrays.equals(coefficients, form.coefficients);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int i = 0; i < variables.length; i++) {
      hash = (hash * 0x9E3779B1 + variables[i]) * 0x85EBCA6B + coefficients[i].hashCode();
    }
    return hash;
  }

  @Override
  public String toString() {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < size(); i++) {
      out.append(i == 0 ? "" : " + ").append(coefficients[i]).append("*x").append(variables[i]);
    }
    return size() == 0 ? "0" : out.toString();
  }

  /** Collects terms in any order, repeats included. */
  public static final class Builder {
    /** Variable in the high half, position in {@code values} in the low half. */
    private long[] keys = new long[4];

    private final List<BigInteger> values = new ArrayList<>();

    public void add(int variable, BigInteger coefficient) {
      int count = values.size();
      if (count == keys.length) {
        keys = Arrays.copyOf(keys, 2 * count);
      }
      keys[count] = ((long) variable << 32) | count;
      values.add(coefficient);
    }

    public void add(BigInteger factor, LinearForm form) {
      for (int i = 0; i < form.size(); i++) {
        add(form.variables[i], factor.multiply(form.coefficients[i]));
      }
    }

    public LinearForm build() {
      int total = values.size();
      Arrays.sort(keys, 0, total);
      int[] variables = new int[total];
      BigInteger[] coefficients = new BigInteger[total];
      int count = 0;
      for (int i = 0; i < total; ) {
        int variable = (int) (keys[i] >> 32);
        BigInteger sum = values.get((int) keys[i++]);
        while (i < total && keys[i] >> 32 == variable) {
          sum = sum.add(values.get((int) keys[i++]));
        }
        if (sum.signum() != 0) {
          variables[count] = variable;
          coefficients[count++] = sum;
        }
      }
      return count == total
          ? new LinearForm(variables, coefficients)
          : new LinearForm(Arrays.copyOf(variables, count), Arrays.copyOf(coefficients, count));
    }
  }
}
