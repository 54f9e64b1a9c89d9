package org.parikhsmt.count.digits;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Integers;

/**
 * One row's course through a reading.
 *
 * <p>The row's residual is its right side less what the digits read so far contribute. It must be a
 * multiple of the gcd of the weights still to come, and lie between their least and greatest sum. A
 * state stores the residual divided by that gcd, less the least such value. For digits read level
 * by level, this is "keep the even residuals and halve them".
 *
 * @param moves one for each weight
 * @param width the bits that the stored value needs
 */
record RowTrack(List<Move> moves, int width) {

  /** Empty if no choice of the weights adds up to the right side. */
  static Optional<RowTrack> of(List<BigInteger> weights, BigInteger side, Budget budget) {
    BigInteger[] gcds = new BigInteger[weights.size() + 1];
    gcds[weights.size()] = ZERO;
    BigInteger least = ZERO;
    BigInteger greatest = ZERO;
    for (int i = weights.size() - 1; i >= 0; i--) {
      BigInteger weight = weights.get(i);
      budget.spend(10 * Integers.cost(weight));
      gcds[i] = Integers.gcd(gcds[i + 1], weight, budget);
      least = least.add(weight.min(ZERO));
      greatest = greatest.add(weight.max(ZERO));
    }
    if (weights.isEmpty() ? side.signum() != 0 : side.mod(gcds[0]).signum() != 0) {
      return Optional.empty();
    }
    List<Move> moves = new ArrayList<>();
    int width = 0;
    BigInteger low = side;
    BigInteger high = side;
    for (int i = 0; i < weights.size(); i++) {
      BigInteger weight = weights.get(i);
      budget.spend(20 * Integers.cost(weight));
      least = least.subtract(weight.min(ZERO));
      greatest = greatest.subtract(weight.max(ZERO));
      BigInteger unit = gcds[i];
      BigInteger nextUnit = gcds[i + 1].max(unit);
      BigInteger from = Integers.ceilDiv(low.subtract(weight.max(ZERO)).max(least), nextUnit);
      BigInteger to = Integers.floorDiv(high.subtract(weight.min(ZERO)).min(greatest), nextUnit);
      BigInteger span = to.subtract(from);
      if (span.signum() < 0) {
        return Optional.empty();
      }
      BigInteger divisor = nextUnit.equals(unit) ? ONE : nextUnit.divide(unit);
      BigInteger ifZero = low.divide(unit).subtract(from.multiply(divisor));
      moves.add(
          new Move(ifZero, ifZero.subtract(weight.divide(unit)), divisor, span.multiply(divisor)));
      width = Math.max(width, span.bitLength());
      low = from.multiply(nextUnit);
      high = to.multiply(nextUnit);
    }
    return Optional.of(new RowTrack(moves, width));
  }
}
