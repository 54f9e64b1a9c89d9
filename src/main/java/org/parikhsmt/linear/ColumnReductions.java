package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Workspace.Bound;
import org.parikhsmt.math.IntList;

/** Presolve steps that look at the rows in which a variable occurs. */
final class ColumnReductions {
  private record Twin(int variable, boolean negated) {}

  private ColumnReductions() {}

  /** Replaces two variables that only occur as their sum or difference, such as x+ - x-, by one. */
  static void mergeParallel(Workspace space) {
    Map<LinearForm, Twin> first = new HashMap<>();
    BitSet touched = new BitSet();
    for (int v = 0; v < space.variables && !space.isRefuted(); v++) {
      int[] rows = space.rowsOf(v);
      if (rows.length == 0 || space.isFixed(v)) {
        continue;
      }
      LinearForm.Builder entries = new LinearForm.Builder();
      for (int index : rows) {
        entries.add(index, requireNonNull(space.row(index)).form().coefficientOf(v));
      }
      LinearForm column = entries.build();
      boolean negated = column.coefficientAt(0).signum() < 0;
      Twin twin = first.putIfAbsent(negated ? column.negate() : column, new Twin(v, negated));
      if (twin != null) {
        merge(space, twin.variable(), v, negated != twin.negated());
        Arrays.stream(rows).forEach(touched::set);
      }
    }
    for (int index = touched.nextSetBit(0); index >= 0; index = touched.nextSetBit(index + 1)) {
      Constraint row = requireNonNull(space.row(index));
      space.replace(index, row.withForm(row.form().renamed(v -> space.isRemoved(v) ? -1 : v)));
    }
  }

  private static void merge(Workspace space, int kept, int gone, boolean opposite) {
    Constraint keptRange = space.range(kept);
    Constraint goneRange = space.range(gone);
    BigInteger sign = opposite ? ONE.negate() : ONE;
    for (boolean upper : new boolean[] {false, true}) {
      Bound ours = space.bound(kept, upper);
      Bound theirs = space.bound(gone, upper != opposite);
      space.setBound(
          kept,
          upper,
          ours == null || theirs == null
              ? null
              : new Bound(
                  ours.value().add(sign.multiply(theirs.value())),
                  ours.origin().plus(sign, theirs.origin())));
    }
    space.remove(
        gone,
        point -> {
          BigInteger total = point[kept];
          point[kept] = keptRange.nearest(total.subtract(sign.multiply(goneRange.nearest(ZERO))));
          point[gone] = total.subtract(point[kept]).multiply(sign);
        });
  }

  /**
   * Moves a variable as far as it goes in a direction that no row opposes. If that is without end,
   * its rows can always be met, and go too.
   */
  static void removeUnopposed(Workspace space) {
    IntList open = new IntList();
    for (int v = 0; v < space.variables; v++) {
      open.add(v);
    }
    BitSet checked = new BitSet();
    for (int next = 0; next < open.size() && !space.isRefuted(); next++) {
      int v = open.get(next);
      checked.set(v);
      int[] rows = space.rowsOf(v);
      if (rows.length == 0 || space.isFixed(v)) {
        continue;
      }
      boolean mayRise = true;
      boolean mayFall = true;
      for (int index : rows) {
        Constraint row = requireNonNull(space.row(index));
        boolean positive = row.form().coefficientOf(v).signum() > 0;
        mayRise &= (positive ? row.upper() : row.lower()) == null;
        mayFall &= (positive ? row.lower() : row.upper()) == null;
      }
      if (mayRise || mayFall) {
        Bound end = space.bound(v, mayRise);
        if (end != null) {
          space.setBound(v, !mayRise, end);
        } else {
          reopen(space, rows, checked, open);
          removeWithRows(space, v, rows);
        }
      }
    }
  }

  /** Dropping rows may free their other variables, and so unravel a whole chain. */
  private static void reopen(Workspace space, int[] rows, BitSet checked, IntList open) {
    for (int index : rows) {
      LinearForm form = requireNonNull(space.row(index)).form();
      for (int i = 0; i < form.size(); i++) {
        if (checked.get(form.variableAt(i))) {
          checked.flip(form.variableAt(i));
          open.add(form.variableAt(i));
        }
      }
    }
  }

  /** Removes a variable and its rows, which some value of it can be trusted to meet together. */
  static void removeWithRows(Workspace space, int variable, int... rows) {
    Constraint range = space.range(variable);
    Budget budget = space.budget;
    List<Constraint> dropped = new ArrayList<>();
    for (int index : rows) {
      dropped.add(requireNonNull(space.row(index)));
      space.removeRow(index);
    }
    space.remove(
        variable,
        point -> {
          point[variable] = ZERO;
          Constraint allowed = range;
          for (Constraint row : dropped) {
            LinearForm term = range.form().times(row.form().coefficientOf(variable));
            allowed =
                allowed.intersect(
                    row.on(new Affine(term, row.form().valueAt(point)), Origin.NONE)
                        .normalised(budget));
          }
          point[variable] = allowed.nearest(ZERO);
        });
  }
}
