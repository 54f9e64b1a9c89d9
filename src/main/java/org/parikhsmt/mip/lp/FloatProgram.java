package org.parikhsmt.mip.lp;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Range;

/**
 * A linear program, exactly and in scaled floating point. Variables below {@link #n} are its
 * columns; {@code n + i} is the <em>logical</em> variable that equals the form of row i. So all
 * equations read {@code logical - form = 0}, and every side is a bound.
 *
 * <p>A variable's true value is its value here times its scale, a power of two. Integer columns
 * have scale 1.
 */
public final class FloatProgram {
  /** A column's bound of this size stands for none. Doubles hold all smaller integers. */
  public static final long INFINITE = 1L << 53;

  private static final int SCALING_PASSES = 4;

  public final int n;
  public final LinearForm objective;
  public final double costScale;
  public final List<Constraint> rows = new ArrayList<>();

  /** The coefficients of the columns in the equations, which are those of the forms, negated. */
  public SparseLines byRow = new SparseLines();

  public SparseLines byColumn = new SparseLines();
  public double[] scale;
  public double[] cost;
  public double[] lower;
  public double[] upper;

  /** Starts with all columns free. */
  public FloatProgram(int columns, BitSet reals, List<Constraint> given, LinearForm objective) {
    n = columns;
    this.objective = objective;
    scale = columnScales(reals, given);
    cost = new double[n];
    lower = new double[n];
    upper = new double[n];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    double exponents = 0;
    for (int t = 0; t < objective.size(); t++) {
      int j = objective.variableAt(t);
      cost[j] = objective.coefficientAt(t).doubleValue() * scale[j];
      exponents += Math.getExponent(cost[j]);
    }
    costScale = Math.scalb(1.0, (int) (exponents / Math.max(1, objective.size())));
    for (int j = 0; j < n; j++) {
      cost[j] /= costScale;
    }
    change(new BitSet(), given);
  }

  /** Geometric scaling: rows and real columns in turn centre the exponents of their entries. */
  private double[] columnScales(BitSet reals, List<Constraint> given) {
    int[] exponents = new int[n];
    for (int pass = 0; pass < SCALING_PASSES && !reals.isEmpty(); pass++) {
      int[] least = new int[n];
      int[] most = new int[n];
      Arrays.fill(least, Integer.MAX_VALUE);
      Arrays.fill(most, -Integer.MAX_VALUE);
      for (Constraint row : given) {
        LinearForm form = row.form();
        int low = Integer.MAX_VALUE;
        int high = -Integer.MAX_VALUE;
        for (int t = 0; t < form.size(); t++) {
          int size = form.coefficientAt(t).abs().bitLength() + exponents[form.variableAt(t)];
          low = Math.min(low, size);
          high = Math.max(high, size);
        }
        for (int t = 0; t < form.size(); t++) {
          int size = form.coefficientAt(t).abs().bitLength() - (low + high) / 2;
          least[form.variableAt(t)] = Math.min(least[form.variableAt(t)], size);
          most[form.variableAt(t)] = Math.max(most[form.variableAt(t)], size);
        }
      }
      reals.stream().forEach(j -> exponents[j] = -(least[j] + most[j]) / 2);
    }
    return Arrays.stream(exponents).mapToDouble(exponent -> Math.scalb(1.0, exponent)).toArray();
  }

  /** The number of rows. */
  public int m() {
    return rows.size();
  }

  /** Removes some rows, and appends others. */
  void change(BitSet dropped, List<Constraint> added) {
    SparseLines old = byRow;
    byRow = new SparseLines();
    int before = m();
    int size = n + before - dropped.cardinality() + added.size();
    for (int i = dropped.nextClearBit(0); i < before; i = dropped.nextClearBit(i + 1)) {
      int k = n + byRow.count();
      rows.set(k - n, rows.get(i));
      scale[k] = scale[n + i];
      lower[k] = lower[n + i];
      upper[k] = upper[n + i];
      for (int p = old.start[i]; p < old.start[i + 1]; p++) {
        byRow.add(old.index[p], old.value[p]);
      }
      byRow.close();
    }
    rows.subList(byRow.count(), before).clear();
    scale = Arrays.copyOf(scale, size);
    cost = Arrays.copyOf(cost, size);
    lower = Arrays.copyOf(lower, size);
    upper = Arrays.copyOf(upper, size);
    added.forEach(this::append);
    byColumn = byRow.transposed(n);
  }

  private void append(Constraint row) {
    LinearForm form = row.form();
    int k = n + m();
    double largest = form.size() == 0 ? 1 : 0;
    for (int t = 0; t < form.size(); t++) {
      largest =
          Math.max(
              largest, Math.abs(form.coefficientAt(t).doubleValue()) * scale[form.variableAt(t)]);
    }
    scale[k] = Math.scalb(1.0, Math.getExponent(largest));
    for (int t = 0; t < form.size(); t++) {
      int j = form.variableAt(t);
      byRow.add(j, -form.coefficientAt(t).doubleValue() * scale[j] / scale[k]);
    }
    byRow.close();
    lower[k] =
        row.lower() == null ? Double.NEGATIVE_INFINITY : row.lower().doubleValue() / scale[k];
    upper[k] =
        row.upper() == null ? Double.POSITIVE_INFINITY : row.upper().doubleValue() / scale[k];
    rows.add(row);
  }

  public void setBounds(int column, long least, long most) {
    lower[column] = least <= -INFINITE ? Double.NEGATIVE_INFINITY : (double) least / scale[column];
    upper[column] = most >= INFINITE ? Double.POSITIVE_INFINITY : (double) most / scale[column];
  }

  /** A variable's bounds, exactly and without the scale. */
  public Range range(int variable) {
    return variable >= n
        ? rows.get(variable - n).range()
        : new Range(unscaled(lower[variable], variable), unscaled(upper[variable], variable));
  }

  private @Nullable BigInteger unscaled(double bound, int column) {
    return Double.isInfinite(bound) ? null : BigInteger.valueOf((long) (bound * scale[column]));
  }
}
