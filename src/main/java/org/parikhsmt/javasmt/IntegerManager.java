package org.parikhsmt.javasmt;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import org.parikhsmt.IntTerm;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;

/** Integer arithmetic. */
final class IntegerManager implements IntegerFormulaManager {
  private final Creator creator;

  IntegerManager(Creator creator) {
    this.creator = creator;
  }

  @Override
  public IntegerFormula makeNumber(long value) {
    return wrap(creator.terms.number(value));
  }

  @Override
  public IntegerFormula makeNumber(BigInteger value) {
    return wrap(creator.terms.number(value));
  }

  // JavaSMT's other backends round a double towards zero, and a decimal down.
  @Override
  public IntegerFormula makeNumber(double value) {
    return makeNumber(new BigDecimal(value).toBigInteger());
  }

  @Override
  public IntegerFormula makeNumber(BigDecimal value) {
    return makeNumber(value.setScale(0, RoundingMode.FLOOR).toBigInteger());
  }

  @Override
  public IntegerFormula makeNumber(String value) {
    return makeNumber(Rational.of(value));
  }

  @Override
  public IntegerFormula makeNumber(Rational value) {
    if (!value.isIntegral()) {
      throw new NumberFormatException(value + " is not an integer");
    }
    return makeNumber(value.getNum());
  }

  @Override
  public IntegerFormula makeVariable(String name) {
    return Creator.wrapAs(creator.variable(FormulaType.IntegerType, name));
  }

  @Override
  public IntegerFormula negate(IntegerFormula a) {
    return wrap(unwrap(a).negate());
  }

  @Override
  public IntegerFormula add(IntegerFormula a, IntegerFormula b) {
    return wrap(unwrap(a).plus(unwrap(b)));
  }

  @Override
  public IntegerFormula sum(List<IntegerFormula> operands) {
    return wrap(creator.terms.sum(operands.stream().map(this::unwrap).toList()));
  }

  @Override
  public IntegerFormula subtract(IntegerFormula a, IntegerFormula b) {
    return wrap(unwrap(a).minus(unwrap(b)));
  }

  @Override
  public IntegerFormula multiply(IntegerFormula a, IntegerFormula b) {
    return product("*", a, b);
  }

  @Override
  public IntegerFormula divide(IntegerFormula a, IntegerFormula b) {
    return product("div", a, b);
  }

  @Override
  public IntegerFormula modulo(IntegerFormula a, IntegerFormula b) {
    return product("mod", a, b);
  }

  @Override
  public IntegerFormula floor(IntegerFormula a) {
    return a;
  }

  @Override
  public BooleanFormula modularCongruence(IntegerFormula a, IntegerFormula b, long modulus) {
    return modularCongruence(a, b, BigInteger.valueOf(modulus));
  }

  @Override
  public BooleanFormula modularCongruence(IntegerFormula a, IntegerFormula b, BigInteger modulus) {
    if (modulus.signum() <= 0) {
      throw new IllegalArgumentException("the modulus must be positive, not " + modulus);
    }
    return Creator.wrap(unwrap(a).minus(unwrap(b)).mod(modulus).eq(0));
  }

  @Override
  public BooleanFormula equal(IntegerFormula a, IntegerFormula b) {
    return Creator.wrap(unwrap(a).eq(unwrap(b)));
  }

  @Override
  public BooleanFormula distinct(List<IntegerFormula> operands) {
    return Creator.wrap(creator.terms.distinct(operands.stream().map(this::unwrap).toList()));
  }

  @Override
  public BooleanFormula greaterThan(IntegerFormula a, IntegerFormula b) {
    return Creator.wrap(unwrap(a).gt(unwrap(b)));
  }

  @Override
  public BooleanFormula greaterOrEquals(IntegerFormula a, IntegerFormula b) {
    return Creator.wrap(unwrap(a).ge(unwrap(b)));
  }

  @Override
  public BooleanFormula lessThan(IntegerFormula a, IntegerFormula b) {
    return Creator.wrap(unwrap(a).lt(unwrap(b)));
  }

  @Override
  public BooleanFormula lessOrEquals(IntegerFormula a, IntegerFormula b) {
    return Creator.wrap(unwrap(a).le(unwrap(b)));
  }

  private IntTerm unwrap(IntegerFormula formula) {
    return creator.unwrap(formula);
  }

  private IntegerFormula product(String operator, Formula a, Formula b) {
    return Creator.wrapAs(creator.apply(operator, creator.unwrap(a), creator.unwrap(b)));
  }

  private static IntegerFormula wrap(IntTerm term) {
    return Creator.wrap(term);
  }
}
