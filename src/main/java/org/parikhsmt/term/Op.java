package org.parikhsmt.term;

import static org.parikhsmt.term.Signature.Linearity.IF_EITHER_IS_CONSTANT;
import static org.parikhsmt.term.Signature.Linearity.IF_SECOND_IS_CONSTANT;
import static org.parikhsmt.term.Signature.Operands.ALIKE;
import static org.parikhsmt.term.Signature.Operands.CALL;
import static org.parikhsmt.term.Signature.Operands.CHOICE;
import static org.parikhsmt.term.Signature.Operands.FORMULAS;
import static org.parikhsmt.term.Signature.Operands.INTEGERS;
import static org.parikhsmt.term.Signature.Operands.NUMBERS;
import static org.parikhsmt.term.Signature.Repetition.ANY;
import static org.parikhsmt.term.Signature.Repetition.CHAINABLE;
import static org.parikhsmt.term.Signature.Repetition.LEFT_ASSOCIATIVE;
import static org.parikhsmt.term.Signature.Repetition.RIGHT_ASSOCIATIVE;
import static org.parikhsmt.term.Signature.Yields.BOOL;
import static org.parikhsmt.term.Signature.Yields.FIRST;
import static org.parikhsmt.term.Signature.Yields.INT;
import static org.parikhsmt.term.Signature.Yields.WIDEST;
import static org.parikhsmt.term.Signature.fixed;
import static org.parikhsmt.term.Signature.repeating;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Value.Truth;

/**
 * The root of an {@link Expr}: a leaf, or an operator of the theories Core and Ints. These are all
 * that the solver's core knows; the operators of other theories stand behind {@link #EXTENSION}.
 */
@SuppressWarnings("ImmutableEnumChecker") // A signature never changes.
public enum Op implements Builtin {
  TRUE("true", Signature.LEAF),
  FALSE("false", Signature.LEAF),
  NUMBER("", Signature.LEAF),
  VARIABLE("", Signature.LEAF),
  NOT("not", fixed(FORMULAS, 1, BOOL), Trait.NEGATION),
  AND("and", repeating(FORMULAS, 0, ANY, BOOL)),
  OR("or", repeating(FORMULAS, 0, ANY, BOOL)),
  XOR("xor", repeating(FORMULAS, 1, LEFT_ASSOCIATIVE, BOOL)),
  IMPLIES("=>", repeating(FORMULAS, 2, RIGHT_ASSOCIATIVE, BOOL)),
  EQ("=", repeating(ALIKE, 2, CHAINABLE, BOOL)),
  DISTINCT("distinct", repeating(ALIKE, 1, ANY, BOOL), Trait.DISTINCT),
  ITE("ite", fixed(CHOICE, 3, WIDEST)),
  LE("<=", repeating(NUMBERS, 2, CHAINABLE, BOOL)),
  LT("<", repeating(NUMBERS, 2, CHAINABLE, BOOL)),
  GE(">=", repeating(NUMBERS, 2, CHAINABLE, BOOL)),
  GT(">", repeating(NUMBERS, 2, CHAINABLE, BOOL)),
  ADD("+", repeating(NUMBERS, 1, ANY, WIDEST)),
  /** Written with one argument, the symbol is {@link #NEG}. */
  SUB("-", repeating(NUMBERS, 1, LEFT_ASSOCIATIVE, WIDEST)),
  NEG("-", fixed(NUMBERS, 1, WIDEST)),
  MUL("*", repeating(NUMBERS, 1, LEFT_ASSOCIATIVE, WIDEST).linear(IF_EITHER_IS_CONSTANT)),
  /** Euclidean. By zero, it is an uninterpreted function of the dividend. */
  DIV(
      "div",
      repeating(INTEGERS, 2, LEFT_ASSOCIATIVE, INT).linear(IF_SECOND_IS_CONSTANT),
      Trait.DIVISION),
  MOD("mod", fixed(INTEGERS, 2, INT).linear(IF_SECOND_IS_CONSTANT), Trait.DIVISION),
  ABS("abs", fixed(NUMBERS, 1, WIDEST), Trait.ABS),
  /** An uninterpreted function, with the sort of its results. It occurs only as below. */
  FUNCTION("", Signature.LEAF),
  /** A {@link #FUNCTION}, then its arguments. */
  APPLY("", fixed(CALL, 1, FIRST), Trait.APPLICATION),
  /** A value of a sort other than Int and Bool. */
  CONSTANT("", Signature.LEAF),
  /** An operator of another theory, which {@link Expr#builtin} names. */
  EXTENSION("", Signature.LEAF);

  private final String symbol;
  private final Signature signature;
  private final @Nullable Trait trait;

  Op(String symbol, Signature signature) {
    this(symbol, signature, null);
  }

  Op(String symbol, Signature signature, @Nullable Trait trait) {
    this.symbol = symbol;
    this.signature = signature;
    this.trait = trait;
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
  public @Nullable Trait trait() {
    return trait;
  }

  @Override
  public @Nullable Value meaning(Value[] v, List<BigInteger> indices) {
    return switch (this) {
      case TRUE, FALSE -> Truth.of(this == TRUE);
      case NUMBER, VARIABLE, FUNCTION, APPLY, CONSTANT, EXTENSION ->
          throw new IllegalArgumentException(this + " has no meaning of its own");
      case NOT -> Truth.of(v[0] == Truth.FALSE);
      case AND -> Truth.of(!Arrays.asList(v).contains(Truth.FALSE));
      case OR -> Truth.of(Arrays.asList(v).contains(Truth.TRUE));
      case XOR -> Truth.of(!v[0].equals(v[1]));
      case IMPLIES -> Truth.of(v[0] == Truth.FALSE || v[1] == Truth.TRUE);
      case EQ -> Truth.of(v[0].equals(v[1]));
      case DISTINCT -> Truth.of(new HashSet<>(Arrays.asList(v)).size() == v.length);
      case ITE -> v[0] == Truth.TRUE ? v[1] : v[2];
      case LE -> Truth.of(order(v) <= 0);
      case LT -> Truth.of(order(v) < 0);
      case GE -> Truth.of(order(v) >= 0);
      case GT -> Truth.of(order(v) > 0);
      case ADD -> Rational.sum(Arrays.asList(Arrays.copyOf(v, v.length, Rational[].class)));
      case SUB -> ((Rational) v[0]).plus(((Rational) v[1]).negate());
      case NEG -> ((Rational) v[0]).negate();
      case MUL -> ((Rational) v[0]).times((Rational) v[1]);
      case DIV, MOD -> divide(v[0].code(), v[1].code());
      case ABS -> ((Rational) v[0]).signum() < 0 ? ((Rational) v[0]).negate() : v[0];
    };
  }

  private static int order(Value[] v) {
    return ((Rational) v[0]).compareTo((Rational) v[1]);
  }

  private @Nullable Value divide(BigInteger dividend, BigInteger divisor) {
    if (divisor.signum() == 0) {
      return null;
    }
    BigInteger remainder = dividend.mod(divisor.abs());
    return Rational.of(this == MOD ? remainder : dividend.subtract(remainder).divide(divisor));
  }

  @Override
  public Value unspecified(Expr term, Value[] args, Structure model) {
    return model.apply(this == DIV ? Expr.DIV_BY_ZERO : Expr.MOD_BY_ZERO, Arrays.asList(args));
  }

  /** The error for a switch that meets this operator where lowering or a pass has removed it. */
  public IllegalArgumentException unexpected() {
    return new IllegalArgumentException(this + " cannot occur here");
  }
}
