package org.parikhsmt.fuzz.generate;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** The coefficients of a row, or a point. */
record Vector(List<BigInteger> entries) {
  static Vector of(int size, IntToLongFunction entry) {
    return ofBig(size, i -> BigInteger.valueOf(entry.applyAsLong(i)));
  }

  static Vector ofBig(int size, IntFunction<BigInteger> entry) {
    return new Vector(IntStream.range(0, size).mapToObj(entry).toList());
  }

  static Vector unit(int size, int index) {
    return of(size, i -> i == index ? 1 : 0);
  }

  static Vector zero(int size) {
    return of(size, i -> 0);
  }

  int size() {
    return entries.size();
  }

  BigInteger get(int index) {
    return entries.get(index);
  }

  Vector times(long factor) {
    return zero(size()).plus(factor, this);
  }

  /** {@code this + factor * other}. */
  Vector plus(long factor, Vector other) {
    return ofBig(size(), i -> get(i).add(other.get(i).multiply(BigInteger.valueOf(factor))));
  }

  BigInteger dot(Vector other) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < size(); i++) {
      sum = sum.add(get(i).multiply(other.get(i)));
    }
    return sum;
  }
}
