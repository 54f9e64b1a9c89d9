package org.parikhsmt.theory.domain;

import org.parikhsmt.automaton.LayeredAutomaton;
import org.parikhsmt.math.IntList;

/**
 * Removes the values of an equation that lie on no accepting run of its automaton. It runs within
 * the bounds that the variables had at one point of the trail, which are therefore among its
 * causes.
 */
final class RowAutomaton implements Inference {
  private final DomainRow row;
  private final Deductions out;
  private final int position;
  private final int[] sides;

  /** The value at which each term is least, from which the automaton counts. */
  private final int[] origins;

  private final int[] sizes;
  private final LayeredAutomaton automaton;

  private RowAutomaton(DomainRow row, int target, Deductions out) {
    this.row = row;
    this.out = out;
    position = out.trail.size();
    sides = new int[] {row.lowerLiteral, row.upperLiteral};
    origins = new int[row.domains.length];
    sizes = new int[origins.length];
    long[] weights = new long[origins.length];
    for (int i = 0; i < origins.length; i++) {
      Domain domain = row.domains[i];
      origins[i] = row.weights[i] > 0 ? domain.low : domain.high;
      sizes[i] = domain.high - domain.low + 1;
      weights[i] = Math.abs(row.weights[i]);
    }
    automaton = new LayeredAutomaton(weights, sizes, target);
  }

  /** Runs on an equation whose bounds are propagated, if the price is fair. False on a conflict. */
  static boolean propagate(DomainRow row, int mostWords, Deductions out) {
    long target = row.upper;
    long values = 0;
    int open = 0;
    boolean gaps = false;
    for (int i = 0; i < row.domains.length; i++) {
      Domain domain = row.domains[i];
      target -= row.weights[i] * (row.weights[i] > 0 ? domain.low : domain.high);
      if (domain.count > 1) {
        open++;
        values += domain.high - domain.low + 1;
        gaps |= domain.count <= domain.high - domain.low || Math.abs(row.weights[i]) > 1;
      }
    }
    out.work += 20 + 5L * row.domains.length;
    // Without gaps the sums are an interval, and the bounds have said everything.
    double price = (double) values * (double) (target / 64 + 1) * (open - 1);
    if (open < 2 || !gaps || price > mostWords) {
      return true;
    }
    out.work += 100 + 20 * (long) price / (open - 1);
    return new RowAutomaton(row, (int) target, out).removeUseless();
  }

  private boolean removeUseless() {
    IntList removed = new IntList();
    automaton.findUseless(this::wasAllowed, (column, count) -> removed.add(is(column, count) ^ 1));
    for (int i = 0; i < removed.size(); i++) {
      if (!out.imply(removed.get(i), this)) {
        return false;
      }
    }
    return true;
  }

  private int valueAt(int column, int count) {
    return origins[column] + (row.weights[column] > 0 ? count : -count);
  }

  private int is(int column, int count) {
    return row.domains[column].is(valueAt(column, count));
  }

  private boolean wasAllowed(int column, int count) {
    return !out.trail.heldBefore(is(column, count) ^ 1, position);
  }

  @Override
  public boolean refutes(IntList literals) {
    return row.refutes(literals);
  }

  @Override
  public void explain(int literal, IntList causes) {
    int own = 0;
    while (!row.domains[own].owns(literal)) {
      own++;
    }
    int tried = own;
    out.work += 300 + 100L * sizes.length;
    causes.addAll(IntList.of(sides));
    automaton.cut(
        (column, count) ->
            column == tried ? is(column, count) == (literal ^ 1) : wasAllowed(column, count),
        (column, count) -> column != tried || is(column, count) == (literal ^ 1),
        (column, count) -> causes.add(is(column, count) ^ 1));
    for (int i = 0; i < sizes.length; i++) {
      Domain domain = row.domains[i];
      if (i != tried && sizes[i] == 1) {
        causes.add(is(i, 0));
      } else if (i != tried) {
        causes.add(domain.bound(row.weights[i] < 0, origins[i]));
        causes.add(domain.bound(row.weights[i] > 0, valueAt(i, sizes[i] - 1)));
      }
    }
  }
}
