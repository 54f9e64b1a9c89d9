package org.parikhsmt.count.digits;

import java.math.BigInteger;

/**
 * What one digit does to one row: its value v becomes {@code (v + ifZero) / divisor} or {@code (v +
 * ifOne) / divisor}. The state dies unless the numerator is a multiple of the divisor in {@code 0
 * .. limit}.
 */
record Move(BigInteger ifZero, BigInteger ifOne, BigInteger divisor, BigInteger limit) {
  boolean fitsWord() {
    return ifZero.abs().max(ifOne.abs()).max(divisor).max(limit).bitLength() <= Field.WORD;
  }

  /** Changes the key in place; false if the state dies. */
  boolean apply(long[] key, Field field, boolean one) {
    BigInteger sum = field.read(key).add(one ? ifOne : ifZero);
    if (sum.signum() < 0 || sum.compareTo(limit) > 0) {
      return false;
    }
    BigInteger[] division = sum.divideAndRemainder(divisor);
    field.write(key, division[0]);
    return division[1].signum() == 0;
  }
}
