package org.parikhsmt.mip.program;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Range;

/**
 * A form with shorter coefficients that stands in for a long one. Within a box, {@code long form <=
 * side} implies {@code form <= side(side)}.
 *
 * @param form the coefficients, divided by {@code 2^shift} and rounded
 * @param shift the binary places that were dropped
 * @param least the least value of what the rounding has taken away
 */
public record ShortForm(LinearForm form, int shift, BigInteger least) {
  /** Says what a coefficient becomes. */
  public interface Rounder {
    BigInteger round(int column, BigInteger floor, BigInteger ceiling);
  }

  /** Null if a coefficient is rounded in a direction in which its column has no bound. */
  public static @Nullable ShortForm of(
      LinearForm given, int shift, IntFunction<Range> box, Rounder rounder) {
    LinearForm.Builder builder = new LinearForm.Builder();
    for (int t = 0; t < given.size(); t++) {
      BigInteger coefficient = given.coefficientAt(t);
      builder.add(
          given.variableAt(t),
          rounder.round(
              given.variableAt(t),
              coefficient.shiftRight(shift),
              coefficient.negate().shiftRight(shift).negate()));
    }
    LinearForm form = builder.build();
    BigInteger least = given.plus(ONE.shiftLeft(shift).negate(), form).span(box).lower();
    return least == null ? null : new ShortForm(form, shift, least);
  }

  /** Rounded up, which is right for real columns too. */
  public BigInteger side(BigInteger side) {
    return least.subtract(side).shiftRight(shift).negate();
  }
}
