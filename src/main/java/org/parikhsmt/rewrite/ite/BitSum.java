package org.parikhsmt.rewrite.ite;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;

/**
 * An inequality over two-valued slots, as {@code sum of weight * signal >= bound} with positive
 * weights of at most the bound, on distinct gates.
 */
final class BitSum {
  private static final int MAX_BITS = 40;

  final int[] signals;
  final long[] weights;
  final long bound;

  private BitSum(int[] signals, long[] weights, long bound) {
    this.signals = signals;
    this.weights = weights;
    this.bound = bound;
  }

  /** The inequality {@code term <= 0}; null if a slot has more values, or a number is too large. */
  static @Nullable BitSum of(Affine term, Slots slots) {
    LinearForm.Builder byGate = new LinearForm.Builder();
    BigInteger bound = term.constant();
    for (int i = 0; i < term.form().size(); i++) {
      if (!(slots.get(term.form().variableAt(i)) instanceof Slot.Choice choice)
          || !choice.isTwoValued()) {
        return null;
      }
      boolean negated = (choice.condition() & 1) != 0;
      BigInteger on = (negated ? choice.otherwise() : choice.then()).constant();
      BigInteger off = (negated ? choice.then() : choice.otherwise()).constant();
      bound = bound.add(term.form().coefficientAt(i).multiply(off));
      byGate.add(choice.condition() >> 1, term.form().coefficientAt(i).multiply(off.subtract(on)));
    }
    LinearForm sum = byGate.build();
    for (int i = 0; i < sum.size(); i++) {
      bound = bound.subtract(sum.coefficientAt(i).min(ZERO));
    }
    if (bound.bitLength() > MAX_BITS || sum.size() >= 1 << (62 - MAX_BITS)) {
      return null;
    }
    int[] signals = new int[sum.size()];
    long[] weights = new long[sum.size()];
    for (int i = 0; i < signals.length; i++) {
      signals[i] = 2 * sum.variableAt(i) + (sum.coefficientAt(i).signum() < 0 ? 1 : 0);
      weights[i] = sum.coefficientAt(i).abs().min(bound).longValue();
    }
    return new BitSum(signals, weights, bound.longValue());
  }

  /** The signal, if the inequality is just a constant, a clause or a conjunction; otherwise -1. */
  int asGate(Circuit circuit) {
    long total = 0;
    long lightest = Long.MAX_VALUE;
    for (long weight : weights) {
      total += weight;
      lightest = Math.min(lightest, weight);
    }
    if (bound <= 0 || total < bound) {
      return Circuit.constant(bound <= 0);
    }
    if (lightest == bound) {
      return circuit.or(signals);
    }
    return total - lightest < bound ? circuit.and(signals) : -1;
  }
}
