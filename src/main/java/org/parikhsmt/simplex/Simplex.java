package org.parikhsmt.simplex;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.GREEDY_SETBACKS;
import static org.parikhsmt.tuning.Parameter.PIVOT_LOOKAHEAD;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.tuning.SelfChecks;

/**
 * An exact, incremental simplex with bounds, after Dutertre and de Moura (2006).
 *
 * <p>A variable is either structural or a slack that names a form over structural ones. Bounds are
 * integers, and every non-basic variable has an integer value within its bounds, so no fraction is
 * ever stored. A strict bound on a variable that need not be {@linkplain #isWhole whole} is an
 * integer that is {@linkplain Int#DELTA perturbed}. Backtracking only restores bounds. A basic
 * slack without bounds may lie dormant: its row is dropped instead of being kept up to date, and is
 * rebuilt when a bound arrives.
 *
 * <p>Work is only counted between pivots, so the end of an attempt leaves the simplex usable.
 */
public final class Simplex {
  private final int lookahead;
  private final SelfChecks selfChecks = new SelfChecks();

  final Tableau tableau;
  private final Bounds bounds = new Bounds();
  private final List<@Nullable LinearForm> definitions = new ArrayList<>();
  private Int[] values = new Int[16];
  private boolean[] dormant = new boolean[16];
  private final BitSet reals = new BitSet();

  /** Every basic variable that is out of its bounds is among the suspects. */
  private final IntList suspects = new IntList();

  private boolean[] suspected = new boolean[16];
  private final IntList conflict = new IntList();

  /** The row of the latest conflict; null if two bounds of one variable crossed. */
  private @Nullable Row conflictRow;

  /** Whether the first bound of that conflict is an upper one. */
  private boolean conflictUpper;

  private long pivots;

  /** The number of checks so far, and for each variable the last in which it needed repair. */
  private long checks;

  private long[] repairedIn = new long[16];

  public Simplex(Budget budget) {
    tableau = new Tableau(budget);
    lookahead = budget.tuned(PIVOT_LOOKAHEAD);
  }

  /** Charges later work to another budget. */
  public void use(Budget budget) {
    tableau.budget = budget;
  }

  /** Adds a structural variable without bounds. */
  public int addVariable() {
    int variable = definitions.size();
    if (variable == values.length) {
      values = Arrays.copyOf(values, 2 * variable);
      dormant = Arrays.copyOf(dormant, 2 * variable);
      suspected = Arrays.copyOf(suspected, 2 * variable);
      repairedIn = Arrays.copyOf(repairedIn, 2 * variable);
    }
    definitions.add(null);
    values[variable] = Int.ZERO;
    dormant[variable] = false;
    tableau.addVariable(variable);
    bounds.addVariable(variable);
    return variable;
  }

  /** The same for a variable that may take any real value. */
  public int addReal() {
    int variable = addVariable();
    reals.set(variable);
    return variable;
  }

  /** Whether the variable is meant to be an integer. The simplex itself does not make it one. */
  public boolean isWhole(int variable) {
    return !reals.get(variable);
  }

  public boolean isWhole(LinearForm form) {
    boolean whole = true;
    for (int i = 0; whole && i < form.size() && !reals.isEmpty(); i++) {
      whole = isWhole(form.variableAt(i));
    }
    return whole;
  }

  /** Adds a variable that equals a form over structural variables. */
  public int addSlack(LinearForm form) {
    int slack = addVariable();
    definitions.set(slack, form);
    dormant[slack] = true;
    reals.set(slack, !isWhole(form));
    return slack;
  }

  /** Removes the latest variables, whose bounds must have been taken back. */
  public void truncate(int count) {
    for (int variable = size() - 1; variable >= count; variable--) {
      if (tableau.occurrences(variable) > 0) {
        Row row = tableau.column(variable).rows[0];
        pivot(row, tableau.position(0), clamp(row.basic, floor(row.basic)));
      }
      Row row = tableau.row(variable);
      if (row != null) {
        tableau.removeRow(row);
      }
      definitions.remove(variable);
      reals.clear(variable);
      collectWork();
    }
  }

  public int size() {
    return definitions.size();
  }

  public Bounds bounds() {
    return bounds;
  }

  public long pivots() {
    return pivots;
  }

  /** The form of a slack; null for a structural variable. */
  public @Nullable LinearForm definition(int variable) {
    return definitions.get(variable);
  }

  /** The form over structural variables that any variable stands for. */
  public LinearForm form(int variable) {
    LinearForm definition = definitions.get(variable);
    return definition != null ? definition : LinearForm.variable(variable);
  }

  /** The row of a basic variable that is not dormant; otherwise null. */
  public @Nullable Row row(int variable) {
    return tableau.row(variable);
  }

  /** The number of rows in which a non-basic variable occurs. */
  public int occurrences(int variable) {
    return tableau.occurrences(variable);
  }

  /**
   * Appends the basic variables of the short rows that hold a variable, and maybe of a few more.
   */
  public void dependents(int variable, int maxSize, IntList out) {
    Column column = tableau.roughColumn(variable);
    for (int i = 0; i < column.size; i++) {
      Row row = column.rows[i];
      if (row.size > 0 && row.size <= maxSize) {
        out.add(row.basic);
      }
    }
  }

  /** After a failure, the reasons of bounds that cannot hold together. */
  public IntList conflict() {
    return conflict;
  }

  /**
   * The Farkas coefficient of the conflict's bound at an index: positive for an upper bound,
   * negative for a lower one. So weighted, the variables cancel and the bounds sum to less than
   * zero. Valid until the next change.
   */
  public Int conflictCoefficient(int index) {
    Row row = conflictRow;
    Int weight =
        row == null
            ? (index == 0 ? Int.ONE : Int.MINUS_ONE)
            : index == 0 ? row.denominator : row.coefficientAt(index - 1).negate();
    return conflictUpper ? weight : weight.negate();
  }

  /** Tightens a bound. Returns false, with a {@link #conflict}, if it crosses the other one. */
  public boolean assertBound(int variable, boolean upper, Int value, int reason) {
    int sign = upper ? 1 : -1;
    Int same = bounds.get(variable, upper);
    if (same != null && sign * same.compareTo(value) <= 0) {
      return true;
    }
    Int other = bounds.get(variable, !upper);
    if (other != null && sign * other.compareTo(value) > 0) {
      conflict.clear();
      conflictRow = null;
      conflictUpper = upper;
      conflict.add(reason);
      conflict.add(bounds.reason(variable, !upper));
      return false;
    }
    bounds.set(variable, upper, value, reason);
    wake(variable);
    if (tableau.row(variable) != null) {
      suspect(variable);
    } else if (sign * values[variable].compareTo(value) > 0) {
      move(variable, value);
    }
    return true;
  }

  /** The sign of the variable's value minus a number. */
  public int compare(int variable, Int number) {
    wake(variable);
    Row row = tableau.row(variable);
    return row == null
        ? values[variable].compareTo(number)
        : row.sum.compareTo(number.times(row.denominator));
  }

  /** The value of a non-basic variable. */
  public Int resting(int variable) {
    return values[variable];
  }

  /** The variable's value, rounded down. */
  public Int floor(int variable) {
    wake(variable);
    Row row = tableau.row(variable);
    return row == null ? values[variable].floorDiv(Int.ONE) : row.sum.floorDiv(row.denominator);
  }

  /** The variable's value, rounded to the nearest integer. */
  public Int nearest(int variable) {
    wake(variable);
    Row row = tableau.row(variable);
    return row == null
        ? values[variable]
        : row.sum
            .plus(row.sum)
            .plus(row.denominator)
            .floorDiv(row.denominator.plus(row.denominator));
  }

  /** Whether a variable that is not dormant has an integer value. */
  public boolean isIntegral(int variable) {
    Row row = tableau.row(variable);
    return row == null ? !values[variable].isPerturbed() : row.sum.isMultipleOf(row.denominator);
  }

  /** Finds rational values within all bounds, or returns false with a {@link #conflict}. */
  public boolean check() {
    // Greedy repairs are fastest, but can cycle; the primal method that takes over cannot.
    int setbacks = 0;
    checks++;
    while (true) {
      collectWork();
      Row row = violatedRow();
      assert !selfChecks.due(4L * size()) || Invariants.hold(this);
      if (row == null) {
        return true;
      }
      boolean up = violation(row) < 0;
      int variable = row.basic;
      Int target = requireNonNull(bounds.get(variable, !up));
      setbacks += repairedIn[variable] == checks ? 1 : 0;
      repairedIn[variable] = checks;
      if (setbacks <= tableau.budget.tuned(GREEDY_SETBACKS)
          ? !repair(row, up, target)
          : Primal.push(this, variable, up, target) == Primal.End.OPTIMAL) {
        explain(requireNonNull(tableau.row(variable)), up);
        return false;
      }
    }
  }

  /**
   * From a feasible point, moves a variable as far up or down as it goes.
   *
   * @return false if it is unbounded that way
   */
  public boolean optimise(int variable, boolean up) {
    wake(variable);
    return Primal.push(this, variable, up, bounds.get(variable, up)) != Primal.End.UNBOUNDED;
  }

  /** Records the conflict of a row whose variable cannot move towards its violated bound. */
  private void explain(Row row, boolean up) {
    conflictRow = row;
    conflictUpper = !up;
    conflict.clear();
    conflict.add(bounds.reason(row.basic, !up));
    for (int i = 0; i < row.size; i++) {
      conflict.add(bounds.reason(row.variables[i], up == row.signAt(i) > 0));
    }
  }

  /** Gives a non-basic variable another value within its bounds. */
  public void move(int variable, Int value) {
    Int change = value.minus(values[variable]);
    values[variable] = value;
    Column column = tableau.column(variable);
    for (int i = 0; i < column.size; i++) {
      Row row = column.rows[i];
      row.sum = row.sum.plus(change.times(row.coefficientAt(tableau.position(i))));
      suspect(row.basic);
    }
  }

  /** Whether {@link #move} would keep every bound, and every whole variable that is an integer. */
  public boolean isHarmless(int variable, Int value) {
    if (!clamp(variable, value).equals(value)) {
      return false;
    }
    Int change = value.minus(values[variable]);
    Column column = tableau.column(variable);
    for (int i = 0; i < column.size; i++) {
      Row row = column.rows[i];
      Int sum = row.sum.plus(change.times(row.coefficientAt(tableau.position(i))));
      if (violation(row, sum) != 0
          || (isWhole(row.basic) && isIntegral(row.basic) && !sum.isMultipleOf(row.denominator))) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Row violatedRow() {
    Row best = null;
    int seen = 0;
    for (int i = suspects.size() - 1; i >= 0 && seen < lookahead; i--) {
      int variable = suspects.get(i);
      Row row = variable < size() ? tableau.row(variable) : null;
      tableau.work += 10;
      if (row == null || violation(row) == 0) {
        suspected[variable] = false;
        suspects.set(i, suspects.last());
        suspects.pop();
      } else {
        seen++;
        if (best == null
            || row.size < best.size
            || (row.size == best.size && variable < best.basic)) {
          best = row;
        }
      }
    }
    return best;
  }

  /** One greedy step towards the target, through the sparsest column; false if none can move. */
  private boolean repair(Row row, boolean up, Int target) {
    int best = -1;
    long bestCost = Long.MAX_VALUE;
    int start = row.size > lookahead ? (int) (pivots * lookahead % row.size) : 0;
    for (int k = 0, seen = 0; k < row.size && seen < lookahead; k++) {
      int i = start + k < row.size ? start + k : start + k - row.size;
      int variable = row.variables[i];
      tableau.work += 5;
      if (canMove(variable, up == row.signAt(i) > 0)) {
        seen++;
        long cost = tableau.occurrences(variable) + (bounds.isFree(variable) ? 0 : 1L << 32);
        if (cost < bestCost) {
          best = i;
          bestCost = cost;
        }
      }
    }
    if (best < 0) {
      return false;
    }
    int entering = row.variables[best];
    Int limit = bounds.get(entering, up == row.signAt(best) > 0);
    if (limit != null) {
      Int reach = row.sum.plus(limit.minus(values[entering]).times(row.coefficientAt(best)));
      if (reach.compareTo(target.times(row.denominator)) * (up ? 1 : -1) <= 0) {
        pivots++;
        move(entering, limit);
        return true;
      }
    }
    pivot(row, best, target);
    return true;
  }

  /** Makes the variable at a position basic; the row's variable leaves with the given value. */
  void pivot(Row row, int term, Int leavingValue) {
    pivots++;
    int entering = row.variables[term];
    values[row.basic] = leavingValue;
    tableau.exchange(row, term, values);
    suspect(entering);
    Column column = tableau.column(entering);
    for (int i = 0; i < column.size; i++) {
      Row other = column.rows[i];
      if (bounds.isFree(other.basic) && definitions.get(other.basic) != null) {
        dormant[other.basic] = true;
        tableau.removeRow(other);
      } else {
        tableau.substitute(other, tableau.position(i), row, values[entering]);
        suspect(other.basic);
      }
    }
  }

  /** Whether the variable has room before its upper or lower bound. */
  boolean canMove(int variable, boolean up) {
    Int bound = bounds.get(variable, up);
    return bound == null || compare(variable, bound) * (up ? 1 : -1) < 0;
  }

  void wake(int variable) {
    if (dormant[variable]) {
      dormant[variable] = false;
      tableau.addRow(variable, requireNonNull(definitions.get(variable)), values);
    }
  }

  void collectWork() {
    long work = tableau.work;
    tableau.work = 0;
    tableau.budget.spend(work);
  }

  boolean isSuspected(int variable) {
    return suspected[variable];
  }

  int violation(Row row) {
    return violation(row, row.sum);
  }

  /** Negative below the lower bound, positive above the upper one. */
  private int violation(Row row, Int sum) {
    Int lower = bounds.get(row.basic, false);
    if (lower != null && sum.compareTo(lower.times(row.denominator)) < 0) {
      return -1;
    }
    Int upper = bounds.get(row.basic, true);
    return upper != null && sum.compareTo(upper.times(row.denominator)) > 0 ? 1 : 0;
  }

  private Int clamp(int variable, Int value) {
    Int lower = bounds.get(variable, false);
    Int upper = bounds.get(variable, true);
    return lower != null && value.compareTo(lower) < 0
        ? lower
        : upper != null && value.compareTo(upper) > 0 ? upper : value;
  }

  private void suspect(int variable) {
    if (!suspected[variable]) {
      suspected[variable] = true;
      suspects.add(variable);
    }
  }
}
