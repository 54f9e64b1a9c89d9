package org.parikhsmt.smtlib.lex;

import java.util.Map;
import org.antlr.v4.runtime.Token;

/** The bytes of one command, or of stray text. They are valid until the next one is cut. */
public final class Chunk {
  /** What the {@link Cutter} found. */
  public enum Kind {
    /** From an opening parenthesis to the one that matches it. */
    COMMAND,
    /** Text outside parentheses, up to the next parenthesis or the end of its line. */
    STRAY,
    /** A command in which the input ends. */
    UNFINISHED,
    /** A command too long to keep; the bytes are only its start. */
    TOO_LONG
  }

  public final Kind kind;
  public final byte[] bytes;
  public final int from;
  public final int to;
  public final Position start;

  /** The deepest nesting of parentheses. */
  public final long depth;

  Chunk(Kind kind, byte[] bytes, int from, int to, Position start, long depth) {
    this.kind = kind;
    this.bytes = bytes;
    this.from = from;
    this.to = to;
    this.start = start;
    this.depth = depth;
  }

  public Position position(int offset) {
    Cursor cursor = new Cursor(start);
    cursor.advance(bytes, from, offset);
    return cursor.position();
  }

  public Position position(Token token) {
    return position(token.getStartIndex());
  }

  public ScriptException malformed(Token at, String reason) {
    return ScriptException.malformed(position(at), reason);
  }

  public ScriptException refused(Token at, String reason) {
    return ScriptException.refused(position(at), reason);
  }

  /** The tokens from first to last as they were written, without comments and line breaks. */
  public String text(Token first, Token last) {
    Scanner scanner =
        new Scanner(bytes, first.getStartIndex(), last.getStopIndex() + 1, new Words(0, Map.of()));
    StringBuilder out = new StringBuilder();
    int previous = SmtLibLexer.OPEN;
    for (Token t = scanner.nextToken(); t.getType() != Token.EOF; t = scanner.nextToken()) {
      if (previous != SmtLibLexer.OPEN && t.getType() != SmtLibLexer.CLOSE) {
        out.append(' ');
      }
      out.append(Text.decode(bytes, t.getStartIndex(), t.getStopIndex() + 1));
      previous = t.getType();
    }
    return out.toString();
  }
}
