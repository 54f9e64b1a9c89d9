package org.parikhsmt.smtlib;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.misc.IntervalSet;

/** Ends a command at its first syntax error, with a message in the user's terms. */
final class SyntaxErrors extends DefaultErrorStrategy {
  private final Chunk chunk;

  SyntaxErrors(Chunk chunk) {
    this.chunk = chunk;
  }

  static boolean isSymbol(Token token) {
    return token.getType() == SmtLibParser.SYMBOL
        || firstTokens(SmtLibParser.RULE_symbol).contains(token.getType());
  }

  static boolean isCommand(Token token) {
    return token.getType() < SmtLibParser.OPEN && !Usage.of(token.getText()).isEmpty();
  }

  private static IntervalSet firstTokens(int rule) {
    ATN atn = SmtLibParser._ATN;
    return atn.nextTokens(atn.ruleToStartState[rule]);
  }

  @Override
  public void sync(Parser parser) {}

  @Override
  public void reportError(Parser parser, RecognitionException e) {
    throw error(parser);
  }

  @Override
  public Token recoverInline(Parser parser) {
    throw error(parser);
  }

  private ScriptException error(Parser parser) {
    Token found = parser.getCurrentToken();
    String text = found.getText();
    if (found.getType() == SmtLibParser.UNEXPECTED) {
      return chunk.malformed(found, unexpected(text));
    } else if (found.getType() == SmtLibParser.MALFORMED) {
      return chunk.malformed(found, "'" + Text.shown(text) + "' is neither a number nor a symbol");
    }
    Token command = CommandReader.head(chunk);
    String shown = "'" + Text.shown(chunk.text(found, found)) + "'";
    if (found.getStartIndex() == command.getStartIndex()) {
      return chunk.malformed(
          found,
          isSymbol(found)
              ? "unknown command " + shown + Spelling.hint(text, Usage.commands())
              : "expected the name of a command, but found " + shown);
    }
    int rule = parser.getContext().getRuleIndex();
    boolean inTerm = rule == SmtLibParser.RULE_compound || rule == SmtLibParser.RULE_term;
    String form =
        rule == SmtLibParser.RULE_binding || (inTerm && startsLet(parser))
            ? "(let ((name term) ...) term)"
            : inTerm ? "" : Usage.of(command.getText());
    return chunk.malformed(
        found,
        "expected "
            + expected(parser.getExpectedTokens(), rule)
            + ", but found "
            + shown
            + (form.isEmpty() ? "" : "; the form is " + form));
  }

  private static boolean startsLet(Parser parser) {
    return parser.getContext().getStart().getText().equals("let");
  }

  private static String unexpected(String character) {
    int c = character.codePointAt(0);
    String code = String.format(Locale.ROOT, "U+%04X", c);
    if (Character.isISOControl(c)) {
      return "unexpected control character " + code;
    }
    String hint =
        switch (c) {
          case ',' -> "; spaces separate arguments";
          case '[', ']', '{', '}' -> "; only round parentheses group terms";
          case 0x2212, 0x2013, 0x2014 -> "; the minus sign is '-'";
          case 0x201C, 0x201D -> "; a string stands between straight quotes";
          default -> "; a symbol that contains it must stand between bars, as in |a b|";
        };
    return "unexpected character '" + character + "'" + (c < 128 ? "" : " (" + code + ")") + hint;
  }

  private static String expected(IntervalSet tokens, int rule) {
    boolean symbol = tokens.contains(SmtLibParser.SYMBOL);
    boolean open = tokens.contains(SmtLibParser.OPEN);
    if (symbol && open) {
      return switch (rule) {
        case SmtLibParser.RULE_sort -> "a sort";
        case SmtLibParser.RULE_term -> "a term";
        case SmtLibParser.RULE_compound -> "an operator or function";
        default -> "a value";
      };
    }
    List<String> choices = new ArrayList<>();
    int[] types = {
      SmtLibParser.SYMBOL,
      SmtLibParser.NUMERAL,
      SmtLibParser.STRING,
      SmtLibParser.KEYWORD,
      SmtLibParser.OPEN,
      SmtLibParser.CLOSE
    };
    String[] words = {"a symbol", "a numeral", "a string", "a :keyword", "'('", "')'"};
    for (int i = 0; i < types.length; i++) {
      if (tokens.contains(types[i])) {
        choices.add(words[i]);
      }
    }
    return choices.isEmpty() ? "'_' or 'as' after two '('" : String.join(" or ", choices);
  }
}
