package org.parikhsmt.lower;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.WordOp;

/**
 * Makes terms of {@link WordOp}s, and simplifies each by a look at its arguments. No rule recurses
 * further than a few levels.
 */
final class WordTerms {
  /** How many levels of a term an extraction is pushed through. */
  private static final int DEPTH = 8;

  private final Exprs exprs;

  WordTerms(Exprs exprs) {
    this.exprs = exprs;
  }

  static int width(Expr word) {
    return word.sort().width();
  }

  /** The number of bits that its value needs in two's complement, as far as its root shows. */
  static int signedWidth(Expr word) {
    if (word.isConstant()) {
      BigInteger bits = word.value().code();
      return 1
          + (bits.testBit(width(word) - 1) ? bits.subtract(ONE.shiftLeft(width(word))) : bits)
              .bitLength();
    } else if (word.builtin() == WordOp.CONCAT && isZero(word.arg(0))) {
      return 1 + width(word.arg(1));
    }
    return width(word.builtin() == WordOp.SIGN_EXTEND ? word.arg(0) : word);
  }

  Expr constant(int width, long number) {
    return WordOp.constant(width, BigInteger.valueOf(number), exprs);
  }

  /** The word that has only this bit. */
  Expr power(int width, int bit) {
    return WordOp.constant(width, ONE.shiftLeft(bit), exprs);
  }

  private Expr plain(WordOp op, Expr... args) {
    return exprs.apply(op, List.of(), args);
  }

  private static List<BigInteger> indices(int... values) {
    return Arrays.stream(values).mapToObj(BigInteger::valueOf).toList();
  }

  private static boolean isZero(Expr e) {
    return e.isConstant() && e.value().code().signum() == 0;
  }

  private static boolean isOnes(Expr e) {
    return e.isConstant() && e.value().code().bitCount() == width(e);
  }

  /** The exponent of a constant that is a power of two; otherwise -1. */
  private static int exponent(Expr e) {
    return e.isConstant() && e.value().code().bitCount() == 1
        ? e.value().code().getLowestSetBit()
        : -1;
  }

  /** The distance of a shift by a constant. */
  static int distance(Expr constant) {
    return constant.value().code().min(BigInteger.valueOf(width(constant))).intValue();
  }

  Expr apply(WordOp op, List<BigInteger> indices, Expr a, Expr b) {
    return switch (op) {
      case NOT -> not(a);
      case AND, XOR, ADD, MUL -> commutative(op, a, b);
      case SUB -> subtract(a, b);
      case UDIV, UREM -> divide(op, a, b);
      case SHL ->
          b.isConstant()
              ? commutative(WordOp.MUL, a, power(width(a), distance(b)))
              : plain(op, a, b);
      case LSHR -> b.isConstant() ? shiftRight(a, distance(b), false) : plain(op, a, b);
      case ULT, SLT -> below(op, a, b);
      case CONCAT -> concat(a, b);
      case EXTRACT -> extract(a, indices.get(0).intValue(), indices.get(1).intValue());
      case SIGN_EXTEND -> extend(a, indices.get(0).intValue(), true);
      case TO_NATURAL -> natural(a);
      case FROM_INTEGER -> fromInteger(a, indices.get(0).intValue());
    };
  }

  Expr apply(WordOp op, Expr a, Expr b) {
    return apply(op, List.of(), a, b);
  }

  Expr not(Expr a) {
    return a.builtin() == WordOp.NOT ? a.arg(0) : plain(WordOp.NOT, a);
  }

  /** A constant goes first, and otherwise the older term, so that equal terms meet. */
  private Expr commutative(WordOp op, Expr left, Expr right) {
    boolean swap = right.isConstant() || (!left.isConstant() && right.id() < left.id());
    Expr a = swap ? right : left;
    Expr b = swap ? left : right;
    if (isZero(a)) {
      return op == WordOp.AND || op == WordOp.MUL ? a : b;
    } else if ((op == WordOp.AND && (isOnes(a) || a.equals(b)))
        || (op == WordOp.MUL && exponent(a) == 0)) {
      return b;
    } else if (op == WordOp.XOR && (isOnes(a) || a.equals(b))) {
      return a.equals(b) ? constant(width(a), 0) : not(b);
    } else if (a.isConstant() && b.builtin() == op && b.arg(0).isConstant()) {
      return commutative(op, plain(op, a, b.arg(0)), b.arg(1));
    }
    return plain(op, a, b);
  }

  private Expr subtract(Expr a, Expr b) {
    if (a.equals(b)) {
      return constant(width(a), 0);
    }
    return b.isConstant()
        ? commutative(WordOp.ADD, a, plain(WordOp.SUB, constant(width(b), 0), b))
        : plain(WordOp.SUB, a, b);
  }

  private Expr divide(WordOp op, Expr a, Expr b) {
    int bits = exponent(b);
    if (isZero(b)) {
      return op == WordOp.UREM ? a : constant(width(a), -1);
    } else if (bits < 0) {
      return plain(op, a, b);
    } else if (op == WordOp.UDIV) {
      return shiftRight(a, bits, false);
    }
    return bits == 0
        ? constant(width(a), 0)
        : extend(extract(a, bits - 1, 0), width(a) - bits, false);
  }

  Expr shiftRight(Expr a, int distance, boolean signed) {
    int bits = signed ? Math.min(distance, width(a) - 1) : distance;
    return bits == width(a)
        ? constant(bits, 0)
        : extend(extract(a, width(a) - 1, bits), bits, signed);
  }

  Expr extend(Expr a, int bits, boolean signed) {
    if (bits == 0) {
      return a;
    } else if (!signed) {
      return concat(constant(bits, 0), a);
    }
    Expr inner = a.builtin() == WordOp.SIGN_EXTEND ? a.arg(0) : a;
    return exprs.apply(WordOp.SIGN_EXTEND, indices(width(a) + bits - width(inner)), inner);
  }

  Expr concat(Expr high, Expr low) {
    if (high.isConstant() && low.builtin() == WordOp.CONCAT && low.arg(0).isConstant()) {
      return plain(WordOp.CONCAT, plain(WordOp.CONCAT, high, low.arg(0)), low.arg(1));
    } else if (high.builtin() == WordOp.EXTRACT
        && low.builtin() == WordOp.EXTRACT
        && high.arg(0).equals(low.arg(0))
        && high.indices().get(1).equals(low.indices().get(0).add(ONE))) {
      return extract(
          high.arg(0), high.indices().get(0).intValue(), low.indices().get(1).intValue());
    }
    return plain(WordOp.CONCAT, high, low);
  }

  Expr extract(Expr word, int highest, int lowest) {
    Expr a = word;
    int bits = highest - lowest + 1;
    int low = lowest;
    for (int level = 0; level < DEPTH && bits < width(a); level++) {
      int inner =
          a.arity() == 0 || !a.arg(a.arity() - 1).isWord() ? 0 : width(a.arg(a.arity() - 1));
      if (a.builtin() == WordOp.EXTRACT) {
        low += a.indices().get(1).intValue();
        a = a.arg(0);
      } else if ((a.builtin() == WordOp.CONCAT || a.builtin() == WordOp.SIGN_EXTEND)
          && low + bits <= inner) {
        a = a.arg(a.arity() - 1);
      } else if (a.builtin() == WordOp.CONCAT && low >= inner) {
        low -= inner;
        a = a.arg(0);
      } else if (a.builtin() == WordOp.FROM_INTEGER && low == 0) {
        return fromInteger(a.arg(0), bits);
      } else {
        break;
      }
    }
    return bits == width(a) ? a : exprs.apply(WordOp.EXTRACT, indices(low + bits - 1, low), a);
  }

  private Expr below(WordOp op, Expr a, Expr b) {
    boolean never = a.equals(b) || (op == WordOp.ULT && (isZero(b) || isOnes(a)));
    return never ? exprs.bool(false) : plain(op, a, b);
  }

  /** Programs often turn a condition into a word, and compare that. */
  Expr equal(Expr left, Expr right) {
    boolean swap = left.isConstant() || (!right.isConstant() && right.id() < left.id());
    Expr a = swap ? right : left;
    Expr b = swap ? left : right;
    if (a.equals(b)) {
      return exprs.bool(true);
    } else if (b.isConstant()
        && a.op() == Op.ITE
        && a.arg(1).isConstant()
        && a.arg(2).isConstant()) {
      return a.arg(1).equals(b)
          ? a.arg(0)
          : a.arg(2).equals(b) ? exprs.not(a.arg(0)) : exprs.bool(false);
    }
    return exprs.apply(Op.EQ, a, b);
  }

  Expr natural(Expr word) {
    Expr a = word.builtin() == WordOp.CONCAT && isZero(word.arg(0)) ? word.arg(1) : word;
    return a.builtin() == WordOp.FROM_INTEGER
        ? exprs.apply(Op.MOD, a.arg(0), exprs.number(ONE.shiftLeft(width(a))))
        : plain(WordOp.TO_NATURAL, a);
  }

  private Expr fromInteger(Expr number, int bits) {
    if (number.builtin() != WordOp.TO_NATURAL) {
      return exprs.apply(WordOp.FROM_INTEGER, indices(bits), number);
    }
    Expr word = number.arg(0);
    return bits > width(word)
        ? extend(word, bits - width(word), false)
        : bits == width(word) ? word : exprs.apply(WordOp.EXTRACT, indices(bits - 1, 0), word);
  }
}
