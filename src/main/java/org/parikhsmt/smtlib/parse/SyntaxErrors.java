package org.parikhsmt.smtlib.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Spelling;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Unsupported;

/** Ends a command at its first syntax error, with a message in the user's terms. */
final class SyntaxErrors extends DefaultErrorStrategy {
  private final Chunk chunk;

  // A loop ends at any token that it does not know; what it would have taken is expected too.
  private int lastChoice;
  private int offsetOfLastChoice = -1;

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
  public void sync(Parser parser) {
    lastChoice = parser.getState();
    offsetOfLastChoice = parser.getCurrentToken().getStartIndex();
  }

  @Override
  public void reportMatch(Parser parser) {}

  @Override
  public void reportError(Parser parser, RecognitionException e) {
    throw error(parser);
  }

  @Override
  public Token recoverInline(Parser parser) {
    throw error(parser);
  }

  /** The error for text that is no token at all, or null if it is one. */
  static @Nullable ScriptException lexical(Token found, Chunk chunk) {
    String text = found.getText();
    return switch (found.getType()) {
      case SmtLibParser.UNEXPECTED -> chunk.malformed(found, unexpected(text));
      case SmtLibParser.MALFORMED ->
          chunk.malformed(found, "'" + Text.shown(text) + "' is neither a number nor a symbol");
      default -> null;
    };
  }

  private ScriptException error(Parser parser) {
    Token found = parser.getCurrentToken();
    String text = found.getText();
    Token command = CommandReader.head(chunk);
    String shown = "'" + Text.shown(chunk.text(found, found)) + "'";
    String higherOrder = OtherTheories.refusal(text);
    if (higherOrder != null
        && parser.getContext().getRuleIndex() == SmtLibParser.RULE_compound
        && (text.equals("lambda") || text.equals("@"))) {
      return chunk.refused(found, higherOrder);
    }
    if (found.getStartIndex() == command.getStartIndex() && OtherTheories.hasCommand(text)) {
      return chunk.refused(found, Unsupported.outside("the command " + shown));
    }
    if (found.getStartIndex() == command.getStartIndex()) {
      return chunk.malformed(
          found,
          isSymbol(found)
              ? "unknown command " + shown + Spelling.hint(text, Usage.commands())
              : "expected the name of a command, but found " + shown);
    }
    IntervalSet expected = new IntervalSet(parser.getExpectedTokens());
    if (found.getStartIndex() == offsetOfLastChoice) {
      expected.addAll(parser.getATN().nextTokens(parser.getATN().states.get(lastChoice)));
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
            + describe(expected, parser)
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
      return "unexpected control character " + code + (c == 0x1B ? NonCommands.COLOURS : "");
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

  private static String describe(IntervalSet tokens, Parser parser) {
    if (tokens.contains(SmtLibParser.SYMBOL) && tokens.contains(SmtLibParser.OPEN)) {
      boolean literals = tokens.contains(SmtLibParser.NUMERAL);
      String what =
          switch (parser.getContext().getRuleIndex()) {
            case SmtLibParser.RULE_term, SmtLibParser.RULE_compound ->
                literals ? "a term" : "an operator or function";
            case SmtLibParser.RULE_action, SmtLibParser.RULE_query -> "a term";
            case SmtLibParser.RULE_part -> "a name";
            default -> literals ? "a value" : "a sort";
          };
      return tokens.contains(SmtLibParser.CLOSE) ? what + " or ')'" : what;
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
