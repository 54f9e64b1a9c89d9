package org.parikhsmt.smtlib.lex;

import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.Interval;

/** As much of a token stream as an LL(1) parser uses: the next token and the one before it. */
public final class Tokens implements TokenStream {
  private final Scanner scanner;
  private Token previous;
  private Token current;

  public Tokens(Scanner scanner) {
    this.scanner = scanner;
    current = scanner.nextToken();
    previous = current;
  }

  @Override
  public Token LT(int k) {
    if (k == 1) {
      return current;
    } else if (k == -1) {
      return previous;
    }
    throw notKept();
  }

  @Override
  public int LA(int k) {
    return LT(k).getType();
  }

  @Override
  public void consume() {
    previous = current;
    current = scanner.nextToken();
  }

  @Override
  public String getSourceName() {
    return UNKNOWN_SOURCE_NAME;
  }

  @Override
  public TokenSource getTokenSource() {
    throw notKept();
  }

  @Override
  public Token get(int index) {
    throw notKept();
  }

  @Override
  public int index() {
    throw notKept();
  }

  @Override
  public int size() {
    throw notKept();
  }

  @Override
  public int mark() {
    throw notKept();
  }

  @Override
  public void release(int marker) {
    throw notKept();
  }

  @Override
  public void seek(int index) {
    throw notKept();
  }

  @Override
  public String getText() {
    throw notKept();
  }

  @Override
  public String getText(Interval interval) {
    throw notKept();
  }

  @Override
  public String getText(RuleContext context) {
    throw notKept();
  }

  @Override
  public String getText(Token start, Token stop) {
    throw notKept();
  }

  private static UnsupportedOperationException notKept() {
    return new UnsupportedOperationException("only one token of lookahead is kept");
  }
}
