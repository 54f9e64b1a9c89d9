package org.parikhsmt.smtlib.parse;

import static java.math.BigInteger.TEN;

import java.math.BigInteger;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Numerals;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Unsupported;

/** The constants that are written as tokens of their own. */
final class Literals {
  private Literals() {}

  static Expr of(Token token, Chunk chunk, Exprs exprs) {
    if (token.getType() == SmtLibParser.NUMERAL) {
      return exprs.number(Numerals.value(token, 0, chunk));
    } else if (token.getType() == SmtLibParser.DECIMAL) {
      return decimal(token, 0, chunk, exprs);
    }
    String kind = token.getType() == SmtLibParser.STRING ? "String" : "bit-vector";
    String text = Text.shown(chunk.text(token, token));
    throw chunk.refused(token, Unsupported.outside("the " + kind + " literal " + text));
  }

  /** Z3 reads a symbol such as {@code -3} as a number. Null for any other symbol. */
  static @Nullable Expr negative(Token symbol, Chunk chunk, Exprs exprs) {
    String name = symbol.getText();
    if (name.startsWith("-") && Numerals.areDigits(name, 1, name.length(), 10)) {
      return exprs.number(Numerals.value(symbol, 1, chunk).negate());
    }
    return name.startsWith("-") && name.matches("-[0-9]+\\.[0-9]+")
        ? decimal(symbol, 1, chunk, exprs)
        : null;
  }

  /** The digits start at an index of the token's text. */
  private static Expr decimal(Token token, int from, Chunk chunk, Exprs exprs) {
    BigInteger digits = Numerals.value(token, from, chunk);
    int places = token.getText().length() - 1 - token.getText().indexOf('.');
    return exprs.constant(
        Sort.REAL, Rational.of(from == 0 ? digits : digits.negate(), TEN.pow(places)));
  }
}
