package org.parikhsmt.mip.lp;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Integers;
import org.parikhsmt.math.Reconstruction;

/**
 * Solves the equations of a basis exactly, with its floating-point factors (Wan 2006). Each round
 * solves for the exact residual, which gives up to 50 more binary digits of the solution. Those
 * become fractions as soon as some fractions satisfy the equations.
 */
final class BasisEquations {
  /** Numbers over one positive denominator. */
  static final class Vector {
    final BigInteger[] numerators;
    final BigInteger denominator;

    Vector(BigInteger[] numerators, BigInteger denominator) {
      this.numerators = numerators;
      this.denominator = denominator;
    }
  }

  private static final int DIGIT_BITS = 50;

  private final Basis basis;
  private final FloatProgram lp;
  private final BasisFactors factors;
  private final Budget budget;

  /** The exact equations, over the positions of the basis. */
  private final List<LinearForm> rows = new ArrayList<>();

  BasisEquations(Basis basis, Budget budget) {
    this.basis = basis;
    this.budget = budget;
    lp = basis.lp;
    factors = basis.refactor();
    for (int i = 0; i < lp.m(); i++) {
      budget.spend(100 + 20L * lp.rows.get(i).form().size());
      rows.add(
          LinearForm.variable(lp.n + i)
              .renamed(k -> basis.place[k])
              .plus(ONE.negate(), lp.rows.get(i).form().renamed(k -> basis.place[k])));
    }
  }

  /** The basic values, by position, for a right side; null if the factors are too inaccurate. */
  @Nullable Vector solve(BigInteger[] side) {
    return lift(side, false, i -> lp.scale[lp.n + i], position -> lp.scale[basis.head[position]]);
  }

  /** The multipliers of the equations whose combination has these basic coefficients; or null. */
  @Nullable Vector solveTransposed(BigInteger[] side) {
    return lift(
        side, true, position -> 1 / lp.scale[basis.head[position]], i -> 1 / lp.scale[lp.n + i]);
  }

  private @Nullable Vector lift(
      BigInteger[] side,
      boolean transposed,
      IntToDoubleFunction sideScale,
      IntToDoubleFunction scale) {
    BigInteger[] residual = side.clone();
    BigInteger[] sum = zeros();
    BigInteger[] recent = zeros();
    // Rounding a digit to an integer alone leaves an error of this size, in scaled units.
    double finest =
        IntStream.range(0, side.length)
            .mapToDouble(i -> 1 / scale.applyAsDouble(i))
            .max()
            .orElse(1);
    int lastError = Integer.MAX_VALUE;
    for (int places = 0, summed = 0, nextTry = 0; ; ) {
      double[] error = new double[side.length];
      Arrays.setAll(error, i -> residual[i].doubleValue() / sideScale.applyAsDouble(i));
      int size = normalise(error);
      if (transposed) {
        factors.solveTransposed(error);
      } else {
        factors.solve(error);
      }
      int errorBits = size + normalise(error);
      int excess = Math.max(0, errorBits - Math.getExponent(finest));
      if (excess - places >= lastError || !Arrays.stream(error).allMatch(Double::isFinite)) {
        return null;
      }
      lastError = excess - places;
      int shift = Math.max(0, DIGIT_BITS - excess);
      BigInteger[] digit = new BigInteger[side.length];
      Arrays.setAll(
          digit,
          i -> Integers.nearest(Math.scalb(error[i] * scale.applyAsDouble(i), errorBits + shift)));
      BigInteger[] product = times(digit, transposed);
      Arrays.setAll(residual, i -> residual[i].shiftLeft(shift).subtract(product[i]));
      Arrays.setAll(recent, i -> recent[i].shiftLeft(shift).add(digit[i]));
      places += shift;
      budget.spend(basis.collectWork() + side.length * (200L + (places - summed) / 16));
      boolean exact = Arrays.stream(residual).allMatch(rest -> rest.signum() == 0);
      if (exact || places >= nextTry) {
        int gained = places - summed;
        Arrays.setAll(sum, i -> sum[i].shiftLeft(gained).add(recent[i]));
        Arrays.fill(recent, ZERO);
        summed = places;
        nextTry = places + 1 + places / 3;
        Vector solution = reconstructed(sum, places, side, transposed);
        if (solution != null || exact) {
          return solution != null ? solution : new Vector(sum, ONE.shiftLeft(places));
        }
      }
    }
  }

  /** Scales a vector so that its largest entry is about 1, and returns the exponent taken out. */
  private static int normalise(double[] vector) {
    double largest = 0;
    for (double entry : vector) {
      largest = Math.max(largest, Math.abs(entry));
    }
    int exponent = largest == 0 ? 0 : Math.getExponent(largest);
    Arrays.setAll(vector, i -> Math.scalb(vector[i], -exponent));
    return exponent;
  }

  private @Nullable Vector reconstructed(
      BigInteger[] digits, int places, BigInteger[] side, boolean transposed) {
    BigInteger power = ONE.shiftLeft(places);
    BigInteger denominator = Reconstruction.commonDenominator(digits, power, budget);
    if (2 * denominator.bitLength() >= places) {
      return null;
    }
    BigInteger[] numerators = new BigInteger[digits.length];
    Arrays.setAll(
        numerators,
        i -> digits[i].multiply(denominator).add(power.shiftRight(1)).shiftRight(places));
    budget.spend(digits.length * Integers.cost(power, denominator));
    BigInteger[] product = times(numerators, transposed);
    return IntStream.range(0, side.length)
            .allMatch(i -> product[i].equals(side[i].multiply(denominator)))
        ? new Vector(numerators, denominator)
        : null;
  }

  private BigInteger[] times(BigInteger[] vector, boolean transposed) {
    BigInteger[] product = zeros();
    for (int i = 0; i < product.length; i++) {
      LinearForm row = rows.get(i);
      for (int t = 0; t < row.size(); t++) {
        BigInteger factor = vector[transposed ? i : row.variableAt(t)];
        if (factor.signum() != 0) {
          int target = transposed ? row.variableAt(t) : i;
          product[target] = product[target].add(row.coefficientAt(t).multiply(factor));
          budget.spend(60 + factor.bitLength() / 16);
        }
      }
    }
    return product;
  }

  private BigInteger[] zeros() {
    BigInteger[] vector = new BigInteger[lp.m()];
    Arrays.fill(vector, ZERO);
    return vector;
  }
}
