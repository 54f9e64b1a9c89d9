package org.parikhsmt.lower;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.lower.WordTerms.width;
import static org.parikhsmt.term.WordOp.ADD;
import static org.parikhsmt.term.WordOp.AND;
import static org.parikhsmt.term.WordOp.LSHR;
import static org.parikhsmt.term.WordOp.MUL;
import static org.parikhsmt.term.WordOp.SHL;
import static org.parikhsmt.term.WordOp.SLT;
import static org.parikhsmt.term.WordOp.SUB;
import static org.parikhsmt.term.WordOp.UDIV;
import static org.parikhsmt.term.WordOp.ULT;
import static org.parikhsmt.term.WordOp.UREM;
import static org.parikhsmt.term.WordOp.XOR;

import java.math.BigInteger;
import java.util.function.BinaryOperator;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.term.DerivedWordOp;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.WordOp;

/** Spells out each {@link DerivedWordOp}, and simplifies all terms over bit-vectors. */
final class WordAbbreviations extends Reduction {
  private final WordTerms words;

  WordAbbreviations(Exprs exprs) {
    super(exprs, Trait.WORD);
    words = new WordTerms(exprs);
  }

  @Override
  Expr reduce(Expr e) {
    if (e.arity() == 0) {
      return e;
    }
    Expr a = image(e.arg(0));
    Expr b = image(e.arg(e.arity() - 1));
    if (e.builtin() instanceof WordOp op) {
      return words.apply(op, e.indices(), a, b);
    } else if (e.builtin() instanceof DerivedWordOp op) {
      return spell(op, e.indices().isEmpty() ? ZERO : e.indices().get(0), a, b);
    } else if (a.isWord() && e.arity() == 2 && (e.op() == Op.EQ || e.op() == Op.DISTINCT)) {
      return new Fact(words.equal(a, b), e.op() == Op.EQ).term(exprs);
    }
    return rebuilt(e);
  }

  private Expr spell(DerivedWordOp op, BigInteger index, Expr a, Expr b) {
    int width = width(a);
    return switch (op) {
      case OR -> or(a, b);
      case NAND -> words.not(words.apply(AND, a, b));
      case NOR -> words.not(or(a, b));
      case XNOR -> words.not(words.apply(XOR, a, b));
      case NEG -> negate(a);
      case SDIV -> narrowly(a, b, this::quotient);
      case SREM -> narrowly(a, b, this::remainder);
      case SMOD -> narrowly(a, b, this::modulus);
      case ASHR ->
          b.isConstant()
              ? words.shiftRight(a, WordTerms.distance(b), true)
              : words.apply(XOR, sign(a), words.apply(LSHR, words.apply(XOR, sign(a), a), b));
      case ULE -> exprs.not(words.apply(ULT, b, a));
      case UGT -> words.apply(ULT, b, a);
      case UGE -> exprs.not(words.apply(ULT, a, b));
      case SLE -> exprs.not(words.apply(SLT, b, a));
      case SGT -> words.apply(SLT, b, a);
      case SGE -> exprs.not(words.apply(SLT, a, b));
      case TO_SIGNED -> signedValue(a);
      case COMP -> asBit(words.equal(a, b));
      case ANY_BIT -> asBit(exprs.not(is(a, 0)));
      case ALL_BITS -> asBit(is(a, -1));
      case ZERO_EXTEND -> words.extend(a, index.intValue(), false);
      case REPEAT -> repeat(a, index.intValue());
      case ROTATE_LEFT -> rotate(a, index);
      case ROTATE_RIGHT -> rotate(a, index.negate());
      case BIT -> is(words.extract(a, index.intValue(), index.intValue()), 1);
      case NEG_OVERFLOWS -> isLeast(a);
      case UADD_OVERFLOWS -> words.apply(ULT, words.not(a), b);
      case SADD_OVERFLOWS ->
          exprs.apply(Op.AND, exprs.not(signsDiffer(a, b)), signsDiffer(a, words.apply(ADD, a, b)));
      case USUB_OVERFLOWS -> words.apply(ULT, a, b);
      case SSUB_OVERFLOWS ->
          exprs.apply(Op.AND, signsDiffer(a, b), signsDiffer(a, words.apply(SUB, a, b)));
      case UMUL_OVERFLOWS -> exprs.not(productFits(a, b, false));
      case SMUL_OVERFLOWS -> exprs.not(productFits(a, b, true));
      case SDIV_OVERFLOWS -> exprs.apply(Op.AND, isLeast(a), is(b, -1));
      case UMUL_FITS -> productFits(a, b, false);
      case SMUL_NOT_TOO_HIGH -> exprs.apply(Op.OR, productFits(a, b, true), signsDiffer(a, b));
      case SMUL_NOT_TOO_LOW ->
          exprs.apply(Op.OR, productFits(a, b, true), exprs.not(signsDiffer(a, b)));
      case ROTATE_LEFT_BY, ROTATE_RIGHT_BY -> {
        Expr near = words.apply(UREM, b, words.constant(width, width));
        Expr far = words.apply(SUB, words.constant(width, width), near);
        boolean left = op == DerivedWordOp.ROTATE_LEFT_BY;
        yield or(words.apply(SHL, a, left ? near : far), words.apply(LSHR, a, left ? far : near));
      }
    };
  }

  private Expr or(Expr a, Expr b) {
    return words.not(words.apply(AND, words.not(a), words.not(b)));
  }

  private Expr is(Expr a, long number) {
    return words.equal(a, words.constant(width(a), number));
  }

  private Expr isLeast(Expr a) {
    return words.equal(a, words.power(width(a), width(a) - 1));
  }

  private Expr asBit(Expr formula) {
    return exprs.apply(Op.ITE, formula, words.constant(1, 1), words.constant(1, 0));
  }

  private Expr isNegative(Expr a) {
    return words.apply(SLT, a, words.constant(width(a), 0));
  }

  /** The sign bit, in every place. */
  private Expr sign(Expr a) {
    return words.shiftRight(a, width(a), true);
  }

  private Expr signsDiffer(Expr a, Expr b) {
    return exprs.apply(Op.XOR, isNegative(a), isNegative(b));
  }

  private Expr negate(Expr a) {
    return words.apply(SUB, words.constant(width(a), 0), a);
  }

  private Expr negateIf(Expr condition, Expr a) {
    return exprs.apply(Op.ITE, condition, negate(a), a);
  }

  private Expr size(Expr a) {
    return negateIf(isNegative(a), a);
  }

  /** C widens small numbers before it divides them. One bit more than they have is enough. */
  private Expr narrowly(Expr a, Expr b, BinaryOperator<Expr> division) {
    int bits = Math.min(width(a), 1 + Math.max(WordTerms.signedWidth(a), WordTerms.signedWidth(b)));
    Expr result = division.apply(words.extract(a, bits - 1, 0), words.extract(b, bits - 1, 0));
    return words.extend(result, width(a) - bits, true);
  }

  private Expr quotient(Expr a, Expr b) {
    return negateIf(signsDiffer(a, b), words.apply(UDIV, size(a), size(b)));
  }

  private Expr remainder(Expr a, Expr b) {
    return negateIf(isNegative(a), words.apply(UREM, size(a), size(b)));
  }

  private Expr modulus(Expr a, Expr b) {
    Expr remainder = remainder(a, b);
    Expr moves = exprs.apply(Op.AND, signsDiffer(a, b), exprs.not(is(remainder, 0)));
    return exprs.apply(Op.ITE, moves, words.apply(ADD, remainder, b), remainder);
  }

  /** Adding half the range maps the signed values to the unsigned ones in order. */
  private Expr signedValue(Expr a) {
    Expr half = exprs.number(ONE.shiftLeft(width(a) - 1));
    Expr shifted =
        a.builtin() == WordOp.FROM_INTEGER
            ? exprs.apply(WordOp.FROM_INTEGER, a.indices(), exprs.apply(Op.ADD, a.arg(0), half))
            : words.apply(ADD, a, words.power(width(a), width(a) - 1));
    return exprs.apply(Op.SUB, words.natural(shifted), half);
  }

  private Expr repeat(Expr a, int times) {
    Expr result = a;
    for (int bit = Integer.highestOneBit(times) / 2; bit > 0; bit /= 2) {
      result = words.concat(result, result);
      result = (times & bit) == 0 ? result : words.concat(result, a);
    }
    return result;
  }

  private Expr rotate(Expr a, BigInteger left) {
    int width = width(a);
    int kept = width - left.mod(BigInteger.valueOf(width)).intValue();
    return kept == width
        ? a
        : words.concat(words.extract(a, kept - 1, 0), words.extract(a, width - 1, kept));
  }

  private Expr productFits(Expr a, Expr b, boolean signed) {
    int width = width(a);
    Expr exact = words.apply(MUL, words.extend(a, width, signed), words.extend(b, width, signed));
    Expr high = words.extract(exact, 2 * width - 1, signed ? width - 1 : width);
    return exprs.apply(Op.OR, is(high, 0), signed ? is(high, -1) : exprs.bool(false));
  }
}
