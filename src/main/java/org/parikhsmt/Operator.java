package org.parikhsmt;

import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/** What stands at the root of a {@link Term}. For all other operators, see {@link Operation}. */
public enum Operator {
  /** The truth value true. */
  TRUE,
  /** The truth value false. */
  FALSE,
  /** An integer, given by {@link IntTerm#number}. */
  NUMBER,
  /**
   * A variable of either sort, named by {@link Term#name}; or an application of a {@linkplain
   * Term#function function}; or a term whose root only its {@link Term#expression} can show.
   */
  VARIABLE,
  /** The negation of one formula. */
  NOT,
  /** The conjunction of any number of formulas. */
  AND,
  /** The disjunction of any number of formulas. */
  OR,
  /** The exclusive or of two formulas. */
  XOR,
  /** The first of two formulas implies the second. */
  IMPLIES,
  /** Two terms of the same sort are equal. */
  EQ,
  /** Two or more terms of the same sort all differ. */
  DISTINCT,
  /** A condition, the term if it holds, and the term if it does not. */
  ITE,
  /** The first of two integers is at most the second. */
  LE,
  /** The first of two integers is less than the second. */
  LT,
  /** The first of two integers is at least the second. */
  GE,
  /** The first of two integers is greater than the second. */
  GT,
  /** The sum of any number of integers. */
  ADD,
  /** The first of two integers minus the second. */
  SUB,
  /** The negative of one integer. */
  NEG,
  /** The product of two integers, one of them a number. */
  MUL,
  /** The Euclidean quotient of an integer and a number. */
  DIV,
  /** The Euclidean remainder of an integer and a number. */
  MOD,
  /** The absolute value of one integer. */
  ABS;

  static Operator of(Expr e) {
    return e.op() == Op.APPLY || !Term.isShown(e) ? VARIABLE : valueOf(e.op().name());
  }

  Op internal() {
    return Op.valueOf(name());
  }

  /**
   * Names the operator as SMT-LIB does.
   *
   * @return the symbol, which is empty for {@link #NUMBER} and {@link #VARIABLE}
   */
  public String symbol() {
    return internal().symbol();
  }
}
