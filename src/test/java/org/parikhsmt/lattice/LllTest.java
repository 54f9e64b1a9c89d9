package org.parikhsmt.lattice;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.parikhsmt.limit.Budget;

class LllTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 30, 49, 51, 63, 64, 100, 400})
  void reducesKnapsackAndDenseLattices(int bits) {
    Random random = new Random(bits);
    for (int round = 0; round < 24; round++) {
      int n = 1 + random.nextInt(10);
      int heavy = round % 3 == 0 ? n : 1 + random.nextInt(2);
      check(lattice(n, heavy, bits, round % 2 == 0, random), n + heavy);
    }
  }

  @Test
  void aLargeBasisStaysInMachineWords() {
    Budget budget = Budget.unlimited();
    Lll.reduce(lattice(100, 1, 30, false, new Random(1)), 101, budget);
    Lll.reduce(lattice(100, 100, 30, false, new Random(1)), 200, budget);
    assertTrue(budget.spent() < 300_000_000, "work " + budget.spent());
  }

  /** Rows (random | identity | identity); the last part is not measured. */
  private static BigInteger[][] lattice(int n, int heavy, int bits, boolean uneven, Random random) {
    BigInteger[][] rows = new BigInteger[n][heavy + 2 * n];
    for (int i = 0; i < n; i++) {
      Arrays.fill(rows[i], ZERO);
      int size = uneven ? 1 + random.nextInt(bits) : bits;
      for (int c = 0; c < heavy; c++) {
        rows[i][c] = new BigInteger(size, random).subtract(new BigInteger(size, random));
      }
      rows[i][heavy + i] = ONE;
      rows[i][heavy + n + i] = uneven ? ONE.shiftLeft(70) : ONE;
    }
    return rows;
  }

  private static void check(BigInteger[][] given, int measured) {
    int n = given.length;
    BigInteger[][] rows =
        Arrays.stream(given).map(BigInteger[]::clone).toArray(BigInteger[][]::new);
    Lll.reduce(rows, measured, Budget.unlimited());
    for (BigInteger[] row : rows) {
      for (int c = 0; c < row.length; c++) {
        BigInteger sum = ZERO;
        for (int k = 0; k < n; k++) {
          sum = sum.add(row[measured - n + k].multiply(given[k][c]));
        }
        assertEquals(sum, row[c]);
      }
    }
    BigInteger[][] minors = gramMinors(rows, measured);
    assertEquals(gramMinors(given, measured)[n - 1][n - 1], minors[n - 1][n - 1]);
    for (int k = 1; k < n; k++) {
      for (int j = 0; j < k; j++) {
        assertTrue(times(100, minors[k][j].abs()).compareTo(times(51, minors[j][j])) <= 0);
      }
      BigInteger before = k == 1 ? ONE : minors[k - 2][k - 2];
      BigInteger swapped = before.multiply(minors[k][k]).add(minors[k][k - 1].pow(2));
      assertTrue(times(100, swapped).compareTo(times(98, minors[k - 1][k - 1].pow(2))) >= 0);
    }
  }

  /** Bareiss elimination of the Gram matrix, whose lower triangle is then integral Gram-Schmidt. */
  private static BigInteger[][] gramMinors(BigInteger[][] rows, int measured) {
    int n = rows.length;
    BigInteger[][] gram = new BigInteger[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        gram[i][j] = ZERO;
        for (int c = 0; c < measured; c++) {
          gram[i][j] = gram[i][j].add(rows[i][c].multiply(rows[j][c]));
        }
      }
    }
    for (int k = 0; k < n; k++) {
      for (int i = k + 1; i < n; i++) {
        for (int j = k + 1; j < n; j++) {
          BigInteger cross =
              gram[i][j].multiply(gram[k][k]).subtract(gram[i][k].multiply(gram[k][j]));
          gram[i][j] = k == 0 ? cross : cross.divide(gram[k - 1][k - 1]);
        }
      }
    }
    return gram;
  }

  private static BigInteger times(int factor, BigInteger value) {
    return value.multiply(BigInteger.valueOf(factor));
  }
}
