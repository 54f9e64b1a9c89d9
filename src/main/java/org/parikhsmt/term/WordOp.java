package org.parikhsmt.term;

import static java.math.BigInteger.ONE;
import static org.parikhsmt.term.Signature.Operands.ANY_WORDS;
import static org.parikhsmt.term.Signature.Operands.INTEGERS;
import static org.parikhsmt.term.Signature.Operands.WORDS;
import static org.parikhsmt.term.Signature.Repetition.LEFT_ASSOCIATIVE;
import static org.parikhsmt.term.Signature.Yields.BOOL;
import static org.parikhsmt.term.Signature.Yields.INT;
import static org.parikhsmt.term.Signature.Yields.WORD;
import static org.parikhsmt.term.Signature.fixed;
import static org.parikhsmt.term.Signature.repeating;

import java.math.BigInteger;
import java.util.List;

/**
 * The operators on bit-vectors that the solver knows. Lowering spells each {@link DerivedWordOp}
 * out with them.
 */
@SuppressWarnings("ImmutableEnumChecker") // A signature never changes.
public enum WordOp implements Builtin {
  NOT("bvnot", fixed(WORDS, 1, WORD)),
  AND("bvand", repeating(WORDS, 1, LEFT_ASSOCIATIVE, WORD)),
  XOR("bvxor", repeating(WORDS, 1, LEFT_ASSOCIATIVE, WORD)),
  ADD("bvadd", repeating(WORDS, 1, LEFT_ASSOCIATIVE, WORD)),
  SUB("bvsub", repeating(WORDS, 2, LEFT_ASSOCIATIVE, WORD)),
  MUL("bvmul", repeating(WORDS, 1, LEFT_ASSOCIATIVE, WORD)),
  /** By zero, it gives all ones. */
  UDIV("bvudiv", fixed(WORDS, 2, WORD)),
  /** By zero, it gives the dividend. */
  UREM("bvurem", fixed(WORDS, 2, WORD)),
  SHL("bvshl", fixed(WORDS, 2, WORD)),
  LSHR("bvlshr", fixed(WORDS, 2, WORD)),
  ULT("bvult", fixed(WORDS, 2, BOOL)),
  SLT("bvslt", fixed(WORDS, 2, BOOL)),
  /** The first argument gives the high bits. */
  CONCAT("concat", repeating(ANY_WORDS, 1, LEFT_ASSOCIATIVE, WORD)),
  /** Its indices are the highest bit and the lowest. */
  EXTRACT("extract", fixed(WORDS, 1, WORD)),
  SIGN_EXTEND("sign_extend", fixed(WORDS, 1, WORD)),
  // These two are written under the names that solvers before SMT-LIB 2.7 read too.
  TO_NATURAL("bv2nat", fixed(WORDS, 1, INT)),
  FROM_INTEGER("int2bv", fixed(INTEGERS, 1, WORD));

  private final String symbol;
  private final Signature signature;

  WordOp(String symbol, Signature signature) {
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
    return Trait.WORD;
  }

  @Override
  public boolean isIndexed() {
    return this == EXTRACT || this == SIGN_EXTEND || this == FROM_INTEGER;
  }

  @Override
  public void checkIndices(List<BigInteger> indices, int arguments) {
    requireIndices(this, indices, this == EXTRACT ? 2 : isIndexed() ? 1 : 0);
  }

  static void requireIndices(Builtin operator, List<BigInteger> indices, int count) {
    if (indices.size() != count || indices.stream().anyMatch(index -> index.signum() < 0)) {
      String demand =
          count == 0
              ? "no index"
              : count == 1 ? "one numeral as its index" : "two numerals as its indices";
      throw new SortException("'" + operator.symbol() + "' takes " + demand);
    }
  }

  /** Throws {@link SortException} unless a word has the bit. */
  static void requireBit(Builtin operator, BigInteger bit, Sort word) {
    if (bit.compareTo(BigInteger.valueOf(word.width())) >= 0) {
      throw new SortException(
          "'" + operator.symbol() + "' asks for a bit that " + word + " does not have");
    }
  }

  @Override
  public Sort check(List<BigInteger> indices, Expr[] args) {
    Sort sort = Builtin.super.check(indices, args);
    if (this == EXTRACT) {
      requireBit(this, indices.get(0), sort);
      if (indices.get(0).compareTo(indices.get(1)) < 0) {
        throw new SortException("'extract' takes the higher bit first");
      }
      return Sort.word(indices.get(0).subtract(indices.get(1)).add(ONE));
    }
    return this == CONCAT
        ? Sort.word(sort.width() + args[1].sort().width())
        : this == SIGN_EXTEND
            ? Sort.word(indices.get(0).add(BigInteger.valueOf(sort.width())))
            : this == FROM_INTEGER ? Sort.word(indices.get(0)) : sort;
  }

  @Override
  public Value meaning(Value[] args, List<BigInteger> indices) {
    int index = indices.isEmpty() ? 0 : indices.get(0).intValueExact();
    Value first = this == FROM_INTEGER ? Word.of(index, args[0].code()) : args[0];
    Word a = new Word(first);
    Word b = args.length > 1 ? new Word(args[1]) : a;
    BigInteger x = a.unsigned;
    BigInteger y = b.unsigned;
    return switch (this) {
      case NOT -> a.with(x.not());
      case AND -> a.with(x.and(y));
      case XOR -> a.with(x.xor(y));
      case ADD -> a.with(x.add(y));
      case SUB -> a.with(x.subtract(y));
      case MUL -> a.with(x.multiply(y));
      case UDIV -> a.with(y.signum() == 0 ? ONE.negate() : x.divide(y));
      case UREM -> a.with(y.signum() == 0 ? x : x.mod(y));
      case SHL -> a.with(x.shiftLeft(b.distance()));
      case LSHR -> a.with(x.shiftRight(b.distance()));
      case ULT -> Value.Truth.of(x.compareTo(y) < 0);
      case SLT -> Value.Truth.of(a.signed().compareTo(b.signed()) < 0);
      case CONCAT -> Word.of(a.width + b.width, x.shiftLeft(b.width).or(y));
      case EXTRACT ->
          Word.of(index - indices.get(1).intValue() + 1, x.shiftRight(indices.get(1).intValue()));
      case SIGN_EXTEND -> Word.of(a.width + index, a.signed());
      case TO_NATURAL -> Rational.of(x);
      case FROM_INTEGER -> first;
    };
  }

  /** The constant with that many of the lowest bits of a number. */
  public static Expr constant(int width, BigInteger number, Exprs exprs) {
    return exprs.constant(Sort.word(width), Word.of(width, number));
  }
}
