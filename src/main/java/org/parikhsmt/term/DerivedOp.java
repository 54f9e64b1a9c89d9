package org.parikhsmt.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.term.Signature.Operands.FORMULAS;
import static org.parikhsmt.term.Signature.Operands.INTEGERS;
import static org.parikhsmt.term.Signature.fixed;
import static org.parikhsmt.term.Signature.repeating;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.Integers;
import org.parikhsmt.term.Signature.Linearity;
import org.parikhsmt.term.Signature.Repetition;
import org.parikhsmt.term.Signature.Yields;

/** The operators on integers and formulas that can be spelt out with those of {@link Op}. */
@SuppressWarnings("ImmutableEnumChecker") // A signature never changes.
public enum DerivedOp implements Builtin {
  /** As in Z3: {@code mod}, with the sign of the divisor. */
  REM("rem", fixed(INTEGERS, 2, Yields.INT).linear(Linearity.IF_SECOND_IS_CONSTANT)),
  /** The power of SMT-LIB 2.7. For a negative exponent it is {@code (div 1 (** a (- b)))}. */
  WHOLE_POWER("**", fixed(INTEGERS, 2, Yields.INT).linear(Linearity.NEVER)),
  /** The index divides the argument. */
  DIVISIBLE("divisible", fixed(INTEGERS, 1, Yields.BOOL)),
  /** This and the rest compare the number of true arguments with the first index. */
  AT_MOST("at-most"),
  AT_LEAST("at-least"),
  /** This and the rest weigh each argument by a further index. */
  WEIGHS_AT_MOST("pble"),
  WEIGHS_AT_LEAST("pbge"),
  WEIGHS_EXACTLY("pbeq");

  private final String symbol;
  private final Signature signature;

  DerivedOp(String symbol) {
    this(symbol, repeating(FORMULAS, 1, Repetition.ANY, Yields.BOOL));
  }

  DerivedOp(String symbol, Signature signature) {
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
    return signature.yields() == Yields.BOOL;
  }

  @Override
  public void checkIndices(List<BigInteger> indices, int arguments) {
    String demand =
        switch (this) {
          case REM, WHOLE_POWER -> indices.isEmpty() ? null : "no index";
          case DIVISIBLE ->
              indices.size() == 1 && indices.get(0).signum() > 0
                  ? null
                  : "one positive numeral as its index";
          case AT_MOST, AT_LEAST -> indices.size() == 1 ? null : "a bound as its only index";
          case WEIGHS_AT_MOST, WEIGHS_AT_LEAST, WEIGHS_EXACTLY ->
              indices.size() == 1 + arguments
                  ? null
                  : "a bound and one weight for each argument as its indices";
        };
    if (demand != null) {
      throw new SortException("'" + symbol + "' takes " + demand);
    }
  }

  @Override
  public @Nullable Value meaning(Value[] args, List<BigInteger> indices) {
    return switch (this) {
      case REM -> {
        Rational size = (Rational) Op.MOD.meaning(args, indices);
        yield size != null && args[1].code().signum() < 0 ? size.negate() : size;
      }
      case WHOLE_POWER -> power(args[0].code(), args[1].code());
      case DIVISIBLE -> Value.Truth.of(args[0].code().mod(indices.get(0)).signum() == 0);
      case AT_MOST, WEIGHS_AT_MOST -> Value.Truth.of(excess(args, indices) <= 0);
      case AT_LEAST, WEIGHS_AT_LEAST -> Value.Truth.of(excess(args, indices) >= 0);
      case WEIGHS_EXACTLY -> Value.Truth.of(excess(args, indices) == 0);
    };
  }

  private static @Nullable Rational power(BigInteger base, BigInteger exponent) {
    if (exponent.signum() >= 0 || base.abs().equals(ONE)) {
      return Rational.of(Integers.boundedPower(base, exponent.abs()));
    }
    return base.signum() == 0 ? null : Rational.of(ZERO);
  }

  /** The weight of one argument of a count. */
  public static BigInteger weight(List<BigInteger> indices, int argument) {
    return indices.size() == 1 ? ONE : indices.get(1 + argument);
  }

  /** Compares the weight of the true arguments with the bound. */
  private static int excess(Value[] args, List<BigInteger> indices) {
    BigInteger total = ZERO;
    for (int i = 0; i < args.length; i++) {
      total = total.add(weight(indices, i).multiply(args[i].code()));
    }
    return total.compareTo(indices.get(0));
  }

  @Override
  public Value unspecified(Expr term, Value[] args, Structure model) {
    return this == REM
        ? Op.MOD.unspecified(term, args, model)
        : Op.DIV.unspecified(term, new Value[] {Rational.of(ONE), Rational.of(ZERO)}, model);
  }
}
