package org.parikhsmt.project;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Division;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.math.Integers;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/**
 * The quotients that a projection introduces: variables that stand for {@code floor(t / d)}, where
 * t has only shown variables and earlier quotients. With them a bound {@code d x <= t} becomes
 * {@code x <= floor(t / d)}, and needs no case for each remainder of t.
 */
final class Quotients {
  private final List<BigInteger> point;
  private final int first;
  private final List<Division> divisions = new ArrayList<>();
  private final Map<Division, Integer> numbers = new HashMap<>();

  /** New variables, with their values, are appended to the point. */
  Quotients(List<BigInteger> point) {
    this.point = point;
    first = point.size();
  }

  /** The divisor must be positive. */
  Affine floor(Affine dividend, BigInteger divisor, Budget budget) {
    BigInteger common = dividend.form().gcd(budget).gcd(divisor);
    Affine reduced =
        new Affine(
            dividend.form().dividedBy(common), Integers.floorDiv(dividend.constant(), common));
    if (common.equals(divisor)) {
      return reduced;
    }
    Division division = new Division(reduced, divisor.divide(common));
    Integer number = numbers.get(division);
    if (number == null) {
      number = point.size();
      point.add(
          Integers.floorDiv(
              reduced.form().valueAt(point::get).add(reduced.constant()), division.divisor()));
      divisions.add(division);
      numbers.put(division, number);
    }
    return Affine.variable(number);
  }

  /**
   * A term that is at most zero exactly if the given one is, without those of its quotients that
   * can be multiplied out: {@code floor(t / d) >= r} says that {@code t >= d r}.
   */
  Affine multipliedOut(Affine given, Budget budget) {
    Affine term = given;
    while (true) {
      BigInteger common = term.form().gcd(budget).max(ONE);
      term = new Affine(term.form().dividedBy(common), Integers.ceilDiv(term.constant(), common));
      int last = term.form().size() - 1;
      if (last < 0
          || term.form().variableAt(last) < first
          || !term.form().coefficientAt(last).abs().equals(ONE)) {
        return term;
      }
      int quotient = term.form().variableAt(last);
      BigInteger sign = term.form().coefficientAt(last);
      Division division = divisions.get(quotient - first);
      Affine rest = term.plus(sign.negate(), Affine.variable(quotient));
      term = rest.times(division.divisor()).plus(sign, division.dividend());
      term = sign.signum() > 0 ? term.plus(ONE.subtract(division.divisor())) : term;
    }
  }

  /** The terms for all variables, given those for the ones that are no quotients. */
  List<Expr> terms(List<Expr> leaves, Exprs exprs) {
    List<Expr> terms = new ArrayList<>(leaves);
    for (Division division : divisions) {
      terms.add(
          exprs.apply(
              Op.DIV,
              Sums.term(division.dividend(), terms::get, exprs),
              exprs.number(division.divisor())));
    }
    return terms;
  }
}
