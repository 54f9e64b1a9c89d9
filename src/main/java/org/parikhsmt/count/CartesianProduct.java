package org.parikhsmt.count;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;

/** The solutions that combine some fixed values with any solution of each part. */
record CartesianProduct(Map<Integer, BigInteger> fixed, List<Factor> parts) {
  /** The parts must have been counted. */
  BigInteger count() {
    BigInteger count = BigInteger.ONE;
    for (Factor part : parts) {
      count = count.multiply(requireNonNull(part.count));
    }
    return count;
  }

  /** Copies the fixed values of the declared constants. */
  void write(BigInteger[] solution) {
    fixed.forEach(
        (variable, value) -> {
          if (variable < solution.length) {
            solution[variable] = value;
          }
        });
  }
}
