package org.parikhsmt.automaton.quotient;

import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Integers;

/**
 * Brings the leading square of a matrix to diagonal form modulo a number, by unimodular operations
 * on whole rows and on the square's columns, as for the Smith form.
 *
 * <p>If the number is the square's determinant, the integers modulo the square's columns are the
 * product of one cyclic group for each row, and the other columns end up in those coordinates.
 */
final class SmithForm {
  private final long[][] rows;
  private final long modulus;
  private final Budget budget;

  /** Works in place on entries from 0 to below the modulus, which is below 2^31. */
  SmithForm(long[][] rows, long modulus, Budget budget) {
    this.rows = rows;
    this.modulus = modulus;
    this.budget = budget;
  }

  /** The order of each row's cyclic group. */
  int[] orders() {
    int[] orders = new int[rows.length];
    for (int k = 0; k < rows.length; k++) {
      do {
        clearBelow(k);
      } while (clearBeside(k));
      orders[k] = (int) Integers.gcd(rows[k][k], modulus);
    }
    return orders;
  }

  /** The determinant of the square up to its sign, modulo the modulus, which must be prime. */
  long determinant() {
    long determinant = 1;
    for (int k = 0; k < rows.length && determinant != 0; k++) {
      for (int j = k + 1; j < rows.length && rows[k][k] == 0; j++) {
        swap(k, j);
      }
      determinant = determinant * rows[k][k] % modulus;
      long inverse = inverse(rows[k][k]);
      for (int j = k + 1; j < rows.length; j++) {
        subtract(j, rows[j][k] * inverse % modulus, k);
      }
    }
    return Math.min(determinant, modulus - determinant);
  }

  private long inverse(long value) {
    long result = 1;
    long power = value;
    for (long exponent = modulus - 2; exponent > 0; exponent >>= 1) {
      result = (exponent & 1) == 0 ? result : result * power % modulus;
      power = power * power % modulus;
    }
    return result;
  }

  private void clearBelow(int k) {
    for (int j = k + 1; j < rows.length; j++) {
      while (rows[j][k] != 0) {
        if (rows[k][k] != 0) {
          subtract(j, rows[j][k] / rows[k][k], k);
        }
        if (rows[j][k] != 0) {
          swap(k, j);
        }
      }
    }
  }

  /** Euclid's algorithm along a row; tells whether it changed the pivot's column. */
  private boolean clearBeside(int k) {
    boolean changed = false;
    for (int c = k + 1; c < rows.length; c++) {
      while (rows[k][c] != 0) {
        long factor = rows[k][k] == 0 ? 0 : rows[k][c] / rows[k][k];
        boolean swap = rows[k][c] != factor * rows[k][k];
        for (int j = k; j < rows.length; j++) {
          long rest = Math.floorMod(rows[j][c] - factor * rows[j][k], modulus);
          rows[j][c] = swap ? rows[j][k] : rest;
          rows[j][k] = swap ? rest : rows[j][k];
        }
        budget.spend(4L * (rows.length - k));
        changed |= swap;
      }
    }
    return changed;
  }

  private void subtract(int target, long factor, int pivot) {
    if (factor != 0) {
      long[] row = rows[target];
      for (int c = pivot; c < row.length; c++) {
        row[c] = (row[c] + (modulus - factor) * rows[pivot][c]) % modulus;
      }
      budget.spend(3L * (row.length - pivot));
    }
  }

  private void swap(int first, int second) {
    long[] row = rows[first];
    rows[first] = rows[second];
    rows[second] = row;
  }
}
