package org.parikhsmt.smtlib.parse;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Numerals;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Type;

/** An indexed function while it is being read: {@code divisible}, or a count of Booleans. */
final class Indexed {
  private static final Set<String> NAMES =
      Set.of("divisible", "at-most", "at-least", "pble", "pbge", "pbeq");

  final Token symbol;
  private final Chunk chunk;
  private final List<Token> indices = new ArrayList<>();

  /** Refuses any other indexed symbol. */
  Indexed(Token symbol, Chunk chunk) {
    if (!NAMES.contains(symbol.getText())) {
      throw refusal(symbol, chunk);
    }
    this.symbol = symbol;
    this.chunk = chunk;
  }

  static ScriptException refusal(Token symbol, Chunk chunk) {
    return chunk.refused(
        symbol,
        OtherTheories.outside("the indexed symbol (_ " + Text.shown(symbol.getText()) + " ...)"));
  }

  void add(Token index) {
    indices.add(index);
  }

  List<Type> parameters(int given) {
    return symbol.getText().equals("divisible")
        ? List.of(Type.INT)
        : Collections.nCopies(given, Type.BOOL);
  }

  /** The arguments must fit the {@link #parameters}. */
  Expr apply(Expr[] args, Exprs exprs) {
    String name = symbol.getText();
    if (name.equals("divisible")) {
      return divisible(args[0], exprs);
    }
    boolean weighted = name.startsWith("pb");
    if (indices.size() != (weighted ? 1 + args.length : 1)) {
      throw chunk.malformed(
          symbol,
          Text.name(name)
              + " takes a bound"
              + (weighted
                  ? " and one weight for each argument as its indices"
                  : " as its only index"));
    }
    Expr[] summands = new Expr[args.length];
    for (int i = 0; i < args.length; i++) {
      summands[i] =
          exprs.apply(
              Op.ITE, args[i], exprs.number(weighted ? number(1 + i) : ONE), exprs.number(0));
    }
    Op relation =
        switch (name) {
          case "at-most", "pble" -> Op.LE;
          case "at-least", "pbge" -> Op.GE;
          default -> Op.EQ;
        };
    return exprs.apply(relation, exprs.apply(Op.ADD, summands), exprs.number(number(0)));
  }

  private Expr divisible(Expr dividend, Exprs exprs) {
    Token last = indices.get(indices.size() - 1);
    if (indices.size() > 1 || last.getType() != SmtLibParser.NUMERAL || number(0).signum() == 0) {
      throw chunk.malformed(last, "'divisible' takes one positive numeral as its index");
    }
    return exprs.apply(
        Op.EQ, exprs.apply(Op.MOD, dividend, exprs.number(number(0))), exprs.number(0));
  }

  private BigInteger number(int position) {
    Token index = indices.get(position);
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
