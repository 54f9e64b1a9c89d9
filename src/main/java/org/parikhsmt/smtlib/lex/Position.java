package org.parikhsmt.smtlib.lex;

/** A place in a script. Both numbers start at 1, and the column counts characters. */
public record Position(long line, long column) {
  @Override
  public String toString() {
    return "line " + line + " column " + column;
  }
}
