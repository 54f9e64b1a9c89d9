package org.parikhsmt.optimise.mip;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Range;

/** A random program in a box so small that every point can be tried. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record SmallProgram(List<Range> box, List<WordRow> rows, long[] costs) {
  private static final int VARIABLES = 4;
  private static final int VALUES = 5;
  private static final int LEAST = -1;

  static SmallProgram random(Random random) {
    List<Range> box =
        Collections.nCopies(
            VARIABLES,
            new Range(BigInteger.valueOf(LEAST), BigInteger.valueOf(LEAST + VALUES - 1L)));
    List<WordRow> rows = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      long[] coefficients = random.longs(VARIABLES, -9, 10).toArray();
      coefficients[i] = 1L + random.nextInt(9);
      BigInteger side = BigInteger.valueOf(random.nextInt(25) - 8L);
      Range sides = random.nextInt(4) == 0 ? Range.point(side) : Range.atMost(side);
      rows.add(WordRow.of(LinearForm.dense(coefficients), sides, box));
    }
    return new SmallProgram(box, rows, random.longs(VARIABLES, -9, 10).toArray());
  }

  FloatSimplex relaxation() {
    long[] lower = new long[VARIABLES];
    long[] upper = new long[VARIABLES];
    Arrays.fill(lower, LEAST);
    Arrays.fill(upper, LEAST + VALUES - 1L);
    return new FloatSimplex(
        Arrays.stream(costs).asDoubleStream().toArray(),
        new ArrayList<>(rows),
        lower,
        upper,
        Budget.unlimited());
  }

  /** The coordinates are small integers, so the doubles are exact. */
  List<double[]> solutions() {
    List<double[]> found = new ArrayList<>();
    for (int index = 0; index < Math.pow(VALUES, VARIABLES); index++) {
      double[] point = new double[VARIABLES];
      for (int j = 0, rest = index; j < VARIABLES; j++, rest /= VALUES) {
        point[j] = LEAST + rest % VALUES;
      }
      if (rows.stream().allMatch(row -> row.violation(point) <= 0)) {
        found.add(point);
      }
    }
    return found;
  }

  long cost(double[] point) {
    return IntStream.range(0, VARIABLES).mapToLong(j -> costs[j] * (long) point[j]).sum();
  }
}
