package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.Range;

/**
 * A linear system as {@code A x = b, x >= 0}, with the way back to its variables.
 *
 * <p>Solutions correspond one to one, except that a free variable is the difference of two columns.
 *
 * @param equations the system in standard form
 * @param columns what each column stands for
 * @param rows the constraint behind each row
 * @param variables each original variable as a function of the columns
 */
public record StandardForm(
    EquationSystem equations, List<Column> columns, List<Constraint> rows, List<Affine> variables) {

  /** What a column measures. */
  public enum Role {
    /** A variable minus its lower bound. */
    ABOVE_LOWER,
    /** An upper bound minus its variable. */
    BELOW_UPPER,
    /** The positive part of a free variable; the next column is its negative part. */
    POSITIVE_PART,
    NEGATIVE_PART,
    /** The distance of a row from its upper side, or from its lower side if it has no other. */
    SLACK
  }

  /** A column: its role, and the number of its variable or, for a slack, of its row. */
  public record Column(Role role, int index) {}

  public static StandardForm of(LinearSystem system) {
    @Nullable BigInteger[] lower = new BigInteger[system.variables()];
    @Nullable BigInteger[] upper = new BigInteger[system.variables()];
    List<Constraint> rows = new ArrayList<>();
    for (Constraint given : system.constraints()) {
      if (given.form().size() == 0 ? given.isContradiction() : !absorb(given, lower, upper)) {
        rows.add(given);
      }
    }
    List<Column> columns = new ArrayList<>();
    List<Affine> variables = new ArrayList<>();
    Map<Integer, BigInteger> bounds = new HashMap<>();
    for (int v = 0; v < system.variables(); v++) {
      LinearForm column = LinearForm.variable(columns.size());
      BigInteger low = lower[v];
      BigInteger high = upper[v];
      if (low != null) {
        if (high != null) {
          bounds.put(columns.size(), high.subtract(low));
        }
        variables.add(new Affine(column, low));
        columns.add(new Column(Role.ABOVE_LOWER, v));
      } else if (high != null) {
        variables.add(new Affine(column.negate(), high));
        columns.add(new Column(Role.BELOW_UPPER, v));
      } else {
        variables.add(new Affine(column, ZERO).minus(Affine.variable(columns.size() + 1)));
        columns.add(new Column(Role.POSITIVE_PART, v));
        columns.add(new Column(Role.NEGATIVE_PART, v));
      }
    }
    List<LinearForm> matrix = new ArrayList<>();
    List<BigInteger> rightSide = new ArrayList<>();
    for (Constraint row : rows) {
      LinearForm.Builder form = new LinearForm.Builder();
      BigInteger side = requireNonNull(row.upper() != null ? row.upper() : row.lower());
      for (int i = 0; i < row.form().size(); i++) {
        Affine variable = variables.get(row.form().variableAt(i));
        form.add(row.form().coefficientAt(i), variable.form());
        side = side.subtract(row.form().coefficientAt(i).multiply(variable.constant()));
      }
      if (row.isContradiction()) {
        form = new LinearForm.Builder();
        side = ONE;
      } else if (!row.isEquation()) {
        if (row.lower() != null && row.upper() != null) {
          bounds.put(columns.size(), row.upper().subtract(row.lower()));
        }
        form.add(columns.size(), row.upper() != null ? ONE : ONE.negate());
        columns.add(new Column(Role.SLACK, matrix.size()));
      }
      matrix.add(form.build());
      rightSide.add(side);
    }
    return new StandardForm(
        new EquationSystem(columns.size(), matrix, rightSide, bounds), columns, rows, variables);
  }

  /** Takes a constraint on one variable as its bounds, unless they would cross. */
  private static boolean absorb(
      Constraint given, @Nullable BigInteger[] lower, @Nullable BigInteger[] upper) {
    if (given.form().size() > 1) {
      return given.lower() == null && given.upper() == null;
    }
    Range bound = given.range().dividedBy(given.form().coefficientAt(0));
    int v = given.form().variableAt(0);
    BigInteger low = lower[v];
    BigInteger high = upper[v];
    if (bound.lower() != null) {
      low = low == null ? bound.lower() : low.max(bound.lower());
    }
    if (bound.upper() != null) {
      high = high == null ? bound.upper() : high.min(bound.upper());
    }
    if (low != null && high != null && low.compareTo(high) > 0) {
      return false;
    }
    lower[v] = low;
    upper[v] = high;
    return true;
  }

  /** The original variables at a solution of the equations. */
  public BigInteger[] back(BigInteger[] solution) {
    BigInteger[] point = new BigInteger[variables.size()];
    for (int v = 0; v < point.length; v++) {
      point[v] = variables.get(v).valueAt(solution);
    }
    return point;
  }

  /** The solution of the equations at a solution of the original system. */
  public BigInteger[] forward(BigInteger[] point) {
    BigInteger[] solution = new BigInteger[columns.size()];
    for (int i = 0; i < solution.length; i++) {
      int index = columns.get(i).index();
      solution[i] =
          switch (columns.get(i).role()) {
            case ABOVE_LOWER, BELOW_UPPER ->
                point[index].subtract(variables.get(index).constant()).abs();
            case POSITIVE_PART -> point[index].max(ZERO);
            case NEGATIVE_PART -> point[index].negate().max(ZERO);
            case SLACK -> {
              Constraint row = rows.get(index);
              BigInteger side = requireNonNull(row.upper() != null ? row.upper() : row.lower());
              yield side.subtract(row.form().valueAt(point)).abs();
            }
          };
    }
    return solution;
  }
}
