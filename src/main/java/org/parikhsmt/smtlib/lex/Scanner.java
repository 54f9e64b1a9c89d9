package org.parikhsmt.smtlib.lex;

import org.antlr.v4.runtime.Token;

/**
 * The grammar's tokens, straight from bytes: the generated lexer would need the command decoded
 * first, and builds its automaton anew in every process.
 */
public final class Scanner {
  private static final boolean[] IN_SYMBOL = symbolCharacters();

  private final Words words;
  private final byte[] bytes;
  private final int end;
  private int next;

  public Scanner(byte[] bytes, int from, int to, Words words) {
    this.bytes = bytes;
    this.next = from;
    this.end = to;
    this.words = words;
  }

  public Token nextToken() {
    int start = next;
    while (start < end && (bytes[start] == ' ' || bytes[start] == '\n')) {
      start++;
    }
    byte b = start < end ? bytes[start] : 0;
    if (b == '(' || b == ')') {
      next = start + 1;
      return token(b == '(' ? SmtLibLexer.OPEN : SmtLibLexer.CLOSE, start, b == '(' ? "(" : ")");
    }
    return IN_SYMBOL[b & 0xFF] ? word(start) : rareToken(start);
  }

  private Token rareToken(int from) {
    next = from;
    while (next < end) {
      int start = next;
      byte b = bytes[start];
      if (b == '(' || b == ')') {
        return nextToken();
      } else if (IN_SYMBOL[b & 0xFF] || b == '#' || b == ':') {
        return word(start);
      }
      next += Text.width(bytes, start, end);
      if (b == '|' || b == '"') {
        return delimited(start);
      } else if (b == ';') {
        while (next < end && bytes[next] != '\n' && bytes[next] != '\r') {
          next++;
        }
      } else if (!Text.isSpace(bytes, start, next - start)) {
        return token(SmtLibLexer.UNEXPECTED, start, Text.decode(bytes, start, next));
      }
    }
    return token(Token.EOF, end, "");
  }

  private Token word(int start) {
    int hash = bytes[start];
    int at = start + 1;
    while (at < end && IN_SYMBOL[bytes[at] & 0xFF]) {
      hash = 31 * hash + bytes[at++];
    }
    next = at;
    Words.Word word = words.get(bytes, start, at, hash);
    return token(word.type(), start, word.text());
  }

  private Token delimited(int start) {
    byte delimiter = bytes[start];
    int close = find(delimiter, next);
    if (close == end) {
      return token(SmtLibLexer.UNEXPECTED, start, String.valueOf((char) delimiter));
    }
    while (delimiter == '"' && close + 1 < end && bytes[close + 1] == '"') {
      int later = find(delimiter, close + 2);
      if (later == end) {
        break;
      }
      close = later;
    }
    next = close + 1;
    String text = Text.decode(bytes, start + 1, close);
    return delimiter == '|'
        ? token(SmtLibLexer.QUOTED_SYMBOL, start, text)
        : token(SmtLibLexer.STRING, start, text.replace("\"\"", "\""));
  }

  private int find(byte wanted, int from) {
    int at = from;
    while (at < end && bytes[at] != wanted) {
      at++;
    }
    return at;
  }

  private Token token(int type, int start, String text) {
    return new Lexeme(type, text, start, next - 1);
  }

  private static boolean[] symbolCharacters() {
    boolean[] table = new boolean[256];
    for (char c = 0; c < 128; c++) {
      table[c] = Character.isLetterOrDigit(c) || "~!@$%^&*_-+=<>.?/".indexOf(c) >= 0;
    }
    return table;
  }
}
