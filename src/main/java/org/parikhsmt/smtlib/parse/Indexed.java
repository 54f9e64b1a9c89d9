package org.parikhsmt.smtlib.parse;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Numerals;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Builtin;
import org.parikhsmt.term.Builtins;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Signature;
import org.parikhsmt.term.SortException;
import org.parikhsmt.term.Unsupported;

/** An indexed operator while it is being read. */
final class Indexed {
  final Token symbol;
  final Builtin builtin;
  private final Chunk chunk;
  private final List<Token> indices = new ArrayList<>();

  /** Refuses a symbol that is no such operator. */
  Indexed(Token symbol, Chunk chunk) {
    Builtin named = symbol.getText().equals("is") ? Op.EQ : Builtins.named(symbol.getText(), true);
    if (named == null) {
      throw refusal(symbol, chunk);
    }
    builtin = named;
    this.symbol = symbol;
    this.chunk = chunk;
  }

  static ScriptException refusal(Token symbol, Chunk chunk) {
    return chunk.refused(
        symbol,
        Unsupported.outside("the indexed symbol (_ " + Text.shown(symbol.getText()) + " ...)"));
  }

  void add(Token index) {
    indices.add(index);
  }

  /** For a tester, which compares with a constructor, the name of that. */
  @Nullable Token tested() {
    if (builtin == Op.EQ && indices.size() != 1) {
      throw chunk.malformed(symbol, "'is' takes one constructor as its index");
    }
    return builtin == Op.EQ ? indices.get(0) : null;
  }

  /** The indices, checked for an application to that many arguments. */
  List<BigInteger> indices(int arguments) {
    // Where the number of arguments is fixed, only the indices themselves can be at fault.
    boolean fixed = builtin.signature().repetition() == Signature.Repetition.NONE;
    List<BigInteger> numbers = new ArrayList<>();
    for (Token index : indices) {
      if (!fixed || index.getType() == SmtLibParser.NUMERAL) {
        numbers.add(number(index));
      }
    }
    try {
      builtin.checkIndices(numbers.size() == indices.size() ? numbers : List.of(), arguments);
    } catch (SortException e) {
      throw chunk.malformed(
          fixed ? indices.get(indices.size() - 1) : symbol, e.describe(Text::shown));
    }
    return numbers;
  }

  private BigInteger number(Token index) {
    String text = index.getText();
    int from = text.startsWith("-") ? 1 : 0;
    if (!Numerals.areDigits(text, from, text.length(), 10)) {
      String reason = "an index of " + Text.name(symbol.getText()) + " must be a whole number";
      throw text.matches("-?[0-9]+\\.[0-9]+")
          ? chunk.refused(index, reason)
          : chunk.malformed(index, reason);
    }
    BigInteger size = Numerals.value(index, from, chunk);
    return from == 0 ? size : size.negate();
  }
}
