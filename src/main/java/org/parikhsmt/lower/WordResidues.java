package org.parikhsmt.lower;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.math.Integers;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/**
 * Integer sums that stand for bit-vectors modulo a power of two. A remainder is taken only where a
 * value is needed, and not even there if the ranges of the leaves show that the sum cannot wrap
 * (Zohar and others 2022).
 */
final class WordResidues {
  /** A longer sum becomes a leaf, so that a chain of additions is not copied at every link. */
  private static final int LONGEST_SUM = 128;

  private final Exprs exprs;
  private final Leaves leaves = new Leaves();
  private final Map<Integer, Range> ranges = new HashMap<>();

  WordResidues(Exprs exprs) {
    this.exprs = exprs;
  }

  /** Any integer term, with what is known of its values. */
  Affine leaf(Expr term, Range range) {
    if (term.isNumber()) {
      return Affine.of(term.number());
    }
    ranges.merge(leaves.number(term), range, Range::intersect);
    return leaves.variable(term);
  }

  Range range(Affine sum) {
    return sum.form().span(leaf -> requireNonNull(ranges.get(leaf))).minus(sum.constant().negate());
  }

  Expr term(Affine sum) {
    return leaves.term(sum, exprs);
  }

  Expr compare(Op relation, Affine left, Affine right) {
    return Sums.comparison(relation, left.minus(right), leaves::get, exprs);
  }

  Affine choice(Expr condition, Affine then, Affine otherwise) {
    return then.equals(otherwise)
        ? then
        : leaf(
            exprs.apply(Op.ITE, condition, term(then), term(otherwise)),
            range(then).hull(range(otherwise)));
  }

  /** A sum with the same residue, and with small coefficients if it wraps anyway. */
  Affine reduced(Affine sum, int width) {
    Range range = range(sum);
    if (sum.form().size() > LONGEST_SUM) {
      return leaf(term(sum), range);
    } else if (range.isBounded() && range.size().bitLength() <= width + 1) {
      return sum;
    }
    BigInteger modulus = ONE.shiftLeft(width);
    LinearForm.Builder form = new LinearForm.Builder();
    for (int i = 0; i < sum.form().size(); i++) {
      BigInteger residue = sum.form().coefficientAt(i).mod(modulus);
      form.add(
          sum.form().variableAt(i),
          residue.shiftLeft(1).compareTo(modulus) > 0 ? residue.subtract(modulus) : residue);
    }
    return new Affine(form.build(), sum.constant().mod(modulus));
  }

  /** The number from 0 up that has the sum's residue. */
  Affine unsigned(Affine given, int width) {
    Affine sum = reduced(given, width);
    BigInteger modulus = ONE.shiftLeft(width);
    Range range = range(sum);
    BigInteger wraps =
        range.isBounded()
            ? range.greatest().shiftRight(width).subtract(range.least().shiftRight(width))
            : modulus;
    if (wraps.compareTo(ONE) > 0) {
      return leaf(exprs.apply(Op.MOD, term(sum), exprs.number(modulus)), Range.ofBits(width));
    }
    Affine low = sum.plus(range.least().shiftRight(width).shiftLeft(width).negate());
    // A sum that wraps at most once needs no quotient, and stays within difference logic.
    return wraps.signum() == 0
        ? low
        : leaf(
            exprs.apply(
                Op.ITE,
                compare(Op.LT, low, Affine.of(modulus)),
                term(low),
                term(low.plus(modulus.negate()))),
            Range.ofBits(width));
  }

  /** The same from minus half the modulus up. */
  Affine signed(Affine sum, int width) {
    BigInteger half = ONE.shiftLeft(width - 1);
    return unsigned(sum.plus(half), width).plus(half.negate());
  }

  /** The quotient by a positive number, rounded down. */
  Affine quotient(Affine sum, BigInteger divisor) {
    LinearForm form = sum.form();
    LinearForm multiples = form.part(leaf -> form.coefficientOf(leaf).mod(divisor).signum() == 0);
    Affine whole =
        new Affine(multiples.dividedBy(divisor), Integers.floorDiv(sum.constant(), divisor));
    Affine rest = sum.plus(divisor.negate(), whole);
    Range range = range(rest);
    range =
        range.isBounded()
            ? new Range(
                Integers.floorDiv(range.least(), divisor),
                Integers.floorDiv(range.greatest(), divisor))
            : Range.ALL;
    return range.isPoint()
        ? whole.plus(range.least())
        : whole.plus(ONE, leaf(exprs.apply(Op.DIV, term(rest), exprs.number(divisor)), range));
  }

  /** That a sum is a multiple of the modulus. */
  Expr isZero(Affine given, int width) {
    Affine sum = reduced(given, width);
    BigInteger modulus = ONE.shiftLeft(width);
    Range range = range(sum);
    Range factors = range.dividedBy(modulus);
    if (!factors.isBounded() || factors.size().compareTo(TWO) > 0) {
      return exprs.apply(
          Op.EQ, exprs.apply(Op.MOD, term(sum), exprs.number(modulus)), exprs.number(0));
    }
    return factors.isEmpty()
        ? exprs.bool(false)
        : exprs.apply(
            Op.OR,
            compare(Op.EQ, sum, Affine.of(factors.least().shiftLeft(width))),
            compare(Op.EQ, sum, Affine.of(factors.greatest().shiftLeft(width))));
  }
}
