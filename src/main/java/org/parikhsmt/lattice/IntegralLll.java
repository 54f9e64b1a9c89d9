package org.parikhsmt.lattice;

import static org.parikhsmt.tuning.Parameter.LLL_DELTA;

import java.math.BigInteger;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Integers;

/**
 * LLL without rounding, after de Weger: Gram-Schmidt is kept as integers.
 *
 * <p>{@code volume[k]} is the Gram determinant of the first k rows, and {@code lambda[k][j]} is the
 * Gram-Schmidt coefficient of row k on row j times {@code volume[j + 1]}.
 */
final class IntegralLll {

  private static final BigInteger DELTA_DENOMINATOR = BigInteger.valueOf(100);

  private final BigInteger[][] rows;
  private final int measured;
  private final Budget budget;
  private final BigInteger[] volume;
  private final BigInteger[][] lambda;
  private int known;

  IntegralLll(BigInteger[][] rows, int measured, Budget budget) {
    this.rows = rows;
    this.measured = measured;
    this.budget = budget;
    volume = new BigInteger[rows.length + 1];
    volume[0] = BigInteger.ONE;
    lambda = new BigInteger[rows.length][rows.length];
  }

  void reduce() {
    orthogonaliseNext();
    int k = 1;
    while (k < rows.length) {
      if (k == known) {
        orthogonaliseNext();
      }
      sizeReduce(k, k - 1);
      BigInteger swapped = volume[k - 1].multiply(volume[k + 1]).add(lambda[k][k - 1].pow(2));
      budget.spend(4 * Integers.cost(volume[k]));
      BigInteger wanted = volume[k].pow(2).multiply(BigInteger.valueOf(budget.tuned(LLL_DELTA)));
      if (swapped.multiply(DELTA_DENOMINATOR).compareTo(wanted) < 0) {
        swap(k, swapped.divide(volume[k]));
        k = Math.max(1, k - 1);
      } else {
        for (int j = k - 2; j >= 0; j--) {
          sizeReduce(k, j);
        }
        k++;
      }
    }
  }

  private void orthogonaliseNext() {
    int k = known++;
    for (int j = 0; j <= k; j++) {
      BigInteger product = BigInteger.ZERO;
      for (int c = 0; c < measured; c++) {
        product = product.add(rows[k][c].multiply(rows[j][c]));
      }
      for (int i = 0; i < j; i++) {
        product =
            product
                .multiply(volume[i + 1])
                .subtract(lambda[k][i].multiply(lambda[j][i]))
                .divide(volume[i]);
      }
      budget.spend(30L * measured + 3L * j * Integers.cost(volume[j]));
      lambda[k][j] = product;
    }
    volume[k + 1] = lambda[k][k];
    if (volume[k + 1].signum() == 0) {
      throw new IllegalArgumentException("the rows are linearly dependent");
    }
  }

  private void sizeReduce(int k, int j) {
    if (lambda[k][j].abs().shiftLeft(1).compareTo(volume[j + 1]) <= 0) {
      return;
    }
    BigInteger factor = Integers.roundDiv(lambda[k][j], volume[j + 1]).negate();
    addMultiple(rows[k], factor, rows[j], budget);
    lambda[k][j] = lambda[k][j].add(factor.multiply(volume[j + 1]));
    for (int i = 0; i < j; i++) {
      lambda[k][i] = lambda[k][i].add(factor.multiply(lambda[j][i]));
    }
    budget.spend((j + 1L) * (40 + volume[j + 1].bitLength() / 16));
  }

  private void swap(int k, BigInteger newVolume) {
    BigInteger[] row = rows[k];
    rows[k] = rows[k - 1];
    rows[k - 1] = row;
    for (int j = 0; j < k - 1; j++) {
      BigInteger entry = lambda[k][j];
      lambda[k][j] = lambda[k - 1][j];
      lambda[k - 1][j] = entry;
    }
    BigInteger pivot = lambda[k][k - 1];
    for (int i = k + 1; i < known; i++) {
      BigInteger old = lambda[i][k];
      lambda[i][k] =
          volume[k + 1].multiply(lambda[i][k - 1]).subtract(pivot.multiply(old)).divide(volume[k]);
      lambda[i][k - 1] =
          newVolume.multiply(old).add(pivot.multiply(lambda[i][k])).divide(volume[k + 1]);
    }
    volume[k] = newVolume;
    budget.spend(6L * (known - k) * Integers.cost(newVolume));
  }

  static void addMultiple(BigInteger[] row, BigInteger factor, BigInteger[] other, Budget budget) {
    long work = row.length;
    for (int c = 0; c < row.length; c++) {
      if (other[c].signum() != 0) {
        row[c] = row[c].add(factor.multiply(other[c]));
        work += 40 + row[c].bitLength() / 16;
      }
    }
    budget.spend(work);
  }
}
