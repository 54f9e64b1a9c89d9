package org.parikhsmt.javasmt;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.parikhsmt.Operation;
import org.sosy_lab.common.rationals.Rational;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.NumeralFormula;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import org.sosy_lab.java_smt.api.NumeralFormula.RationalFormula;
import org.sosy_lab.java_smt.api.RationalFormulaManager;

/** Arithmetic over the reals. An operand may be an integer. */
final class RationalManager implements RationalFormulaManager {
  private final Creator creator;

  RationalManager(Creator creator) {
    this.creator = creator;
  }

  @Override
  public RationalFormula makeNumber(long value) {
    return makeNumber(Rational.ofLong(value));
  }

  @Override
  public RationalFormula makeNumber(BigInteger value) {
    return makeNumber(Rational.ofBigInteger(value));
  }

  /** Reads it by its shortest decimal text, as Z3 does. */
  @Override
  public RationalFormula makeNumber(double value) {
    return makeNumber(BigDecimal.valueOf(value));
  }

  @Override
  public RationalFormula makeNumber(BigDecimal value) {
    return makeNumber(Rational.ofBigDecimal(value));
  }

  @Override
  public RationalFormula makeNumber(String value) {
    return value.contains("/") ? makeNumber(Rational.of(value)) : makeNumber(new BigDecimal(value));
  }

  @Override
  public RationalFormula makeNumber(Rational value) {
    return Creator.wrapAs(creator.terms.real(value.getNum(), value.getDen()));
  }

  @Override
  public RationalFormula makeVariable(String name) {
    return Creator.wrapAs(creator.variable(FormulaType.RationalType, name));
  }

  @Override
  public RationalFormula negate(NumeralFormula a) {
    return number("-", List.of(a));
  }

  @Override
  public RationalFormula add(NumeralFormula a, NumeralFormula b) {
    return number("+", List.of(a, b));
  }

  @Override
  public RationalFormula sum(List<NumeralFormula> operands) {
    return operands.isEmpty() ? makeNumber(0) : number("+", operands);
  }

  @Override
  public RationalFormula subtract(NumeralFormula a, NumeralFormula b) {
    return number("-", List.of(a, b));
  }

  @Override
  public RationalFormula multiply(NumeralFormula a, NumeralFormula b) {
    return number("*", List.of(a, b));
  }

  @Override
  public RationalFormula divide(NumeralFormula a, NumeralFormula b) {
    return number("/", List.of(a, b));
  }

  @Override
  public IntegerFormula floor(NumeralFormula a) {
    return Creator.wrapAs(creator.apply("to_int", creator.unwrap(a)));
  }

  @Override
  public BooleanFormula equal(NumeralFormula a, NumeralFormula b) {
    return comparison("=", List.of(a, b));
  }

  @Override
  public BooleanFormula distinct(List<NumeralFormula> operands) {
    return operands.isEmpty()
        ? Creator.wrap(creator.terms.bool(true))
        : comparison("distinct", operands);
  }

  @Override
  public BooleanFormula greaterThan(NumeralFormula a, NumeralFormula b) {
    return comparison(">", List.of(a, b));
  }

  @Override
  public BooleanFormula greaterOrEquals(NumeralFormula a, NumeralFormula b) {
    return comparison(">=", List.of(a, b));
  }

  @Override
  public BooleanFormula lessThan(NumeralFormula a, NumeralFormula b) {
    return comparison("<", List.of(a, b));
  }

  @Override
  public BooleanFormula lessOrEquals(NumeralFormula a, NumeralFormula b) {
    return comparison("<=", List.of(a, b));
  }

  private RationalFormula number(String operator, List<NumeralFormula> operands) {
    return Creator.wrapAs(
        creator.apply(
            Operation.named(operator),
            operands.stream().map(operand -> Creator.widened(creator.unwrap(operand))).toList()));
  }

  private BooleanFormula comparison(String operator, List<NumeralFormula> operands) {
    return Creator.wrapAs(
        Operation.named(operator).apply(operands.stream().map(creator::unwrap).toList()));
  }
}
