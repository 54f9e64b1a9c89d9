package org.parikhsmt.explain;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.parikhsmt.linear.EquationSystem;

/** Systems for the tests of this package and those below it. */
public final class Examples {
  /** A system with one of its solutions. */
  public record Solved(EquationSystem system, List<BigInteger> solution) {}

  private Examples() {}

  /** Example 1 of the paper. */
  public static Solved paper() {
    return planted(new long[][] {{-2, 3, 1}, {1, -2, 1}}, 5, 3, 1);
  }

  /** The system whose right side makes the values a solution. */
  public static Solved planted(long[][] matrix, long... values) {
    long[] sides = new long[matrix.length];
    for (int j = 0; j < sides.length; j++) {
      for (int i = 0; i < values.length; i++) {
        sides[j] += matrix[j][i] * values[i];
      }
    }
    return new Solved(
        EquationSystem.of(values.length, matrix, sides),
        Arrays.stream(values).mapToObj(BigInteger::valueOf).toList());
  }

  /** Each size is a maximum; no rows, no columns, zeros and common factors all occur. */
  public static Solved solved(Random random, int rows, int columns, int coefficient, int value) {
    long factor = random.nextInt(4) == 0 ? 2 : 1;
    long[] values =
        random
            .longs(random.nextInt(columns + 1), 0, value / factor + 1)
            .map(v -> v * factor)
            .toArray();
    return planted(matrix(random, random.nextInt(rows + 1), values.length, coefficient), values);
  }

  public static long[][] matrix(Random random, int rows, int columns, int coefficient) {
    long[][] matrix = new long[rows][];
    Arrays.setAll(matrix, j -> random.longs(columns, -coefficient, coefficient + 1L).toArray());
    return matrix;
  }
}
