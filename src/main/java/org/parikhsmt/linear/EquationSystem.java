package org.parikhsmt.linear;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.Range;

/**
 * {@code A x = b} with {@code 0 <= x <= upper}: what the automaton reads.
 *
 * @param columns the number of variables
 * @param rows the rows of A
 * @param rightSide b
 * @param upperBounds the upper bound, never negative, of each column that has one
 */
public record EquationSystem(
    int columns,
    List<LinearForm> rows,
    List<BigInteger> rightSide,
    Map<Integer, BigInteger> upperBounds) {

  /** A system without upper bounds, from its dense rows. */
  public static EquationSystem of(int columns, long[][] matrix, long... rightSide) {
    return new EquationSystem(
        columns,
        Arrays.stream(matrix).map(LinearForm::dense).toList(),
        Arrays.stream(rightSide).mapToObj(BigInteger::valueOf).toList(),
        Map.of());
  }

  public BigInteger coefficient(int row, int column) {
    return rows.get(row).coefficientOf(column);
  }

  public @Nullable BigInteger upper(int column) {
    return upperBounds.get(column);
  }

  public boolean holdsAt(BigInteger[] x) {
    for (int i = 0; i < columns; i++) {
      BigInteger upper = upper(i);
      if (x[i].signum() < 0 || (upper != null && x[i].compareTo(upper) > 0)) {
        return false;
      }
    }
    for (int j = 0; j < rows.size(); j++) {
      if (!rows.get(j).valueAt(x).equals(rightSide.get(j))) {
        return false;
      }
    }
    return true;
  }

  /** The paper's form: each upper bound, in column order, as one more row and one more column. */
  public EquationSystem withoutUpperBounds() {
    List<LinearForm> allRows = new ArrayList<>(rows);
    List<BigInteger> allSides = new ArrayList<>(rightSide);
    int width = columns;
    for (int i = 0; i < columns; i++) {
      BigInteger upper = upper(i);
      if (upper != null) {
        allRows.add(LinearForm.variable(i).plus(ONE, LinearForm.variable(width++)));
        allSides.add(upper);
      }
    }
    return new EquationSystem(width, allRows, allSides, Map.of());
  }

  /** The rows and the bounds as constraints. */
  public LinearSystem constraints() {
    List<Constraint> all = new ArrayList<>();
    for (int j = 0; j < rows.size(); j++) {
      all.add(Constraint.of(rows.get(j), Range.point(rightSide.get(j)), Origin.NONE));
    }
    for (int i = 0; i < columns; i++) {
      all.add(new Constraint(LinearForm.variable(i), BigInteger.ZERO, upper(i), Origin.NONE));
    }
    return new LinearSystem(columns, all);
  }
}
