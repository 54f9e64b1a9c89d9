package org.parikhsmt.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;

/** What each operator computes, with 1 for true and 0 for false. Divisors must not be zero. */
final class Semantics {
  private Semantics() {}

  static BigInteger apply(Op op, BigInteger[] v) {
    return switch (op) {
      case TRUE -> ONE;
      case FALSE -> ZERO;
      case NUMBER, VARIABLE, FUNCTION, APPLY ->
          throw new IllegalArgumentException(op + " is no operator");
      case NOT -> truth(v[0].signum() == 0);
      case AND -> truth(!Arrays.asList(v).contains(ZERO));
      case OR -> truth(Arrays.asList(v).contains(ONE));
      case XOR -> truth(!v[0].equals(v[1]));
      case IMPLIES, LE -> truth(v[0].compareTo(v[1]) <= 0);
      case EQ -> truth(v[0].equals(v[1]));
      case DISTINCT -> truth(new HashSet<>(Arrays.asList(v)).size() == v.length);
      case ITE -> v[0].signum() != 0 ? v[1] : v[2];
      case LT -> truth(v[0].compareTo(v[1]) < 0);
      case GE -> truth(v[0].compareTo(v[1]) >= 0);
      case GT -> truth(v[0].compareTo(v[1]) > 0);
      case ADD -> {
        BigInteger sum = ZERO;
        for (BigInteger value : v) {
          sum = sum.add(value);
        }
        yield sum;
      }
      case SUB -> v[0].subtract(v[1]);
      case NEG -> v[0].negate();
      case MUL -> v[0].multiply(v[1]);
      case DIV -> v[0].subtract(v[0].mod(v[1].abs())).divide(v[1]);
      case MOD -> v[0].mod(v[1].abs());
      case ABS -> v[0].abs();
    };
  }

  private static BigInteger truth(boolean value) {
    return value ? ONE : ZERO;
  }
}
