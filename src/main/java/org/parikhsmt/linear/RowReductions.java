package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Workspace.Bound;

/** Presolve steps that look at rows. */
final class RowReductions {
  private RowReductions() {}

  /** Substitutes fixed variables, and drops each side that the bounds already imply. */
  static void simplify(Workspace space) {
    for (int index = 0; index < space.rowCount() && !space.isRefuted(); index++) {
      Constraint row = space.row(index);
      if (row != null) {
        substituteFixed(space, index, row);
        row = space.row(index);
      }
      if (row != null) {
        compareWithBounds(space, index, row);
      }
    }
  }

  private static void substituteFixed(Workspace space, int index, Constraint row) {
    LinearForm form = row.form();
    BigInteger constant = ZERO;
    Origin origin = row.origin();
    boolean any = false;
    for (int i = 0; i < form.size(); i++) {
      if (space.isFixed(form.variableAt(i))) {
        Constraint range = space.range(form.variableAt(i));
        constant = constant.add(form.coefficientAt(i).multiply(requireNonNull(range.lower())));
        origin = origin.minus(form.coefficientAt(i), range.origin());
        any = true;
      }
    }
    if (any) {
      space.replace(
          index,
          row.on(new Affine(form.renamed(v -> space.isFixed(v) ? -1 : v), constant), origin));
    }
  }

  private static void compareWithBounds(Workspace space, int index, Constraint row) {
    space.budget.spend(2 * row.form().cost());
    Bound least = extreme(space, row.form(), false);
    Bound most = extreme(space, row.form(), true);
    BigInteger lower = row.lower();
    BigInteger upper = row.upper();
    if (least != null && upper != null && least.value().compareTo(upper) > 0) {
      space.refute(row.origin().minus(ONE, least.origin()));
    } else if (most != null && lower != null && most.value().compareTo(lower) < 0) {
      space.refute(row.origin().minus(ONE, most.origin()));
    } else if (!row.isEquation()) {
      boolean dropLower = lower != null && least != null && least.value().compareTo(lower) >= 0;
      boolean dropUpper = upper != null && most != null && most.value().compareTo(upper) <= 0;
      if (dropLower || dropUpper) {
        space.replace(
            index,
            new Constraint(
                row.form(), dropLower ? null : lower, dropUpper ? null : upper, row.origin()));
      }
    }
  }

  private static @Nullable Bound extreme(Workspace space, LinearForm form, boolean greatest) {
    BigInteger sum = ZERO;
    Origin origin = Origin.NONE;
    for (int i = 0; i < form.size(); i++) {
      Bound bound = space.bound(form.variableAt(i), greatest == form.coefficientAt(i).signum() > 0);
      if (bound == null) {
        return null;
      }
      sum = sum.add(form.coefficientAt(i).multiply(bound.value()));
      origin = origin.plus(form.coefficientAt(i), bound.origin());
    }
    return new Bound(sum, origin);
  }

  /** Joins the rows that have the same form. */
  static void mergeParallel(Workspace space) {
    Map<LinearForm, Integer> first = new HashMap<>();
    for (int index = 0; index < space.rowCount() && !space.isRefuted(); index++) {
      Constraint row = space.row(index);
      if (row != null) {
        space.budget.spend(row.form().cost());
        Integer earlier = first.putIfAbsent(row.form(), index);
        if (earlier != null) {
          space.removeRow(index);
          space.replace(earlier, requireNonNull(space.row(earlier)).intersect(row));
        }
      }
    }
  }
}
