package org.parikhsmt.simplex;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.Integers;

/** Sparse rows with an index by column, and the row operations that keep the two in step. */
final class Tableau {
  private @Nullable Row[] rows = new Row[16];
  private Column[] columns = new Column[16];
  private int[] mergedVariables = new int[16];
  private long[] mergedValues = new long[16];
  private int[] positions = new int[16];
  private long stamp;

  /** Only its clock is asked here, since a row operation cannot be left half done. */
  Budget budget;

  /** Work done since the owner last collected it. */
  long work;

  Tableau(Budget budget) {
    this.budget = budget;
  }

  void addVariable(int variable) {
    if (variable == rows.length) {
      rows = Arrays.copyOf(rows, 2 * variable);
      columns = Arrays.copyOf(columns, 2 * variable);
    }
    rows[variable] = null;
    columns[variable] = new Column();
  }

  /** The row of a basic variable; null for any other. */
  @Nullable Row row(int variable) {
    return rows[variable];
  }

  int occurrences(int variable) {
    return columns[variable].count;
  }

  /** The cleaned column. Until the next call, {@link #position} tells where in each row it is. */
  Column column(int variable) {
    Column column = columns[variable];
    if (positions.length < column.size) {
      positions = new int[2 * column.size];
    }
    clean(column, variable, true);
    return column;
  }

  /** The column, cleaned only if most of it is stale. */
  Column roughColumn(int variable) {
    Column column = columns[variable];
    if (column.size > 2 * column.count + 4) {
      clean(column, variable, false);
    }
    return column;
  }

  int position(int index) {
    return positions[index];
  }

  private void clean(Column column, int variable, boolean locate) {
    stamp++;
    int kept = 0;
    for (int i = 0; i < column.size; i++) {
      Row row = column.rows[i];
      int term = row.stamp == stamp ? -1 : row.find(variable);
      if (term >= 0) {
        row.stamp = stamp;
        if (locate) {
          positions[kept] = term;
        }
        column.rows[kept++] = row;
      }
    }
    work += 20L * column.size;
    Arrays.fill(column.rows, kept, column.size, null);
    column.size = kept;
  }

  /** Adds the row {@code basic = form}, with the form's basic variables replaced by their rows. */
  Row addRow(int basic, LinearForm form, Int[] values) {
    Row row = new Row(basic, form.size());
    row.size = form.size();
    BigInteger[] coefficients = new BigInteger[row.size];
    for (int i = 0; i < row.size; i++) {
      int variable = form.variableAt(i);
      row.variables[i] = variable;
      coefficients[i] = form.coefficientAt(i);
      row.sum = row.sum.plus(Int.of(coefficients[i]).times(values[variable]));
      enter(row, variable);
    }
    row.store(coefficients);
    work += 100 + 40L * row.size;
    for (int i = 0; i < form.size(); i++) {
      Row source = rows[form.variableAt(i)];
      if (source != null) {
        substitute(row, row.find(source.basic), source, values[source.basic]);
      }
    }
    rows[basic] = row;
    return row;
  }

  void removeRow(Row row) {
    for (int i = 0; i < row.size; i++) {
      columns[row.variables[i]].count--;
    }
    row.size = 0;
    rows[row.basic] = null;
  }

  /** Makes the variable at a position basic in this row; the other rows still have to follow. */
  void exchange(Row row, int term, Int[] values) {
    int leaving = row.basic;
    int entering = row.variables[term];
    Int rest = row.sum.minus(row.coefficientAt(term).times(values[entering]));
    Int sum = row.denominator.times(values[leaving]).minus(rest);
    row.sum = row.signAt(term) > 0 ? sum : sum.negate();
    row.solveFor(term);
    rows[leaving] = null;
    rows[entering] = row;
    columns[entering].count--;
    enter(row, leaving);
    work += 100 + 2L * row.size;
  }

  /**
   * Replaces the variable at a position of the target by the source, which is that variable's row.
   *
   * @param counted the value at which the variable went into the target's sum
   */
  void substitute(Row target, int term, Row source, Int counted) {
    Int theirs = target.coefficientAt(term);
    Int ours = source.denominator;
    Int rest = target.sum.minus(theirs.times(counted));
    if (!ours.isOne()) {
      Int common = ours.gcd(theirs, budget);
      ours = ours.floorDiv(common);
      theirs = theirs.floorDiv(common);
    }
    columns[source.basic].count--;
    int capacity = target.size + source.size;
    if (mergedVariables.length < capacity) {
      mergedVariables = new int[2 * capacity];
      mergedValues = new long[2 * capacity];
    }
    // A factor common to the new row can only come from the old denominator.
    long before = work;
    Int common;
    if (fits(target, ours) && fits(source, theirs) && target.denominator.isSmall()) {
      common = mergeSmall(target, term, ours.small(), source, theirs.small());
      work += 80 + 8L * capacity;
    } else {
      common = mergeBig(target, term, ours.toBig(), source, theirs.toBig());
      work += capacity * (50 + 2 * Integers.cost(ours.toBig()));
    }
    budget.tick(work - before);
    target.denominator = target.denominator.floorDiv(common).times(ours);
    target.sum = rest.times(ours).plus(source.sum.times(theirs)).exactDiv(common);
  }

  private static boolean fits(Row row, Int factor) {
    return row.big == null
        && 64 - Long.numberOfLeadingZeros(row.magnitude) + factor.bitLength() <= 60;
  }

  private Int mergeSmall(Row target, int skipped, long ours, Row source, long theirs) {
    int[] left = target.variables;
    int[] right = source.variables;
    int[] variables = mergedVariables;
    long[] values = mergedValues;
    int count = 0;
    int i = 0;
    for (int j = 0; j < source.size; j++) {
      int variable = right[j];
      for (; i < target.size && left[i] < variable; i++) {
        variables[count] = left[i];
        values[count] = target.small[i] * ours;
        count += i == skipped ? 0 : 1;
      }
      long value = source.small[j] * theirs;
      if (i < target.size && left[i] == variable) {
        value += target.small[i++] * ours;
        if (value == 0) {
          columns[variable].count--;
          continue;
        }
      } else {
        enter(target, variable);
      }
      variables[count] = variable;
      values[count++] = value;
    }
    for (; i < target.size; i++) {
      variables[count] = left[i];
      values[count] = target.small[i] * ours;
      count += i == skipped ? 0 : 1;
    }
    long common = target.denominator.small();
    for (int k = 0; k < count && common != 1; k++) {
      common = Integers.gcd(common, values[k]);
    }
    takeVariables(target, count);
    if (target.small.length < count) {
      target.small = new long[target.variables.length];
    }
    long magnitude = 0;
    for (int k = 0; k < count; k++) {
      long value = common == 1 ? values[k] : values[k] / common;
      target.small[k] = value;
      magnitude |= Math.abs(value);
    }
    target.magnitude = magnitude;
    return common == 1 ? Int.ONE : Int.of(common);
  }

  private Int mergeBig(Row target, int skipped, BigInteger ours, Row source, BigInteger theirs) {
    BigInteger[] values = new BigInteger[target.size + source.size];
    long cost = Integers.cost(ours) + Integers.cost(theirs);
    int count = 0;
    for (int i = 0, j = 0; i < target.size || j < source.size; ) {
      int left = i < target.size ? target.variables[i] : Integer.MAX_VALUE;
      int right = j < source.size ? source.variables[j] : Integer.MAX_VALUE;
      if (i == skipped && left < right) {
        i++;
        continue;
      }
      budget.tick(cost);
      BigInteger value = left <= right ? target.bigAt(i++).multiply(ours) : ZERO;
      if (right <= left) {
        value = value.add(source.bigAt(j++).multiply(theirs));
      }
      if (right < left) {
        enter(target, right);
      }
      if (value.signum() == 0) {
        columns[right].count--;
      } else {
        mergedVariables[count] = Math.min(left, right);
        values[count++] = value;
      }
    }
    BigInteger common = divideOut(values, count, target.denominator.toBig());
    takeVariables(target, count);
    target.store(values);
    return Int.of(common);
  }

  /** Divides the values by the greatest divisor that they share with a number, and returns it. */
  private BigInteger divideOut(BigInteger[] values, int count, BigInteger number) {
    BigInteger common = number;
    for (int k = 0; k < count && !common.equals(ONE); k++) {
      budget.tick(Integers.cost(values[k], common));
      BigInteger[] division = values[k].divideAndRemainder(common);
      if (division[1].signum() == 0) {
        values[k] = division[0];
      } else {
        BigInteger smaller = Integers.gcd(common, division[1], budget);
        BigInteger excess = common.divide(smaller);
        for (int earlier = 0; earlier < k; earlier++) {
          values[earlier] = values[earlier].multiply(excess);
        }
        common = smaller;
        values[k] = values[k].divide(common);
      }
    }
    return common;
  }

  private void takeVariables(Row target, int count) {
    if (target.variables.length < count) {
      target.variables = new int[count + count / 2];
    }
    System.arraycopy(mergedVariables, 0, target.variables, 0, count);
    target.size = count;
  }

  private void enter(Row row, int variable) {
    Column column = columns[variable];
    if (column.size == column.rows.length && column.size > 8 * column.count + 32) {
      clean(column, variable, false);
    }
    column.add(row);
  }
}
