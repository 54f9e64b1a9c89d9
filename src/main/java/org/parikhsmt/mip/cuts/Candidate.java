package org.parikhsmt.mip.cuts;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;

/** A cut in floating point, over the scaled columns, and the way to its exact form. */
final class Candidate {
  /** The distance by which it cuts the point off. */
  final double efficacy;

  /** Gives null if the derivation needs a bound that is missing. */
  final Supplier<@Nullable Constraint> exact;

  final int[] columns;

  /** Of length 1. */
  final double[] normal;

  Candidate(
      int[] columns,
      double[] coefficients,
      double violation,
      Supplier<@Nullable Constraint> exact) {
    double squares = 0;
    for (double coefficient : coefficients) {
      squares += coefficient * coefficient;
    }
    double length = Math.max(Math.sqrt(squares), 1e-9 * Math.abs(violation));
    this.columns = columns;
    this.exact = exact;
    normal = coefficients;
    Arrays.setAll(normal, t -> normal[t] / length);
    efficacy = violation / length;
  }

  /** For a cut {@code form <= side}. */
  static Candidate of(Constraint cut, Site site) {
    LinearForm form = cut.form();
    double[] coefficients = new double[form.size()];
    double violation = -requireNonNull(cut.upper()).doubleValue();
    for (int t = 0; t < coefficients.length; t++) {
      double coefficient = form.coefficientAt(t).doubleValue();
      violation += coefficient * site.value[form.variableAt(t)];
      coefficients[t] = coefficient * site.lp.scale[form.variableAt(t)];
    }
    site.budget.spend(60 + 15L * form.size());
    return new Candidate(form.variables(), coefficients, violation, () -> cut);
  }

  double dot(double[] dense) {
    double sum = 0;
    for (int t = 0; t < columns.length; t++) {
      sum += normal[t] * dense[columns[t]];
    }
    return sum;
  }
}
