package org.parikhsmt.modelfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.parikhsmt.smtlib.lex.Text;

/** The tokens of a CPLEX LP file. A section's keyword counts only at the start of a line. */
final class LpTokens {
  enum Kind {
    SECTION,
    NAME,
    NUMBER,
    SIGN,
    /** Spelt {@code <}, {@code >} or {@code =}; strict and weak mean the same in this format. */
    RELATION,
    COLON,
    END
  }

  /** A keyword is in lower case, and its text has single blanks. */
  record Word(Kind kind, String text, int line) {}

  private static final Pattern SECTION =
      Pattern.compile(
          "\\s*(m(?:in|ax)(?:imi[sz]e|imum)?|subject\\s+to|such\\s+that|s\\.t\\.|st\\.?|lazy\\s+constraints|user\\s+cuts"
              + "|general\\s+constraints|bounds?|gen(?:erals?)?|integers?|bin(?:ary|aries)?|semi(?:s|-continuous)?|sos|end)"
              + "(?=$|\\s++(?![<>=:]|(?i:free)\\s*$))",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");
  private static final Pattern RELATION = Pattern.compile("<=|=<|>=|=>|==|[<>=]");
  private static final String SEPARATORS = "+-<>=:*^\\";

  private final List<Word> tokens = new ArrayList<>();
  private int next;

  LpTokens(List<String> lines) {
    int line = 0;

    while (line < lines.size() && !isAtEnd()) {
      String text = lines.get(line++);
      int comment = text.indexOf('\\');
      scan(comment < 0 ? text : text.substring(0, comment), line);
    }
    tokens.add(new Word(Kind.END, "the end of the file", Math.max(1, line)));
  }

  private boolean isAtEnd() {
    return !tokens.isEmpty()
        && tokens.get(tokens.size() - 1).kind() == Kind.SECTION
        && tokens.get(tokens.size() - 1).text().equals("end");
  }

  private void scan(String text, int line) {
    Matcher section = SECTION.matcher(text);
    int at = 0;
    if (section.lookingAt()) {
      tokens.add(
          new Word(
              Kind.SECTION,
              section.group(1).toLowerCase(Locale.ROOT).replaceAll("\\s+", " "),
              line));
      at = section.end();
    }
    Matcher number = NUMBER.matcher(text);
    Matcher relation = RELATION.matcher(text);
    while (at < text.length()) {
      char c = text.charAt(at);
      int end = at + 1;
      if (c == '[' || c == '^' || c == '*') {
        throw ModelFileException.unsupported(line, "quadratic terms ('" + c + "')");
      } else if (text.startsWith("->", at) || text.startsWith("<->", at)) {
        throw ModelFileException.unsupported(line, "indicator constraints ('->')");
      } else if (c == '+' || c == '-' || c == ':') {
        tokens.add(new Word(c == ':' ? Kind.COLON : Kind.SIGN, String.valueOf(c), line));
      } else if (relation.region(at, text.length()).lookingAt()) {
        end = relation.end();
        tokens.add(
            new Word(
                Kind.RELATION,
                relation.group().contains("<") ? "<" : relation.group().contains(">") ? ">" : "=",
                line));
      } else if (number.region(at, text.length()).lookingAt()) {
        end = number.end();
        tokens.add(new Word(Kind.NUMBER, number.group(), line));
      } else if (!Character.isWhitespace(c)) {
        end = nameEnd(text, at, line);
        tokens.add(new Word(Kind.NAME, text.substring(at, end), line));
      }
      at = end;
    }
  }

  private static int nameEnd(String text, int start, int line) {
    char first = text.charAt(start);
    // These are mostly a decimal comma, a typeset minus or the syntax of another format.
    if (first == ','
        || first == '.'
        || first == ';'
        || (first > '~' && !Character.isLetter(text.codePointAt(start)))) {
      throw new ModelFileException(
          line,
          "a name cannot start with '"
              + Text.shown(Character.toString(text.codePointAt(start)))
              + "'");
    }
    int end = start;
    while (end < text.length()
        && !Character.isWhitespace(text.charAt(end))
        && SEPARATORS.indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return end;
  }

  Word peek(int ahead) {
    return tokens.get(Math.min(next + ahead, tokens.size() - 1));
  }

  boolean sees(Kind kind) {
    return peek(0).kind() == kind;
  }

  Word take() {
    Word token = peek(0);
    next++;
    return token;
  }

  Word take(Kind kind, String wanted) {
    if (!sees(kind)) {
      throw expected(wanted);
    }
    return take();
  }

  ModelFileException expected(String wanted) {
    return new ModelFileException(
        peek(0).line(),
        "expected "
            + wanted
            + ", not "
            + (sees(Kind.END) ? peek(0).text() : "'" + Text.shown(peek(0).text()) + "'"));
  }
}
