package org.parikhsmt.optimise.mip;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Range;

/** A row of a program in machine words: {@code lower <= sum <= upper}, both finite by the box. */
final class WordRow {
  /** No row's terms add up to more, so doubles hold its values exactly. */
  static final double LARGEST = 0x1p50;

  final int[] variables;
  final long[] coefficients;
  final long lower;
  final long upper;

  /** Its largest coefficient, by which the tableau divides it. */
  final double norm;

  private WordRow(int[] variables, long[] coefficients, long lower, long upper) {
    this.variables = variables;
    this.coefficients = coefficients;
    this.lower = lower;
    this.upper = upper;
    norm = (double) Arrays.stream(coefficients).map(Math::abs).max().orElse(1);
  }

  /** Null if its numbers are too large. */
  static @Nullable WordRow of(LinearForm form, Range sides, List<Range> box) {
    double size = 0;
    long[] coefficients = new long[form.size()];
    for (int i = 0; i < form.size(); i++) {
      Range range = box.get(form.variableAt(i));
      coefficients[i] = form.coefficientAt(i).longValue();
      size +=
          Math.abs(form.coefficientAt(i).doubleValue())
              * (1 + range.least().abs().max(range.greatest().abs()).doubleValue());
    }
    // One beyond the span stands for any side further out.
    Range reach = form.span(box::get).plus(new Range(ONE.negate(), ONE));
    Range range = sides.intersect(form.span(box::get));
    return size < LARGEST
        ? new WordRow(
            form.variables(),
            coefficients,
            reach.nearest(range.least()).longValue(),
            reach.nearest(range.greatest()).longValue())
        : null;
  }

  /**
   * Shrinks each coefficient of a one-sided row of which one step is more than it takes to satisfy
   * it.
   */
  static Constraint tightened(Constraint row, List<Range> box) {
    if (row.lower() != null && row.upper() != null) {
      return row;
    }
    LinearForm form = row.upper() != null ? row.form() : row.form().negate();
    BigInteger side = row.upper() != null ? row.upper() : requireNonNull(row.lower()).negate();
    BigInteger excess = form.span(box::get).greatest().subtract(side);
    LinearForm.Builder tighter = new LinearForm.Builder();
    for (int i = 0; i < form.size(); i++) {
      BigInteger coefficient = form.coefficientAt(i);
      tighter.add(
          form.variableAt(i),
          coefficient.abs().min(excess).multiply(BigInteger.valueOf(coefficient.signum())));
    }
    LinearForm result = tighter.build();
    return excess.signum() <= 0
        ? row
        : new Constraint(
            result, null, result.span(box::get).greatest().subtract(excess), Origin.NONE);
  }

  double valueAt(double[] point) {
    double sum = 0;
    for (int i = 0; i < variables.length; i++) {
      sum += (double) coefficients[i] * point[variables[i]];
    }
    return sum;
  }

  /** How far outside the row a point is, in units of its largest coefficient. */
  double violation(double[] point) {
    double value = valueAt(point);
    return Math.max((double) lower - value, value - (double) upper) / norm;
  }
}
