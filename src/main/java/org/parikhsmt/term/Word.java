package org.parikhsmt.term;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;

/** A bit-vector's value, with the arithmetic of its width. */
final class Word {
  final int width;
  final BigInteger unsigned;

  Word(Value value) {
    width = ((Value.Element) value).sort().width();
    unsigned = value.code();
  }

  /** The value with that many of the lowest bits of a number. */
  static Value of(int width, BigInteger number) {
    Sort sort = Sort.word(width);
    return new Value.Element(sort, number.mod(requireNonNull(sort.size())));
  }

  /** The same at this width. */
  Value with(BigInteger number) {
    return of(width, number);
  }

  boolean isNegative() {
    return unsigned.testBit(width - 1);
  }

  BigInteger signed() {
    return isNegative() ? unsigned.subtract(ONE.shiftLeft(width)) : unsigned;
  }

  /** As the distance of a shift, past which nothing more changes. */
  int distance() {
    return unsigned.min(BigInteger.valueOf(width)).intValue();
  }

  Value rotatedLeft(BigInteger places) {
    int left = places.mod(BigInteger.valueOf(width)).intValue();
    return with(unsigned.shiftLeft(left).or(unsigned.shiftRight(width - left)));
  }
}
