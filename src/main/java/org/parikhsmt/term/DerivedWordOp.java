package org.parikhsmt.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.term.Signature.Operands.WORDS;
import static org.parikhsmt.term.Signature.Repetition.LEFT_ASSOCIATIVE;
import static org.parikhsmt.term.Signature.Yields.BOOL;
import static org.parikhsmt.term.Signature.Yields.INT;
import static org.parikhsmt.term.Signature.Yields.WORD;
import static org.parikhsmt.term.Signature.fixed;
import static org.parikhsmt.term.Signature.repeating;

import java.math.BigInteger;
import java.util.List;
import org.parikhsmt.math.Integers;
import org.parikhsmt.term.Value.Truth;

/** The operators on bit-vectors that can be spelt out with those of {@link WordOp}. */
@SuppressWarnings("ImmutableEnumChecker") // A signature never changes.
public enum DerivedWordOp implements Builtin {
  OR("bvor", repeating(WORDS, 1, LEFT_ASSOCIATIVE, WORD)),
  NAND("bvnand", fixed(WORDS, 2, WORD)),
  NOR("bvnor", fixed(WORDS, 2, WORD)),
  XNOR("bvxnor", repeating(WORDS, 2, LEFT_ASSOCIATIVE, WORD)),
  NEG("bvneg", fixed(WORDS, 1, WORD)),
  /** Rounds towards zero. */
  SDIV("bvsdiv", fixed(WORDS, 2, WORD)),
  /** Has the sign of the dividend. */
  SREM("bvsrem", fixed(WORDS, 2, WORD)),
  /** Has the sign of the divisor. */
  SMOD("bvsmod", fixed(WORDS, 2, WORD)),
  ASHR("bvashr", fixed(WORDS, 2, WORD)),
  ULE("bvule"),
  UGT("bvugt"),
  UGE("bvuge"),
  SLE("bvsle"),
  SGT("bvsgt"),
  SGE("bvsge"),
  TO_SIGNED("sbv_to_int", fixed(WORDS, 1, INT)),

  // These give one bit.
  COMP("bvcomp", fixed(WORDS, 2, WORD)),
  ANY_BIT("bvredor", fixed(WORDS, 1, WORD)),
  ALL_BITS("bvredand", fixed(WORDS, 1, WORD)),

  // These have an index.
  ZERO_EXTEND("zero_extend", fixed(WORDS, 1, WORD)),
  REPEAT("repeat", fixed(WORDS, 1, WORD)),
  ROTATE_LEFT("rotate_left", fixed(WORDS, 1, WORD)),
  ROTATE_RIGHT("rotate_right", fixed(WORDS, 1, WORD)),
  BIT("bit2bool", fixed(WORDS, 1, BOOL)),

  // Whether the exact result does not fit.
  NEG_OVERFLOWS("bvnego", fixed(WORDS, 1, BOOL)),
  UADD_OVERFLOWS("bvuaddo"),
  SADD_OVERFLOWS("bvsaddo"),
  USUB_OVERFLOWS("bvusubo"),
  SSUB_OVERFLOWS("bvssubo"),
  UMUL_OVERFLOWS("bvumulo"),
  SMUL_OVERFLOWS("bvsmulo"),
  SDIV_OVERFLOWS("bvsdivo"),

  // Z3's own.
  UMUL_FITS("bvumul_noovfl"),
  SMUL_NOT_TOO_HIGH("bvsmul_noovfl"),
  SMUL_NOT_TOO_LOW("bvsmul_noudfl"),
  ROTATE_LEFT_BY("ext_rotate_left", fixed(WORDS, 2, WORD)),
  ROTATE_RIGHT_BY("ext_rotate_right", fixed(WORDS, 2, WORD));

  private final String symbol;
  private final Signature signature;

  DerivedWordOp(String symbol) {
    this(symbol, fixed(WORDS, 2, BOOL));
  }

  DerivedWordOp(String symbol, Signature signature) {
    this.symbol = symbol;
    this.signature = signature;
  }

  @Override
  public String symbol() {
    return symbol;
  }

  @Override
  public Signature signature() {
    return signature;
  }

  @Override
  public Trait trait() {
    return Trait.DERIVED;
  }

  @Override
  public boolean isIndexed() {
    return compareTo(ZERO_EXTEND) >= 0 && compareTo(BIT) <= 0;
  }

  @Override
  public void checkIndices(List<BigInteger> indices, int arguments) {
    WordOp.requireIndices(this, indices, isIndexed() ? 1 : 0);
  }

  @Override
  public Sort check(List<BigInteger> indices, Expr[] args) {
    Sort sort = Builtin.super.check(indices, args);
    if (this == BIT) {
      WordOp.requireBit(this, indices.get(0), args[0].sort());
    } else if (this == ZERO_EXTEND || this == REPEAT) {
      BigInteger width = BigInteger.valueOf(sort.width());
      return Sort.word(this == REPEAT ? width.multiply(indices.get(0)) : width.add(indices.get(0)));
    }
    return this == COMP || this == ANY_BIT || this == ALL_BITS ? Sort.word(1) : sort;
  }

  @Override
  public Value meaning(Value[] args, List<BigInteger> indices) {
    Word a = new Word(args[0]);
    Word b = new Word(args[args.length - 1]);
    BigInteger x = a.unsigned;
    BigInteger y = b.unsigned;
    BigInteger s = a.signed();
    BigInteger t = b.signed();
    boolean byZero = y.signum() == 0;
    BigInteger index = indices.isEmpty() ? ZERO : indices.get(0);
    return switch (this) {
      case OR -> a.with(x.or(y));
      case NAND -> a.with(x.and(y).not());
      case NOR -> a.with(x.or(y).not());
      case XNOR -> a.with(x.xor(y).not());
      case NEG -> a.with(x.negate());
      case SDIV -> a.with(byZero ? (a.isNegative() ? ONE : ONE.negate()) : s.divide(t));
      case SREM -> a.with(byZero ? s : s.remainder(t));
      case SMOD -> a.with(byZero ? s : s.subtract(t.multiply(Integers.floorDiv(s, t))));
      case ASHR -> a.with(s.shiftRight(b.distance()));
      case ULE -> Truth.of(x.compareTo(y) <= 0);
      case UGT -> Truth.of(x.compareTo(y) > 0);
      case UGE -> Truth.of(x.compareTo(y) >= 0);
      case SLE -> Truth.of(s.compareTo(t) <= 0);
      case SGT -> Truth.of(s.compareTo(t) > 0);
      case SGE -> Truth.of(s.compareTo(t) >= 0);
      case TO_SIGNED -> Rational.of(s);
      case COMP -> Word.of(1, x.equals(y) ? ONE : ZERO);
      case ANY_BIT -> Word.of(1, BigInteger.valueOf(x.signum()));
      case ALL_BITS -> Word.of(1, x.bitCount() == a.width ? ONE : ZERO);
      case ZERO_EXTEND -> Word.of(a.width + index.intValue(), x);
      case REPEAT -> repeated(a, a.width * index.intValue());
      case ROTATE_LEFT -> a.rotatedLeft(index);
      case ROTATE_RIGHT -> a.rotatedLeft(index.negate());
      case BIT -> Truth.of(x.testBit(index.intValue()));
      case NEG_OVERFLOWS -> Truth.of(s.negate().bitLength() >= a.width);
      case UADD_OVERFLOWS -> Truth.of(x.add(y).bitLength() > a.width);
      case SADD_OVERFLOWS -> Truth.of(s.add(t).bitLength() >= a.width);
      case USUB_OVERFLOWS -> Truth.of(x.compareTo(y) < 0);
      case SSUB_OVERFLOWS -> Truth.of(s.subtract(t).bitLength() >= a.width);
      case UMUL_OVERFLOWS -> Truth.of(x.multiply(y).bitLength() > a.width);
      case SMUL_OVERFLOWS -> Truth.of(s.multiply(t).bitLength() >= a.width);
      case SDIV_OVERFLOWS -> Truth.of(!byZero && s.divide(t).bitLength() >= a.width);
      case UMUL_FITS -> Truth.of(x.multiply(y).bitLength() <= a.width);
      case SMUL_NOT_TOO_HIGH -> Truth.of(s.multiply(t).max(ZERO).bitLength() < a.width);
      case SMUL_NOT_TOO_LOW -> Truth.of(s.multiply(t).min(ZERO).bitLength() < a.width);
      case ROTATE_LEFT_BY -> a.rotatedLeft(y);
      case ROTATE_RIGHT_BY -> a.rotatedLeft(y.negate());
    };
  }

  private static Value repeated(Word word, int width) {
    BigInteger bits = word.unsigned;
    for (int filled = word.width; filled < width; filled *= 2) {
      bits = bits.shiftLeft(filled).or(bits);
    }
    return Word.of(width, bits);
  }
}
