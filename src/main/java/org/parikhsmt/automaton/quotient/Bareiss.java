package org.parikhsmt.automaton.quotient;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Integers;

/**
 * A system solved for a basis by Bareiss's fraction-free elimination. Row k reads {@code
 * determinant * x[basic[k]] + sum of entry(k, i) * x[i] over the other columns = side(k)}.
 */
final class Bareiss {
  private final BigInteger[][] rows;
  private BigInteger determinant = ONE;

  /** The basic columns must be independent. Unit columns cost nothing if they come first. */
  Bareiss(EquationSystem system, int[] basic, Budget budget) {
    rows = new BigInteger[basic.length][system.columns() + 1];
    for (int j = 0; j < rows.length; j++) {
      Arrays.fill(rows[j], ZERO);
      LinearForm row = system.rows().get(j);
      for (int term = 0; term < row.size(); term++) {
        rows[j][row.variableAt(term)] = row.coefficientAt(term);
      }
      rows[j][system.columns()] = system.rightSide().get(j);
    }
    for (int k = 0; k < basic.length; k++) {
      pivot(k, basic[k], budget);
    }
  }

  private void pivot(int k, int column, Budget budget) {
    int found = k;
    while (rows[found][column].signum() == 0) {
      found++;
    }
    BigInteger[] chosen = rows[found];
    rows[found] = rows[k];
    rows[k] = chosen;
    if (chosen[column].signum() < 0) {
      Arrays.setAll(chosen, i -> chosen[i].negate());
    }
    BigInteger pivot = chosen[column];
    for (int j = 0; j < rows.length; j++) {
      BigInteger[] row = rows[j];
      BigInteger factor = row[column];
      if (j != k && (factor.signum() != 0 || !pivot.equals(determinant))) {
        budget.spend(2L * row.length * Integers.cost(pivot));
        for (int i = 0; i < row.length; i++) {
          row[i] = row[i].multiply(pivot).subtract(factor.multiply(chosen[i])).divide(determinant);
        }
      }
    }
    determinant = pivot;
  }

  /** The absolute value of the basis's determinant. */
  BigInteger determinant() {
    return determinant;
  }

  BigInteger entry(int row, int column) {
    return rows[row][column];
  }

  BigInteger side(int row) {
    return rows[row][rows[row].length - 1];
  }
}
