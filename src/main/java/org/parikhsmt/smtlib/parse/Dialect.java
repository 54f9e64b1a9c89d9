package org.parikhsmt.smtlib.parse;

import static java.math.BigInteger.TEN;

import java.math.BigInteger;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Numerals;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Type;

/**
 * The functions beyond the theories Core and Ints that can still give a linear term. A script's own
 * symbol of the same name goes first.
 */
final class Dialect {
  private static final Set<String> UNARY = Set.of("to_real", "to_int", "is_int");
  private static final Set<String> BINARY = Set.of("rem", "^", "**");

  private Dialect() {}

  static boolean has(String name) {
    return UNARY.contains(name) || BINARY.contains(name) || name.equals("/");
  }

  static Expr apply(Token symbol, Expr[] args, Exprs exprs, Chunk chunk) {
    String name = symbol.getText();
    int arity = UNARY.contains(name) ? 1 : name.equals("/") ? Math.max(2, args.length) : 2;
    if (args.length != arity) {
      throw chunk.malformed(symbol, Operators.arity(name, arity, args.length));
    }
    for (int i = 0; i < arity; i++) {
      if (args[i].type().isDeclared()) {
        throw chunk.malformed(symbol, Operators.wrongSort(name, i, Type.INT, args[i].type()));
      }
      args[i] = Coercions.counted(args[i], exprs);
    }
    Expr whole = Coercions.to(Type.INT, args[0], exprs);
    return switch (name) {
      case "to_int" -> whole;
      case "to_real" -> Coercions.to(Type.REAL, whole, exprs);
      case "is_int" ->
          whole.equals(args[0]) ? exprs.bool(true) : exprs.apply(Op.EQ, whole, args[0]);
      case "rem" -> remainder(whole, Coercions.to(Type.INT, args[1], exprs), exprs);
      case "**" -> power(Marker.WHOLE_POWER, whole, Coercions.to(Type.INT, args[1], exprs), exprs);
      case "^" -> {
        Expr power = power(Marker.POWER, args[0], args[1], exprs);
        boolean negative = args[1].isNumber() && args[1].number().signum() < 0;
        yield negative || Coercions.isReal(args[0]) || Coercions.isReal(args[1])
            ? Marker.REAL.apply(exprs, power)
            : power;
      }
      default -> {
        Expr ratio = args[0];
        for (int i = 1; i < arity; i++) {
          ratio = Marker.RATIO.apply(exprs, ratio, args[i]);
        }
        yield ratio;
      }
    };
  }

  /** The value of a decimal, whose digits start at an index of the token's text. */
  static Expr decimal(Token token, int from, Exprs exprs, Chunk chunk) {
    BigInteger digits = Numerals.value(token, from, chunk);
    int places = token.getText().length() - 1 - token.getText().indexOf('.');
    return Marker.RATIO.apply(
        exprs, exprs.number(from == 0 ? digits : digits.negate()), exprs.number(TEN.pow(places)));
  }

  /** Z3 gives the remainder the sign of the divisor. */
  private static Expr remainder(Expr dividend, Expr divisor, Exprs exprs) {
    Expr size = exprs.apply(Op.MOD, dividend, divisor);
    return exprs.apply(
        Op.ITE, exprs.apply(Op.GE, divisor, exprs.number(0)), size, exprs.apply(Op.NEG, size));
  }

  private static Expr power(Marker kind, Expr base, Expr exponent, Exprs exprs) {
    return base.isNumber() && exponent.isNumber() && exponent.number().signum() > 0
        ? exprs.number(Operators.power(base.number(), exponent.number()))
        : kind.apply(exprs, base, exponent);
  }
}
