package org.parikhsmt.term;

import static java.math.BigInteger.ONE;
import static org.parikhsmt.term.Signature.Operands.INTEGERS;
import static org.parikhsmt.term.Signature.Operands.NUMBERS;
import static org.parikhsmt.term.Signature.fixed;
import static org.parikhsmt.term.Signature.repeating;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.Integers;
import org.parikhsmt.term.Signature.Linearity;
import org.parikhsmt.term.Signature.Repetition;
import org.parikhsmt.term.Signature.Yields;

/** The operators that Reals have beyond those which they share with integers. */
@SuppressWarnings("ImmutableEnumChecker") // A signature never changes.
public enum RealOp implements Builtin {
  TO_REAL("to_real", fixed(INTEGERS, 1, Yields.REAL)),
  /** Rounds down. */
  TO_INT("to_int", fixed(NUMBERS, 1, Yields.INT)),
  IS_INT("is_int", fixed(NUMBERS, 1, Yields.BOOL)),
  /** By zero, it is an uninterpreted function of the dividend. */
  RATIO(
      "/",
      repeating(NUMBERS, 2, Repetition.LEFT_ASSOCIATIVE, Yields.REAL)
          .linear(Linearity.IF_SECOND_IS_CONSTANT)),
  /** Z3's power. Even of two integers it is Real, since the exponent may be negative. */
  POWER("^", fixed(NUMBERS, 2, Yields.REAL).linear(Linearity.NEVER));

  private final String symbol;
  private final Signature signature;

  RealOp(String symbol, Signature signature) {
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
    return Trait.REAL;
  }

  @Override
  public @Nullable Value meaning(Value[] args, List<BigInteger> indices) {
    Rational first = (Rational) args[0];
    Rational last = (Rational) args[args.length - 1];
    return switch (this) {
      case TO_REAL -> first;
      case TO_INT -> Rational.of(first.floor());
      case IS_INT -> Value.Truth.of(first.isWhole());
      case RATIO -> last.signum() == 0 ? null : first.times(last.inverse());
      case POWER -> power(first, last);
    };
  }

  private static @Nullable Rational power(Rational base, Rational exponent) {
    if (!exponent.isWhole() || (base.signum() == 0 && exponent.signum() <= 0)) {
      return null;
    }
    BigInteger times = exponent.code().abs();
    Rational size =
        Rational.of(
            Integers.boundedPower(base.numerator(), times),
            Integers.boundedPower(base.denominator(), times));
    return exponent.signum() < 0 ? size.inverse() : size;
  }

  @Override
  public Value unspecified(Expr term, Value[] args, Structure model) {
    if (this == RATIO) {
      return model.apply(Expr.RATIO_BY_ZERO, Arrays.asList(args));
    }
    throw new Unsupported(term, undefinedPower((Rational) args[1]));
  }

  /** In words, what a power is where its meaning is open. */
  public static String undefinedPower(Rational exponent) {
    return exponent.isWhole()
        ? "a power of zero whose exponent is not positive"
        : "a root ('^' with a fraction as its exponent)";
  }

  /**
   * Whether a term is Real only because of powers of integers. Such a term may be the body of a
   * definition of sort Int, and a whole value of it is printed as an integer.
   */
  public static boolean looksWhole(Expr term) {
    Set<Expr> seen = new HashSet<>();
    Walk.postOrder(term, e -> !e.isReal() || seen.contains(e), seen::add);
    for (Expr e : seen) {
      if (e.arity() == 0
          || e.op() == Op.APPLY
          || (e.op() == Op.EXTENSION && e.builtin() != POWER)) {
        return false;
      }
    }
    return term.sort().isNumeric();
  }

  /** A term of sort Real for an Int or a Real divided by a positive number. */
  public static Expr quotient(Expr dividend, BigInteger divisor, Exprs exprs) {
    return !divisor.equals(ONE)
        ? exprs.apply(RATIO, List.of(), dividend, exprs.number(divisor))
        : dividend.isReal() ? dividend : exprs.apply(TO_REAL, List.of(), dividend);
  }

  /** The term as one of a sort, if that is its own or it is an Int for a Real; otherwise null. */
  public static @Nullable Expr widened(Expr term, Sort sort, Exprs exprs) {
    return term.sort().equals(sort)
        ? term
        : sort.equals(Sort.REAL) && term.isInt() ? quotient(term, ONE, exprs) : null;
  }
}
