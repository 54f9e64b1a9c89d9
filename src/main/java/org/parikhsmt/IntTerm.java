package org.parikhsmt;

import java.math.BigInteger;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/**
 * A term whose value is an integer of any size. For a constant beyond {@code long}, see {@link
 * Terms#number(BigInteger)}.
 */
public final class IntTerm extends Term {
  IntTerm(Terms owner, Expr expr) {
    super(owner, expr);
  }

  /**
   * Reads a number.
   *
   * @return its value
   * @throws IllegalStateException if this is not a {@link Operator#NUMBER}
   */
  public BigInteger number() {
    if (!expr.isNumber()) {
      throw new IllegalStateException("only a number has a value of its own, not " + operator());
    }
    return expr.number();
  }

  /**
   * Adds a term.
   *
   * @param other the term
   * @return {@code this + other}
   */
  public IntTerm plus(IntTerm other) {
    return (IntTerm) owner.make(Op.ADD, this, other);
  }

  /**
   * Adds a number.
   *
   * @param other the number
   * @return {@code this + other}
   */
  public IntTerm plus(long other) {
    return plus(owner.number(other));
  }

  /**
   * Subtracts a term.
   *
   * @param other the term
   * @return {@code this - other}
   */
  public IntTerm minus(IntTerm other) {
    return (IntTerm) owner.make(Op.SUB, this, other);
  }

  /**
   * Subtracts a number.
   *
   * @param other the number
   * @return {@code this - other}
   */
  public IntTerm minus(long other) {
    return minus(owner.number(other));
  }

  /**
   * Changes the sign.
   *
   * @return {@code -this}
   */
  public IntTerm negate() {
    return (IntTerm) owner.make(Op.NEG, this);
  }

  /**
   * Drops the sign.
   *
   * @return the absolute value
   */
  public IntTerm abs() {
    return (IntTerm) owner.make(Op.ABS, this);
  }

  /**
   * Multiplies by a term. If neither factor has bounds, a check may have no answer.
   *
   * @param factor the term
   * @return {@code this * factor}
   */
  public IntTerm times(IntTerm factor) {
    return (IntTerm) owner.make(Op.MUL, this, factor);
  }

  /**
   * Multiplies by a number.
   *
   * @param factor the number
   * @return {@code factor * this}
   */
  public IntTerm times(BigInteger factor) {
    return (IntTerm) owner.make(Op.MUL, owner.number(factor), this);
  }

  /**
   * Multiplies by a number.
   *
   * @param factor the number
   * @return {@code factor * this}
   */
  public IntTerm times(long factor) {
    return times(BigInteger.valueOf(factor));
  }

  /**
   * Divides as SMT-LIB does, so that the remainder is never negative: -7 div 2 is -4.
   *
   * @param divisor the number; with 0 the result is some unspecified function of this term
   * @return the quotient
   */
  public IntTerm div(BigInteger divisor) {
    return (IntTerm) owner.make(Op.DIV, this, owner.number(divisor));
  }

  /**
   * Divides like {@link #div(BigInteger)}.
   *
   * @param divisor the number
   * @return the quotient
   */
  public IntTerm div(long divisor) {
    return div(BigInteger.valueOf(divisor));
  }

  /**
   * Divides like {@link #div(BigInteger)}.
   *
   * @param divisor the term
   * @return the quotient
   */
  public IntTerm div(IntTerm divisor) {
    return (IntTerm) owner.make(Op.DIV, this, divisor);
  }

  /**
   * Takes the remainder of {@link #div(IntTerm)}.
   *
   * @param divisor the term
   * @return the remainder
   */
  public IntTerm mod(IntTerm divisor) {
    return (IntTerm) owner.make(Op.MOD, this, divisor);
  }

  /**
   * Takes the remainder of {@link #div(BigInteger)}: -7 mod 2 is 1.
   *
   * @param divisor the number; with 0 the result is some unspecified function of this term
   * @return the remainder
   */
  public IntTerm mod(BigInteger divisor) {
    return (IntTerm) owner.make(Op.MOD, this, owner.number(divisor));
  }

  /**
   * Takes the remainder like {@link #mod(BigInteger)}.
   *
   * @param divisor the number
   * @return the remainder
   */
  public IntTerm mod(long divisor) {
    return mod(BigInteger.valueOf(divisor));
  }

  /**
   * Compares with a term.
   *
   * @param other the term
   * @return {@code this == other}
   */
  public BoolTerm eq(IntTerm other) {
    return (BoolTerm) owner.make(Op.EQ, this, other);
  }

  /**
   * Compares with a number.
   *
   * @param other the number
   * @return {@code this == other}
   */
  public BoolTerm eq(long other) {
    return eq(owner.number(other));
  }

  /**
   * Compares with a term.
   *
   * @param other the term
   * @return {@code this != other}
   */
  public BoolTerm ne(IntTerm other) {
    return (BoolTerm) owner.make(Op.DISTINCT, this, other);
  }

  /**
   * Compares with a number.
   *
   * @param other the number
   * @return {@code this != other}
   */
  public BoolTerm ne(long other) {
    return ne(owner.number(other));
  }

  /**
   * Compares with a term.
   *
   * @param other the term
   * @return {@code this <= other}
   */
  public BoolTerm le(IntTerm other) {
    return (BoolTerm) owner.make(Op.LE, this, other);
  }

  /**
   * Compares with a number.
   *
   * @param other the number
   * @return {@code this <= other}
   */
  public BoolTerm le(long other) {
    return le(owner.number(other));
  }

  /**
   * Compares with a term.
   *
   * @param other the term
   * @return {@code this < other}
   */
  public BoolTerm lt(IntTerm other) {
    return (BoolTerm) owner.make(Op.LT, this, other);
  }

  /**
   * Compares with a number.
   *
   * @param other the number
   * @return {@code this < other}
   */
  public BoolTerm lt(long other) {
    return lt(owner.number(other));
  }

  /**
   * Compares with a term.
   *
   * @param other the term
   * @return {@code this >= other}
   */
  public BoolTerm ge(IntTerm other) {
    return (BoolTerm) owner.make(Op.GE, this, other);
  }

  /**
   * Compares with a number.
   *
   * @param other the number
   * @return {@code this >= other}
   */
  public BoolTerm ge(long other) {
    return ge(owner.number(other));
  }

  /**
   * Compares with a term.
   *
   * @param other the term
   * @return {@code this > other}
   */
  public BoolTerm gt(IntTerm other) {
    return (BoolTerm) owner.make(Op.GT, this, other);
  }

  /**
   * Compares with a number.
   *
   * @param other the number
   * @return {@code this > other}
   */
  public BoolTerm gt(long other) {
    return gt(owner.number(other));
  }

  /**
   * Compares with two numbers.
   *
   * @param least the lower bound
   * @param greatest the upper bound
   * @return {@code least <= this && this <= greatest}
   */
  public BoolTerm between(long least, long greatest) {
    return ge(least).and(le(greatest));
  }
}
