package org.parikhsmt.smtlib.parse;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.parikhsmt.smtlib.lex.Chunk;

/** The attributes of one {@code assert-soft}. */
final class SoftAttributes {
  private static final Pattern WEIGHT = Pattern.compile("-?[0-9]{1,1000}(\\.[0-9]{1,1000})?");

  private final Chunk chunk;
  private BigDecimal weight = BigDecimal.ONE;
  private String group = "";

  SoftAttributes(Chunk chunk) {
    this.chunk = chunk;
  }

  void set(Token keyword, Token first, Token last) {
    switch (keyword.getText()) {
      case ":weight", ":dweight" -> {
        String text = chunk.text(first, last).replaceFirst("^\\(- (.*)\\)$", "-$1");
        if (!WEIGHT.matcher(text).matches()) {
          throw chunk.malformed(
              first, keyword.getText() + " takes a numeral or a decimal of up to 1000 digits");
        }
        weight = new BigDecimal(text);
      }
      case ":id" -> {
        if (!SyntaxErrors.isSymbol(first) && first.getType() != SmtLibParser.NUMERAL) {
          throw chunk.malformed(first, ":id takes a symbol");
        }
        group = first.getText();
      }
      default -> throw chunk.malformed(keyword, "assert-soft takes only :weight and :id");
    }
  }

  Command command(Written formula) {
    return new Command.AssertSoft(formula, weight, group);
  }
}
