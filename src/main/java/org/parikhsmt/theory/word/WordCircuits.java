package org.parikhsmt.theory.word;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.WordOp;

/** The circuit for each operator on bit-vectors. A word is its signals, lowest bit first. */
final class WordCircuits {
  private final Gates gates;
  Budget budget = Budget.unlimited();

  WordCircuits(Gates gates) {
    this.gates = gates;
  }

  /** A comparison gives one bit. The conversions to and from integers have no circuit. */
  int[] apply(WordOp op, List<BigInteger> indices, int[] a, int[] b) {
    return switch (op) {
      case NOT -> not(a);
      case AND -> word(a.length, i -> gates.and(a[i], b[i]));
      case XOR -> word(a.length, i -> gates.xor(a[i], b[i]));
      case ADD -> add(a, b, Gates.FALSE);
      case SUB -> add(a, not(b), Gates.TRUE);
      case MUL -> constantBits(a) >= constantBits(b) ? multiply(b, a) : multiply(a, b);
      case UDIV, UREM -> divide(a, b, op == WordOp.UDIV);
      case SHL, LSHR -> shift(a, b, op == WordOp.SHL);
      case ULT, SLT -> new int[] {below(a, b, op == WordOp.SLT)};
      case CONCAT -> word(a.length + b.length, i -> i < b.length ? b[i] : a[i - b.length]);
      case EXTRACT ->
          Arrays.copyOfRange(a, indices.get(1).intValue(), indices.get(0).intValue() + 1);
      case SIGN_EXTEND ->
          word(a.length + indices.get(0).intValue(), i -> a[Math.min(i, a.length - 1)]);
      case TO_NATURAL, FROM_INTEGER -> throw new IllegalArgumentException(op + " has no circuit");
    };
  }

  int[] word(int width, IntUnaryOperator bit) {
    budget.spend(100 + 40L * width);
    int[] bits = new int[width];
    Arrays.setAll(bits, bit);
    return bits;
  }

  int[] constant(int width, BigInteger value) {
    return word(width, i -> value.testBit(i) ? Gates.TRUE : Gates.FALSE);
  }

  private int[] not(int[] a) {
    return word(a.length, i -> a[i] ^ 1);
  }

  int[] choose(int condition, int[] then, int[] otherwise) {
    return word(then.length, i -> gates.ite(condition, then[i], otherwise[i]));
  }

  int equal(int[] a, int[] b) {
    int all = Gates.TRUE;
    for (int differs : word(a.length, i -> gates.xor(a[i], b[i]))) {
      all = gates.and(all, differs ^ 1);
    }
    return all;
  }

  int below(int[] a, int[] b, boolean signed) {
    budget.spend(40L * a.length);
    int borrow = Gates.FALSE;
    for (int i = 0; i < a.length; i++) {
      int flip = signed && i == a.length - 1 ? 1 : 0;
      borrow = gates.majority(a[i] ^ 1 ^ flip, b[i] ^ flip, borrow);
    }
    return borrow;
  }

  private int[] add(int[] a, int[] b, int carryIn) {
    budget.spend(120L * a.length);
    int[] sum = new int[a.length];
    for (int i = 0, carry = carryIn; i < a.length; i++) {
      sum[i] = gates.xor(gates.xor(a[i], b[i]), carry);
      carry = gates.majority(a[i], b[i], carry);
    }
    return sum;
  }

  private static long constantBits(int[] a) {
    return Arrays.stream(a).filter(signal -> signal <= Gates.TRUE).count();
  }

  private int[] shifted(int[] a, long left) {
    return word(
        a.length, i -> i - left >= 0 && i - left < a.length ? a[(int) (i - left)] : Gates.FALSE);
  }

  /** A run of ones in the multiplier costs one subtraction and one addition. */
  private int[] multiply(int[] a, int[] multiplier) {
    int[] sum = new int[a.length];
    for (int i = 0; i < a.length; i++) {
      int bit = multiplier[i];
      int end = i;
      while (end < a.length && multiplier[end] == Gates.TRUE) {
        end++;
      }
      if (end - i > 2) {
        sum = add(add(sum, shifted(a, end), Gates.FALSE), not(shifted(a, i)), Gates.TRUE);
        i = end - 1;
      } else if (bit != Gates.FALSE) {
        int[] row = shifted(a, i);
        sum = add(sum, word(a.length, k -> gates.and(bit, row[k])), Gates.FALSE);
      }
    }
    return sum;
  }

  /** Long division, which also gives the standard's values for a divisor of zero. */
  private int[] divide(int[] a, int[] b, boolean wantsQuotient) {
    int[] quotient = new int[a.length];
    int[] rest = new int[a.length];
    for (int i = a.length - 1; i >= 0; i--) {
      // What has been brought down has at most this many bits.
      int length = a.length - i;
      int[] longer = shifted(rest, 1);
      longer[0] = a[i];
      quotient[i] = below(longer, b, false) ^ 1;
      int[] next = choose(quotient[i], add(longer, not(b), Gates.TRUE), longer);
      rest = word(a.length, k -> k < length ? next[k] : Gates.FALSE);
    }
    return wantsQuotient ? quotient : rest;
  }

  private int[] shift(int[] a, int[] distance, boolean left) {
    int[] result = a;
    int tooFar = Gates.FALSE;
    for (int i = 0; i < a.length; i++) {
      if (i < Integer.SIZE && 1L << i < a.length) {
        result = choose(distance[i], shifted(result, left ? 1L << i : -(1L << i)), result);
      } else {
        tooFar = gates.or(tooFar, distance[i]);
      }
    }
    return choose(tooFar, new int[a.length], result);
  }
}
