package org.parikhsmt.smtlib.lex;

import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.jspecify.annotations.Nullable;

/**
 * A token that knows only its byte offsets; {@link Chunk#position} works out the line and column
 * when an error needs them. The text of a quoted symbol or string is without its delimiters.
 */
final class Lexeme implements Token {
  private final int type;
  private final String text;
  private final int start;
  private final int stop;

  Lexeme(int type, String text, int start, int stop) {
    this.type = type;
    this.text = text;
    this.start = start;
    this.stop = stop;
  }

  @Override
  public int getType() {
    return type;
  }

  @Override
  public String getText() {
    return text;
  }

  @Override
  public int getStartIndex() {
    return start;
  }

  @Override
  public int getStopIndex() {
    return stop;
  }

  @Override
  public int getLine() {
    return 0;
  }

  @Override
  public int getCharPositionInLine() {
    return -1;
  }

  @Override
  public int getChannel() {
    return DEFAULT_CHANNEL;
  }

  @Override
  public int getTokenIndex() {
    return -1;
  }

  @Override
  public @Nullable TokenSource getTokenSource() {
    return null;
  }

  @Override
  public @Nullable CharStream getInputStream() {
    return null;
  }
}
