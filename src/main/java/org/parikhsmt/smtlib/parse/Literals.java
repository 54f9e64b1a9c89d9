package org.parikhsmt.smtlib.parse;

import static java.math.BigInteger.TEN;

import java.math.BigInteger;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Numerals;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.SortException;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.WordOp;

/** The constants that are written as tokens of their own. */
final class Literals {
  private Literals() {}

  static Expr of(Token token, Chunk chunk, Exprs exprs) {
    if (token.getType() == SmtLibParser.NUMERAL) {
      return exprs.number(Numerals.value(token, 0, chunk));
    } else if (token.getType() == SmtLibParser.DECIMAL) {
      return decimal(token, 0, chunk, exprs);
    }
    if (token.getType() == SmtLibParser.STRING) {
      String text = Text.shown(chunk.text(token, token));
      throw chunk.refused(token, Unsupported.outside("the String literal " + text));
    }
    String digits = token.getText().substring(2);
    int bits = token.getType() == SmtLibParser.HEXADECIMAL ? 4 : 1;
    Sort sort = wordSort(BigInteger.valueOf((long) bits * digits.length()), token, chunk);
    return WordOp.constant(sort.width(), new BigInteger(digits, 1 << bits), exprs);
  }

  static Sort wordSort(BigInteger width, Token place, Chunk chunk) {
    try {
      return Sort.word(width);
    } catch (SortException e) {
      throw chunk.malformed(place, e.describe(Text::shown));
    } catch (TooLarge e) {
      throw chunk.refused(place, e.reason);
    }
  }

  /** Refuses an indexed constant other than {@code (_ bv5 8)}. */
  static void requireWord(Token symbol, Chunk chunk) {
    String name = symbol.getText();
    if (!name.startsWith("bv") || !Numerals.areDigits(name, 2, name.length(), 10)) {
      throw Indexed.refusal(symbol, chunk);
    }
  }

  /** As in Z3, a number that is too long for the width wraps around. */
  static Expr word(Token symbol, Token width, Chunk chunk, Exprs exprs) {
    Sort sort = wordSort(Numerals.value(width, 0, chunk), width, chunk);
    return WordOp.constant(sort.width(), Numerals.value(symbol, 2, chunk), exprs);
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
