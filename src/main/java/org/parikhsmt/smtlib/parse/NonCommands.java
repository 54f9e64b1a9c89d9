package org.parikhsmt.smtlib.parse;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Scanner;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;

/** Says what is wrong with a chunk that is not a whole command. */
final class NonCommands {
  static final String DIMACS_FILE = "this is a DIMACS file, and only SMT-LIB 2 scripts can be read";

  static final String COLOURS = "; remove the terminal's colour codes";

  private static final Pattern DIMACS = Pattern.compile("p\\s+(cnf|wcnf|inccnf)\\b.*");

  private NonCommands() {}

  /** What kind of file starts with this chunk, if it is one that people mistake for a script. */
  static @Nullable String otherFormat(Chunk chunk) {
    if (chunk.kind != Chunk.Kind.STRAY) {
      return CommandReader.head(chunk).getText().equals("benchmark")
          ? "this is SMT-LIB 1, and only SMT-LIB 2 scripts can be read"
          : null;
    }
    String line = Text.decode(chunk.bytes, chunk.from, chunk.to);
    if (DIMACS.matcher(line).matches()) {
      return DIMACS_FILE;
    }
    String archive = archive(line);
    return archive == null ? null : "this is a " + archive + " archive; unpack it first";
  }

  private static @Nullable String archive(String start) {
    if (start.startsWith("PK\3\4")) {
      return "zip";
    } else if (start.startsWith("BZh") && start.startsWith("1AY&SY", 4)) {
      return "bzip2";
    }
    return start.startsWith("7zXZ\0", 1) ? "xz" : null;
  }

  /** Whether the chunk is a comment line of a DIMACS file. */
  static boolean isDimacsComment(Chunk chunk) {
    return chunk.kind == Chunk.Kind.STRAY
        && chunk.bytes[chunk.from] == 'c'
        && (chunk.to == chunk.from + 1 || Text.isSpace(chunk.bytes, chunk.from + 1, 1));
  }

  static ScriptException stray(Chunk chunk) {
    String text = Text.decode(chunk.bytes, chunk.from, chunk.to).strip();
    if (text.startsWith(")")) {
      return ScriptException.malformed(chunk.start, "this ')' closes nothing");
    }
    boolean comment = text.startsWith("#") || text.startsWith("//") || text.startsWith("%");
    return ScriptException.malformed(
        chunk.start,
        "expected '(' to start a command, but found '"
            + Text.shown(text)
            + (comment ? "'; a comment starts with ';'" : "'")
            + (text.startsWith("\033[") ? COLOURS : ""));
  }

  static ScriptException unfinished(Chunk chunk) {
    Scanner scanner = ReservedWords.scanner(chunk.bytes, chunk.from, chunk.to);
    int[] open = new int[16];
    int depth = 0;
    Token swallowed = null;
    int previous = Token.EOF;
    for (Token t = scanner.nextToken(); t.getType() != Token.EOF; t = scanner.nextToken()) {
      String text = t.getText();
      if (t.getType() == SmtLibParser.OPEN) {
        open = depth < open.length ? open : Arrays.copyOf(open, 2 * depth);
        open[depth++] = t.getStartIndex();
      } else if (t.getType() == SmtLibParser.CLOSE) {
        depth--;
      } else if (t.getType() == SmtLibParser.UNEXPECTED && "\"|".contains(text)) {
        String what = text.equals("|") ? "quoted symbol" : "string";
        return chunk.malformed(t, "the input ends inside the " + what + " that starts here");
      } else if (swallowed == null
          && depth > 1
          && previous == SmtLibParser.OPEN
          && SyntaxErrors.isCommand(t)) {
        swallowed = t;
      }
      previous = t.getType();
    }
    String reason = "the input ends before the parenthesis opened here is closed";
    if (swallowed != null) {
      reason += "; is a ')' missing before line " + chunk.position(swallowed).line() + "?";
    } else if (depth > 1) {
      reason += "; " + depth + " are open, the last at " + chunk.position(open[depth - 1]);
    }
    return ScriptException.malformed(chunk.start, reason);
  }
}
