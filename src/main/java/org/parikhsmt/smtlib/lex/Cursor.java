package org.parikhsmt.smtlib.lex;

/** Counts lines and columns over bytes. A line ends with LF, CRLF or CR. */
final class Cursor {
  private long line;
  private long column;
  private boolean afterReturn;

  Cursor(Position start) {
    line = start.line();
    column = start.column();
  }

  void advance(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to) {
      byte b = bytes[at];
      if (b >= ' ') {
        int start = at;
        while (at < to && bytes[at] >= ' ') {
          at++;
        }
        column += at - start;
      } else if (b == '\n' || b == '\r') {
        line += b == '\n' && afterReturn ? 0 : 1;
        column = 1;
        at++;
      } else {
        int width = Text.width(bytes, at, to);
        boolean byteOrderMark = b == (byte) 0xEF && width == 3 && Text.isSpace(bytes, at, width);
        column += byteOrderMark ? 0 : 1;
        at += width;
      }
      afterReturn = b == '\r';
    }
  }

  Position position() {
    return new Position(line, column);
  }
}
