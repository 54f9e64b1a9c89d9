package org.parikhsmt.smtlib;

/** A place in a script. Both numbers start at 1, and the column counts characters. */
record Position(long line, long column) {
  @Override
  public String toString() {
    return "line " + line + " column " + column;
  }
}
