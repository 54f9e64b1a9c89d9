package org.parikhsmt.lower;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.WordOp;

/**
 * Lowers bit-vectors to integers, without new variables, so that it works under quantifiers too.
 * Sums, multiples, masks, and shifts and quotients by constants stay linear. Any other operator of
 * two unknowns goes through the bits of one or both, which is complete but slow.
 */
final class WordSums {
  private final Exprs exprs;
  private final Budget budget;
  private final WordResidues residues;
  private final Map<Expr, Affine> sums = new HashMap<>();

  /** The bits, lowest first, of the words that have needed them. Higher ones are zero. */
  private final Map<Expr, List<Expr>> bits = new HashMap<>();

  WordSums(Exprs exprs, Budget budget) {
    this.exprs = exprs;
    this.budget = budget;
    residues = new WordResidues(exprs);
  }

  /** Whether {@link #reduce} is for this term. */
  static boolean takes(Expr e) {
    return e.builtin() instanceof WordOp
        || (e.op() == Op.ITE && e.isWord())
        || (e.op() == Op.EQ && e.arg(0).isWord());
  }

  /** Notes the integer that stands for any other word, and returns it. */
  Expr adopt(Expr word, Expr code) {
    sums.put(word, residues.leaf(code, Range.ofBits(word.sort().width())));
    return code;
  }

  /** The integer term or the formula for a term whose arguments have been reduced or adopted. */
  Expr reduce(Expr e, UnaryOperator<Expr> images) {
    if (e.op() == Op.EQ) {
      return residues.isZero(sum(e.arg(0)).minus(sum(e.arg(1))), width(e.arg(0)));
    } else if (e.builtin() == WordOp.ULT) {
      return residues.compare(Op.LT, unsigned(e.arg(0)), unsigned(e.arg(1)));
    } else if (e.builtin() == WordOp.SLT) {
      return residues.compare(Op.LT, signed(e.arg(0)), signed(e.arg(1)));
    } else if (e.builtin() == WordOp.TO_NATURAL) {
      return residues.term(unsigned(e.arg(0)));
    }
    Affine sum =
        e.builtin() instanceof WordOp op
            ? apply(op, e, images)
            : residues.choice(images.apply(e.arg(0)), unsigned(e.arg(1)), unsigned(e.arg(2)));
    budget.spend(1_000 + 40 * sum.form().cost());
    sums.put(e, residues.reduced(sum, width(e)));
    return residues.term(unsigned(e));
  }

  private Affine apply(WordOp op, Expr e, UnaryOperator<Expr> images) {
    Expr a = e.arg(0);
    Expr b = e.arg(e.arity() - 1);
    return switch (op) {
      case NOT -> Affine.of(Range.ofBits(width(a)).greatest()).minus(sum(a));
      case AND -> and(e, a, b);
      case XOR ->
          a.isConstant() || b.isConstant()
              ? unsigned(a).plus(ONE, unsigned(b)).plus(TWO.negate(), and(e, a, b))
              : bitwise(e, Op.XOR);
      case ADD -> sum(a).plus(ONE, sum(b));
      case SUB -> sum(a).minus(sum(b));
      case MUL -> length(a) < length(b) || a.isConstant() ? times(a, b) : times(b, a);
      case UDIV, UREM -> divide(a, b, op == WordOp.UDIV);
      case SHL, LSHR -> shift(a, b, op == WordOp.SHL);
      case CONCAT -> unsigned(b).plus(ONE.shiftLeft(width(b)), sum(a));
      case EXTRACT -> residues.quotient(sum(a), ONE.shiftLeft(e.indices().get(1).intValue()));
      case SIGN_EXTEND -> signed(a);
      case FROM_INTEGER ->
          Sums.flatten(images.apply(a), null, leaf -> residues.leaf(leaf, Range.ALL), budget);
      case ULT, SLT, TO_NATURAL -> throw new IllegalArgumentException(op + " gives no word");
    };
  }

  private static int width(Expr word) {
    return word.sort().width();
  }

  private Affine sum(Expr word) {
    return requireNonNull(sums.get(word));
  }

  private Affine unsigned(Expr word) {
    return residues.unsigned(sum(word), width(word));
  }

  private Affine signed(Expr word) {
    return residues.signed(sum(word), width(word));
  }

  /** The number of bits below those that are known to be zero. */
  private int length(Expr word) {
    return residues.range(unsigned(word)).greatest().bitLength();
  }

  /** Neighbouring bits share a quotient, which lets the bounds of one tell on the next. */
  private List<Expr> bits(Expr word) {
    List<Expr> own = bits.get(word);
    if (own == null) {
      own = new ArrayList<>();
      Affine value = unsigned(word);
      for (int i = 0, length = length(word); i < length; i++) {
        budget.spend(3_000 + 10L * i);
        Affine bit =
            residues
                .quotient(value, ONE.shiftLeft(i))
                .plus(TWO.negate(), residues.quotient(value, TWO.shiftLeft(i)));
        own.add(residues.compare(Op.LT, Affine.of(ZERO), bit));
      }
      bits.put(word, own);
    }
    return own;
  }

  private Expr bit(Expr word, int i) {
    return i < bits(word).size() ? bits(word).get(i) : exprs.bool(false);
  }

  private Affine times(Expr bit, Affine factor) {
    budget.spend(2_000 + 40 * factor.form().cost());
    return bit.op() == Op.FALSE ? Affine.of(ZERO) : residues.choice(bit, factor, Affine.of(ZERO));
  }

  private Affine bitwise(Expr e, Op connective) {
    List<Expr> own = new ArrayList<>();
    Affine sum = Affine.of(ZERO);
    for (int i = 0, length = Math.max(length(e.arg(0)), length(e.arg(1))); i < length; i++) {
      own.add(exprs.apply(connective, bit(e.arg(0), i), bit(e.arg(1), i)));
      sum =
          residues.reduced(sum.plus(ONE.shiftLeft(i), times(own.get(i), Affine.of(ONE))), width(e));
    }
    bits.put(e, own);
    return sum;
  }

  /** A mask keeps the slices under its runs of ones. */
  private Affine and(Expr e, Expr a, Expr b) {
    if (!a.isConstant() && !b.isConstant()) {
      return bitwise(e, Op.AND);
    }
    Affine other = sum(a.isConstant() ? b : a);
    Affine sum = Affine.of(ZERO);
    for (BigInteger mask = (a.isConstant() ? a : b).value().code(); mask.signum() != 0; ) {
      budget.spend(3_000 + 10L * mask.bitLength());
      BigInteger lowest = ONE.shiftLeft(mask.getLowestSetBit());
      int run = mask.add(lowest).getLowestSetBit() - mask.getLowestSetBit();
      sum = sum.plus(lowest, residues.unsigned(residues.quotient(other, lowest), run));
      mask = mask.and(mask.add(lowest));
    }
    return sum;
  }

  private Affine times(Expr shorter, Expr other) {
    if (shorter.isConstant() || other.isConstant()) {
      return sum(shorter.isConstant() ? other : shorter)
          .times((shorter.isConstant() ? shorter : other).value().code());
    }
    Affine sum = Affine.of(ZERO);
    for (int i = 0; i < bits(shorter).size(); i++) {
      sum =
          residues.reduced(
              sum.plus(ONE.shiftLeft(i), times(bit(shorter, i), sum(other))), width(other));
    }
    return sum;
  }

  /** By an unknown, it is long division. That also gives the standard's values for zero. */
  private Affine divide(Expr a, Expr b, boolean wantsQuotient) {
    if (b.isConstant() && b.value().code().signum() > 0) {
      BigInteger divisor = b.value().code();
      Affine quotient = residues.quotient(unsigned(a), divisor);
      Expr remainder = residues.term(unsigned(a).plus(divisor.negate(), quotient));
      return wantsQuotient
          ? quotient
          : residues.leaf(remainder, new Range(ZERO, divisor.subtract(ONE)));
    }
    Affine quotient = Affine.of(ZERO);
    Affine rest = Affine.of(ZERO);
    for (int i = width(a) - 1; i >= 0; i--) {
      rest = rest.times(TWO).plus(ONE, times(bit(a, i), Affine.of(ONE)));
      Expr goes = residues.compare(Op.LE, unsigned(b), rest);
      quotient =
          residues.reduced(quotient.plus(ONE.shiftLeft(i), times(goes, Affine.of(ONE))), width(a));
      Expr next = residues.term(residues.choice(goes, rest.minus(unsigned(b)), rest));
      rest = residues.leaf(next, Range.ofBits(width(a) - i));
    }
    return wantsQuotient ? quotient : rest;
  }

  /** One case for each distance. */
  private Affine shift(Expr a, Expr b, boolean left) {
    Affine distance = unsigned(b);
    Affine result = Affine.of(ZERO);
    for (int i = width(a) - 1; i >= 0; i--) {
      budget.spend(3_000 + 10L * width(a));
      BigInteger places = BigInteger.valueOf(i);
      if (residues.range(distance).contains(places)) {
        Affine moved =
            left
                ? residues.reduced(sum(a).times(ONE.shiftLeft(i)), width(a))
                : residues.quotient(unsigned(a), ONE.shiftLeft(i));
        result =
            residues.choice(residues.compare(Op.EQ, distance, Affine.of(places)), moved, result);
      }
    }
    return result;
  }
}
