package org.parikhsmt.javasmt.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;

class ArithmeticTest extends Contract {
  @ParameterizedTest
  @CsvSource({"7,2,3,1", "-7,2,-4,1", "7,-2,-3,1", "-7,-2,4,1", "-6,3,-2,0", "0,-5,0,0"})
  void divisionIsEuclidean(long a, long b, long quotient, long remainder) throws Exception {
    for (IntegerFormula dividend : List.of(x, number(a))) {
      BooleanFormula right =
          bools.and(
              is(ints.divide(dividend, number(b)), quotient),
              is(ints.modulo(dividend, number(b)), remainder));
      assertTrue(satisfiable(is(x, a), right));
      assertFalse(satisfiable(is(x, a), bools.not(right)));
    }
  }

  @Test
  void constantExpressionsCountAsConstants() throws Exception {
    IntegerFormula six = ints.subtract(ints.multiply(number(2), number(4)), number(2));
    assertEquivalent(is(x, 2), is(ints.multiply(six, x), 12));
    assertEquivalent(is(x, -2), is(ints.multiply(x, ints.negate(six)), 12));
    assertEquivalent(is(ints.divide(x, number(6)), 2), is(ints.divide(x, six), 2));
    assertEquivalent(is(ints.modulo(x, number(6)), 2), is(ints.modulo(x, six), 2));
  }

  @Test
  void aZeroDivisorLeavesTheResultOpen() throws Exception {
    for (long result : new long[] {0, 5, -17}) {
      assertTrue(satisfiable(is(x, 3), is(ints.divide(x, number(0)), result)));
      assertTrue(satisfiable(is(x, 3), is(ints.modulo(x, number(0)), result)));
    }
    assertFalse(
        satisfiable(
            ints.equal(x, y), is(ints.divide(x, number(0)), 1), is(ints.divide(y, number(0)), 2)));
  }

  @Test
  void congruenceIsExactUnderNegation() throws Exception {
    for (long value = -6; value <= 6; value++) {
      boolean expected = Math.floorMod(value, 5) == 1;
      BooleanFormula congruent = ints.modularCongruence(x, number(11), 5);
      assertEquals(expected, satisfiable(is(x, value), congruent));
      assertEquals(!expected, satisfiable(is(x, value), bools.not(congruent)));
    }
    assertFalse(satisfiable(bools.not(ints.modularCongruence(x, y, BigInteger.ONE))));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -3})
  void aModulusMustBePositive(long modulus) {
    assertThrows(IllegalArgumentException.class, () -> ints.modularCongruence(x, y, modulus));
    assertThrows(
        IllegalArgumentException.class,
        () -> ints.modularCongruence(x, y, BigInteger.valueOf(modulus)));
  }

  @Test
  void numbersComeInEveryForm() throws Exception {
    for (IntegerFormula made :
        List.of(
            ints.makeNumber("-12"),
            ints.makeNumber(-12.0),
            ints.makeNumber(-12.7),
            ints.makeNumber(new BigDecimal("-12")),
            ints.makeNumber(Rational.ofLong(-12)),
            ints.makeNumber(BigInteger.valueOf(-12)),
            ints.floor(number(-12)))) {
      assertFalse(satisfiable(bools.not(is(made, -12))), made::toString);
    }
  }

  @Test
  void integersDoNotOverflow() throws Exception {
    IntegerFormula largest = number(Long.MAX_VALUE);
    assertEquivalent(
        ints.equal(x, ints.makeNumber(BigInteger.ONE.shiftLeft(63))),
        ints.equal(ints.subtract(x, number(1)), largest));
  }

  @Test
  void solutionsAreIntegers() throws Exception {
    IntegerFormula even = ints.add(ints.multiply(number(4), x), ints.multiply(number(6), y));
    assertFalse(satisfiable(is(even, 7)));
    assertTrue(satisfiable(is(even, 2)));
  }

  @Test
  void sumAndDistinctTakeShortLists() throws Exception {
    assertEquivalent(is(x, 4), is(ints.sum(List.of(x)), 4));
    assertEquivalent(bools.not(ints.equal(x, y)), ints.distinct(List.of(x, y)));
  }
}
