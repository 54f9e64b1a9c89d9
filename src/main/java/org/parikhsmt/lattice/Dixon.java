package org.parikhsmt.lattice;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Reconstruction;

/**
 * Solves linear equations over the rationals by p-adic lifting (Dixon 1982): one elimination modulo
 * a prime, then one digit of the solution at a time. No number grows beyond the size of the answer.
 * The result is checked exactly, so an unlucky prime only leaves rows unused.
 */
public final class Dixon {
  /** Small enough that {@link #CHUNK} products can be summed in a long. */
  private static final long PRIME = 67_108_859;

  private static final int CHUNK = 1 << 10;
  private static final BigInteger BIG_PRIME = BigInteger.valueOf(PRIME);

  /** Independent rows, and as many columns on which they are regular. */
  public final IntList rows = new IntList();

  public final IntList basic = new IntList();

  private final List<LinearForm> square = new ArrayList<>();
  private final Budget budget;

  /** For each chosen row: the multiples of the earlier ones taken from it, its scale, its rest. */
  private final List<long[]> lower = new ArrayList<>();

  private final List<long[]> upper = new ArrayList<>();
  private BigInteger denominator = ONE;

  /** Chooses rows and columns, and factors their square modulo the prime. */
  public Dixon(List<LinearForm> forms, int columns, Budget budget) {
    this.budget = budget;
    budget.require(16L * forms.size() * columns);
    for (int j = 0; j < forms.size() && basic.size() < columns; j++) {
      eliminate(j, forms.get(j), columns);
    }
    int[] places = new int[columns];
    Arrays.fill(places, -1);
    for (int k = 0; k < basic.size(); k++) {
      places[basic.get(k)] = k;
    }
    for (int k = 0; k < basic.size(); k++) {
      square.add(forms.get(rows.get(k)).renamed(column -> places[column]));
      long[] row = upper.get(k);
      upper.set(k, Arrays.stream(basic.toArray()).mapToLong(column -> row[column]).toArray());
    }
  }

  private void eliminate(int index, LinearForm form, int columns) {
    long[] row = new long[columns];
    for (int i = 0; i < form.size(); i++) {
      row[form.variableAt(i)] = form.coefficientAt(i).mod(BIG_PRIME).longValue();
    }
    long[] factors = new long[basic.size() + 1];
    for (int k = 0, summed = 0; k < basic.size(); k++) {
      factors[k] = row[basic.get(k)] % PRIME;
      if (factors[k] != 0) {
        budget.spend(10 + columns / 2);
        long factor = PRIME - factors[k];
        long[] other = upper.get(k);
        for (int c = 0; c < columns; c++) {
          row[c] += factor * other[c];
        }
        if (++summed % CHUNK == 0) {
          Arrays.setAll(row, c -> row[c] % PRIME);
        }
      }
    }
    budget.spend(10L * columns);
    int pivot = 0;
    while (pivot < columns && row[pivot] % PRIME == 0) {
      pivot++;
    }
    if (pivot < columns) {
      long scale = BigInteger.valueOf(row[pivot]).modInverse(BIG_PRIME).longValue();
      Arrays.setAll(row, c -> row[c] % PRIME * scale % PRIME);
      factors[basic.size()] = scale;
      lower.add(factors);
      upper.add(row);
      rows.add(index);
      basic.add(pivot);
    }
  }

  /** A common denominator of all solutions so far. */
  public BigInteger denominator() {
    return denominator;
  }

  /** The solution for a right side, times the {@link #denominator} as it is afterwards. */
  public BigInteger[] solve(BigInteger[] side) {
    BigInteger[] residual = new BigInteger[side.length];
    Arrays.setAll(residual, k -> side[k].multiply(denominator));
    BigInteger[] scaled = residual.clone();
    BigInteger[] sum = new BigInteger[side.length];
    Arrays.fill(sum, ZERO);
    BigInteger power = ONE;
    for (int digits = 1, nextTry = 1; ; digits++) {
      BigInteger[] digit = solveModuloPrime(residual);
      for (int k = 0; k < side.length; k++) {
        budget.spend(
            square.get(k).cost() + 100 + (power.bitLength() + residual[k].bitLength()) / 8);
        sum[k] = sum[k].add(digit[k].multiply(power));
        residual[k] = residual[k].subtract(square.get(k).valueAt(digit)).divide(BIG_PRIME);
      }
      power = power.multiply(BIG_PRIME);
      if (digits == nextTry) {
        nextTry += 1 + digits / 4;
        BigInteger[] solution = reconstruct(sum, power, scaled);
        if (solution != null) {
          return solution;
        }
      }
    }
  }

  private BigInteger[] solveModuloPrime(BigInteger[] side) {
    int n = side.length;
    budget.spend((long) n * (n + 100));
    long[] x = new long[n];
    for (int k = 0; k < n; k++) {
      x[k] =
          (side[k].mod(BIG_PRIME).longValue() + PRIME - dot(lower.get(k), x, 0, k))
              * lower.get(k)[k]
              % PRIME;
    }
    for (int k = n - 1; k >= 0; k--) {
      x[k] = (x[k] + PRIME - dot(upper.get(k), x, k + 1, n)) % PRIME;
    }
    return Arrays.stream(x).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
  }

  private static long dot(long[] a, long[] b, int from, int to) {
    long sum = 0;
    for (int start = from; start < to; start += CHUNK) {
      for (int i = start, end = Math.min(to, start + CHUNK); i < end; i++) {
        sum += a[i] * b[i];
      }
      sum %= PRIME;
    }
    return sum;
  }

  /** The exact solution from its residues; null if they do not determine it yet. */
  private BigInteger @Nullable [] reconstruct(
      BigInteger[] residues, BigInteger power, BigInteger[] side) {
    // Once the denominator is known the solution is integral, and needs half the digits.
    BigInteger[] solution = verified(residues, ONE, power, side);
    BigInteger factor =
        solution != null ? ONE : Reconstruction.commonDenominator(residues, power, budget);
    solution = solution != null ? solution : verified(residues, factor, power, side);
    denominator = solution != null ? denominator.multiply(factor) : denominator;
    return solution;
  }

  private BigInteger @Nullable [] verified(
      BigInteger[] residues, BigInteger factor, BigInteger power, BigInteger[] side) {
    BigInteger[] solution = new BigInteger[residues.length];
    Arrays.setAll(
        solution, k -> Reconstruction.centred(residues[k].multiply(factor), power, budget));
    for (int k = 0; k < side.length; k++) {
      if (!square.get(k).valueAt(solution).equals(side[k].multiply(factor))) {
        return null;
      }
    }
    return solution;
  }
}
