package org.parikhsmt.linear;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.IntList;

/**
 * The system that presolve is working on. Constraints on one variable are kept as its bounds; the
 * others are rows, normalised, and null once removed. A variable's list of occurrences may also
 * name rows that it has left.
 */
final class Workspace {
  /** One side of a variable's range. */
  record Bound(BigInteger value, Origin origin) {}

  /** Gives a removed variable its value, from those of the variables that outlived it. */
  interface Restore {
    void apply(BigInteger[] point);
  }

  final Budget budget;
  final int variables;
  private final List<@Nullable Constraint> rows = new ArrayList<>();
  private final @Nullable Bound[] bounds;
  private final IntList[] occurrences;
  private final boolean[] removed;
  private final List<Restore> restores = new ArrayList<>();
  private @Nullable Origin refutation;
  private boolean changed = true;

  Workspace(LinearSystem system, Budget budget) {
    this.budget = budget;
    variables = system.variables();
    bounds = new Bound[2 * variables];
    removed = new boolean[variables];
    occurrences = new IntList[variables];
    for (int v = 0; v < variables; v++) {
      occurrences[v] = new IntList();
    }
    for (Constraint constraint : system.constraints()) {
      add(constraint);
    }
  }

  /** Whether anything has changed since the last call, short of a refutation. */
  boolean takeChanged() {
    boolean result = changed && refutation == null;
    changed = false;
    return result;
  }

  void refute(Origin origin) {
    if (refutation == null) {
      refutation = origin;
    }
  }

  boolean isRefuted() {
    return refutation != null;
  }

  int rowCount() {
    return rows.size();
  }

  @Nullable Constraint row(int index) {
    return rows.get(index);
  }

  @Nullable Bound bound(int variable, boolean upper) {
    return bounds[2 * variable + (upper ? 1 : 0)];
  }

  boolean isFixed(int variable) {
    Bound lower = bound(variable, false);
    Bound upper = bound(variable, true);
    return lower != null && upper != null && lower.value().equals(upper.value());
  }

  boolean isRemoved(int variable) {
    return removed[variable];
  }

  /** Both bounds of a variable as one constraint. */
  Constraint range(int variable) {
    Bound lower = bound(variable, false);
    Bound upper = bound(variable, true);
    return new Constraint(
        LinearForm.variable(variable),
        lower == null ? null : lower.value(),
        upper == null ? null : upper.value(),
        (lower == null ? Origin.NONE : lower.origin())
            .intersect(upper == null ? Origin.NONE : upper.origin()));
  }

  /** The numbers of the rows in which a variable occurs, ascending. */
  int[] rowsOf(int variable) {
    IntList list = occurrences[variable];
    int[] candidates = list.toArray();
    Arrays.sort(candidates);
    budget.spend(30 + 30L * candidates.length);
    list.clear();
    for (int index : candidates) {
      Constraint row = rows.get(index);
      if (row != null
          && (list.isEmpty() || list.last() != index)
          && row.form().coefficientOf(variable).signum() != 0) {
        list.add(index);
      }
    }
    return list.toArray();
  }

  void add(Constraint constraint) {
    rows.add(null);
    replace(rows.size() - 1, constraint);
    if (rows.get(rows.size() - 1) == null) {
      rows.remove(rows.size() - 1);
    }
  }

  void removeRow(int index) {
    rows.set(index, null);
    changed = true;
  }

  void replace(int index, Constraint given) {
    Constraint before = rows.get(index);
    removeRow(index);
    budget.spend(100 + given.form().cost());
    Constraint row = given.normalised(budget);
    LinearForm form = row.form();
    if (row.isContradiction()) {
      refute(row.origin());
    } else if (form.size() == 1) {
      tighten(form.variableAt(0), false, row.lower(), row.origin());
      tighten(form.variableAt(0), true, row.upper(), row.origin());
    } else if (form.size() > 1 && (row.lower() != null || row.upper() != null)) {
      rows.set(index, row);
      for (int i = 0; i < form.size(); i++) {
        if (before == null || before.form().coefficientOf(form.variableAt(i)).signum() == 0) {
          occurrences[form.variableAt(i)].add(index);
        }
      }
    }
  }

  void tighten(int variable, boolean upper, @Nullable BigInteger value, Origin origin) {
    int sign = upper ? 1 : -1;
    Bound same = bound(variable, upper);
    if (value == null || (same != null && sign * same.value().compareTo(value) <= 0)) {
      return;
    }
    Bound other = bound(variable, !upper);
    if (other != null && sign * other.value().compareTo(value) > 0) {
      refute(origin.intersect(other.origin()));
    } else {
      setBound(variable, upper, new Bound(value, origin));
    }
  }

  void setBound(int variable, boolean upper, @Nullable Bound bound) {
    bounds[2 * variable + (upper ? 1 : 0)] = bound;
    changed = true;
  }

  /** Takes out a variable that no row mentions any more. */
  void remove(int variable, Restore restore) {
    removed[variable] = true;
    restores.add(restore);
    changed = true;
  }

  Presolve.Result result() {
    if (refutation != null) {
      return new Presolve.Refuted(refutation);
    }
    int[] image = new int[variables];
    IntList kept = new IntList();
    List<Constraint> constraints = new ArrayList<>();
    for (int v = 0; v < variables; v++) {
      if (removed[v]) {
        continue;
      }
      if (rowsOf(v).length == 0) {
        int variable = v;
        BigInteger value = range(v).nearest(ZERO);
        restores.add(point -> point[variable] = value);
        continue;
      }
      image[v] = kept.size();
      kept.add(v);
      LinearForm form = LinearForm.variable(image[v]);
      Bound lower = bound(v, false);
      Bound upper = bound(v, true);
      if (lower != null) {
        constraints.add(new Constraint(form, lower.value(), null, lower.origin()));
      }
      if (upper != null) {
        constraints.add(new Constraint(form, null, upper.value(), upper.origin()));
      }
    }
    for (Constraint row : rows) {
      if (row != null) {
        budget.spend(row.form().cost());
        constraints.add(row.withForm(row.form().renamed(v -> image[v])));
      }
    }
    return new Presolve.Reduced(
        new LinearSystem(kept.size(), constraints), way(variables, kept, restores));
  }

  private static UnaryOperator<BigInteger[]> way(
      int variables, IntList kept, List<Restore> restores) {
    return solution -> {
      BigInteger[] point = new BigInteger[variables];
      Arrays.fill(point, ZERO);
      for (int i = 0; i < kept.size(); i++) {
        point[kept.get(i)] = solution[i];
      }
      for (int i = restores.size() - 1; i >= 0; i--) {
        restores.get(i).apply(point);
      }
      return point;
    };
  }
}
