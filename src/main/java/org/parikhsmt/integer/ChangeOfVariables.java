package org.parikhsmt.integer;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.KERNEL_GROWTH_BITS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.lattice.Euclid;
import org.parikhsmt.lattice.Lll;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.IntList;

/**
 * A system under a change of variables {@code x = offset + sum of y[k] * column[k]} that maps
 * integer points to integer points, one to one.
 *
 * <p>Each column, and the offset, is dense: first its value under the form of every constraint,
 * then its coordinates in x. The offset's values are measured from the constraint's anchor, a point
 * between its sides, so that a short offset is one near the solutions.
 */
final class ChangeOfVariables {

  private final List<Constraint> constraints;
  private final int variables;
  private final Budget budget;
  private final List<BigInteger[]> columns = new ArrayList<>();
  private final Origin[] origins;
  private final BigInteger[] anchors;
  private BigInteger[] offset;
  private int reducedBits;

  /** Whether the columns for a system fit in memory. */
  static boolean fits(LinearSystem system, Budget budget) {
    return bytes(system) < budget.memory();
  }

  static double bytes(LinearSystem system) {
    return 200.0 * system.variables() * (system.variables() + system.constraints().size());
  }

  ChangeOfVariables(LinearSystem system, Budget budget) {
    this.constraints = system.constraints();
    this.variables = system.variables();
    this.budget = budget;
    int rows = constraints.size();
    budget.spend(10L * variables * (rows + variables));
    offset = new BigInteger[rows + variables];
    Arrays.fill(offset, ZERO);
    for (int v = 0; v < variables; v++) {
      columns.add(offset.clone());
      columns.get(v)[rows + v] = ONE;
    }
    origins = new Origin[rows];
    anchors = new BigInteger[rows];
    for (int i = 0; i < rows; i++) {
      Constraint constraint = constraints.get(i);
      for (int term = 0; term < constraint.form().size(); term++) {
        columns.get(constraint.form().variableAt(term))[i] = constraint.form().coefficientAt(term);
      }
      BigInteger lower = constraint.lower();
      BigInteger upper = constraint.upper();
      anchors[i] =
          lower == null
              ? requireNonNull(upper)
              : upper == null ? lower : lower.add(upper).shiftRight(1);
      offset[i] = anchors[i].negate();
      origins[i] = constraint.origin();
    }
    reducedBits = bits();
  }

  /** Uses up one column for each independent equation; returns a refutation if there is one. */
  @Nullable Origin solveEquations() {
    for (int i = 0; i < constraints.size(); i++) {
      if (!constraints.get(i).isEquation()) {
        continue;
      }
      BigInteger[] pivot = isolate(i);
      if (pivot == null ? offset[i].signum() != 0 : offset[i].remainder(pivot[i]).signum() != 0) {
        return origins[i];
      }
      if (pivot != null) {
        subtract(offset, offset[i].divide(pivot[i]), pivot);
        for (int row = 0; row < origins.length; row++) {
          if (pivot[row].signum() != 0) {
            origins[row] = origins[row].and(origins[i]);
          }
        }
        reduceIfGrown();
      }
    }
    return null;
  }

  /** Drops the directions along which no constraint changes, leaving independent columns. */
  void dropLineality() {
    List<BigInteger[]> pivots = new ArrayList<>();
    for (int i = 0; i < constraints.size() && !columns.isEmpty(); i++) {
      BigInteger[] pivot = isolate(i);
      if (pivot != null) {
        pivots.add(pivot);
        reduceIfGrown();
      }
    }
    columns.clear();
    columns.addAll(pivots);
  }

  /** Makes one column the only one that the row sees, and takes it out; null if it sees none. */
  private BigInteger @Nullable [] isolate(int row) {
    BigInteger[] values = new BigInteger[columns.size()];
    Arrays.setAll(values, k -> columns.get(k)[row]);
    int pivot =
        Euclid.isolate(
            values,
            (target, factor, source) -> subtract(columns.get(target), factor, columns.get(source)),
            budget);
    return pivot < 0 ? null : columns.remove(pivot);
  }

  private void subtract(BigInteger[] target, BigInteger factor, BigInteger[] source) {
    long work = 2L * target.length;
    for (int i = 0; i < target.length; i++) {
      if (source[i].signum() != 0) {
        target[i] = target[i].subtract(factor.multiply(source[i]));
        work += 30 + (target[i].bitLength() >> 3);
      }
    }
    budget.spend(work);
  }

  private int bits() {
    int bits = 0;
    for (BigInteger[] column : columns) {
      for (BigInteger entry : column) {
        bits = Math.max(bits, entry.bitLength());
      }
    }
    budget.spend(3L * columns.size() * offset.length);
    return bits;
  }

  private void reduceIfGrown() {
    if (bits() > reducedBits + budget.tuned(KERNEL_GROWTH_BITS)) {
      reduce();
    }
  }

  /** Shortens the columns and the offset. */
  void reduce() {
    BigInteger[] weights = new BigInteger[offset.length];
    Arrays.fill(weights, ONE);
    reduce(weights);
    reducedBits = bits();
  }

  /**
   * LLL-reduces the columns, and the offset against them, in the norm that scales each of the first
   * entries by its weight. The last variable then runs across the thinnest direction.
   */
  void reduce(BigInteger[] weights) {
    int measured = weights.length + 1;
    BigInteger[][] basis = new BigInteger[columns.size() + 1][measured + offset.length];
    int bits = 0;
    for (int k = 0; k < basis.length; k++) {
      BigInteger[] vector = k < columns.size() ? columns.get(k) : offset;
      for (int i = 0; i < weights.length; i++) {
        basis[k][i] = vector[i].multiply(weights[i]);
        bits = k < columns.size() ? Math.max(bits, basis[k][i].bitLength()) : bits;
      }
      basis[k][weights.length] = ZERO;
      System.arraycopy(vector, 0, basis[k], measured, vector.length);
    }
    // An extra coordinate, longer than any column, keeps the offset last and out of the others.
    basis[columns.size()][weights.length] =
        BigInteger.valueOf(4L * (long) Math.sqrt(measured)).shiftLeft(bits);
    Lll.reduce(basis, measured, budget);
    for (int k = 0; k < basis.length; k++) {
      if (basis[k][weights.length].signum() != (k < columns.size() ? 0 : 1)) {
        throw new IllegalStateException("lattice reduction moved the offset");
      }
    }
    for (int k = 0; k < columns.size(); k++) {
      columns.set(k, Arrays.copyOfRange(basis[k], measured, basis[k].length));
    }
    offset = Arrays.copyOfRange(basis[columns.size()], measured, measured + offset.length);
  }

  /** The constraints in y, normalised, without those that have become true. */
  LinearSystem system() {
    List<Constraint> result = new ArrayList<>();
    for (int i = 0; i < constraints.size(); i++) {
      LinearForm.Builder form = new LinearForm.Builder();
      for (int k = 0; k < columns.size(); k++) {
        if (columns.get(k)[i].signum() != 0) {
          form.add(k, columns.get(k)[i]);
        }
      }
      Constraint row =
          constraints.get(i).on(new Affine(form.build(), offset[i].add(anchors[i])), origins[i]);
      budget.spend(row.form().cost());
      if (row.form().size() > 0 || row.isContradiction()) {
        result.add(row.normalised(budget));
      }
    }
    return new LinearSystem(columns.size(), result);
  }

  /**
   * Each y, less a constant, as a form in x. The columns must be independent under the constraints.
   */
  List<LinearForm> coordinates() {
    int count = columns.size();
    // Gauss-Jordan elimination, on the forms that say what each constraint is in y and in x.
    LinearForm[] pivots = new LinearForm[count];
    IntList order = new IntList();
    for (int i = 0; i < constraints.size() && order.size() < count; i++) {
      int index = i;
      LinearForm row =
          LinearForm.dense(columns.stream().map(column -> column[index]).toArray(BigInteger[]::new))
              .plus(ONE.negate(), constraints.get(i).form().renamed(v -> v + count));
      for (int k : order.toArray()) {
        row = cancel(row, pivots[k], k);
      }
      if (row.size() > 0) {
        int lead = row.variableAt(0);
        for (int k : order.toArray()) {
          pivots[k] = cancel(pivots[k], row, lead);
        }
        pivots[lead] = row;
        order.add(lead);
      }
    }
    return Arrays.stream(pivots)
        .map(row -> row.dividedBy(row.coefficientAt(0).negate()).renamed(v -> v - count))
        .toList();
  }

  private LinearForm cancel(LinearForm row, LinearForm pivot, int variable) {
    if (row.coefficientOf(variable).signum() == 0) {
      return row;
    }
    budget.spend(4 * (row.cost() + pivot.cost()));
    LinearForm rest =
        row.times(pivot.coefficientOf(variable)).plus(row.coefficientOf(variable).negate(), pivot);
    return rest.size() == 0 ? rest : rest.dividedBy(rest.gcd(budget));
  }

  /** The point x at y. */
  BigInteger[] back(BigInteger[] y) {
    BigInteger[] x = Arrays.copyOfRange(offset, constraints.size(), offset.length);
    for (int k = 0; k < y.length; k++) {
      for (int v = 0; v < variables; v++) {
        x[v] = x[v].add(y[k].multiply(columns.get(k)[constraints.size() + v]));
      }
    }
    return x;
  }
}
