package org.parikhsmt.smtlib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HashMap;
import java.util.Map;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenFactory;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenFactory;
import org.antlr.v4.runtime.TokenSource;
import org.jspecify.annotations.Nullable;

/**
 * The grammar's tokens, straight from bytes: the generated lexer would need the command decoded
 * first, and builds its automaton anew in every process. A token's indexes are byte offsets, and
 * the text of a quoted symbol or string is what stands between its delimiters.
 */
final class Scanner implements TokenSource {
  private static final boolean[] IN_SYMBOL = symbolCharacters();
  private static final Map<String, Integer> RESERVED = reservedWords();

  private final byte[] bytes;
  private final int end;
  private int next;

  Scanner(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.next = from;
    this.end = to;
  }

  Scanner(Chunk chunk) {
    this(chunk.bytes, chunk.from, chunk.to);
  }

  @Override
  public Token nextToken() {
    while (next < end) {
      int start = next;
      byte b = bytes[next++];
      if (b == ' ' || b == '\n') {
        continue;
      } else if (b == '(') {
        return token(SmtLibParser.OPEN, start, "(");
      } else if (b == ')') {
        return token(SmtLibParser.CLOSE, start, ")");
      } else if (IN_SYMBOL[b & 0xFF] || b == '#' || b == ':') {
        return word(start);
      } else if (b == '|' || b == '"') {
        return delimited(start);
      } else if (b == ';') {
        while (next < end && bytes[next] != '\n' && bytes[next] != '\r') {
          next++;
        }
      } else {
        next = start + Text.width(bytes, start, end);
        if (!Text.isSpace(bytes, start, next - start)) {
          return token(SmtLibParser.UNEXPECTED, start, Text.decode(bytes, start, next));
        }
      }
    }
    return token(Token.EOF, end, "");
  }

  private Token word(int start) {
    while (next < end && IN_SYMBOL[bytes[next] & 0xFF]) {
      next++;
    }
    String text = new String(bytes, start, next - start, ISO_8859_1);
    byte first = bytes[start];
    int type;
    if (first == ':') {
      type = text.length() > 1 ? SmtLibParser.KEYWORD : SmtLibParser.UNEXPECTED;
    } else if (first == '#' || (first >= '0' && first <= '9')) {
      type = numberType(text);
    } else {
      Integer reserved = RESERVED.get(text);
      type = reserved == null ? SmtLibParser.SYMBOL : reserved;
    }
    return token(type, start, text);
  }

  private static int numberType(String text) {
    int length = text.length();
    if (Numerals.areDigits(text, 0, length, 10)) {
      return SmtLibParser.NUMERAL;
    } else if (text.startsWith("#x") && Numerals.areDigits(text, 2, length, 16)) {
      return SmtLibParser.HEXADECIMAL;
    } else if (text.startsWith("#b") && Numerals.areDigits(text, 2, length, 2)) {
      return SmtLibParser.BINARY;
    }
    int point = text.indexOf('.');
    return Numerals.areDigits(text, 0, point, 10) && Numerals.areDigits(text, point + 1, length, 10)
        ? SmtLibParser.DECIMAL
        : SmtLibParser.MALFORMED;
  }

  private Token delimited(int start) {
    byte delimiter = bytes[start];
    int close = find(delimiter, next);
    if (close == end) {
      return token(SmtLibParser.UNEXPECTED, start, String.valueOf((char) delimiter));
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
        ? token(SmtLibParser.QUOTED_SYMBOL, start, text)
        : token(SmtLibParser.STRING, start, text.replace("\"\"", "\""));
  }

  private int find(byte wanted, int from) {
    int at = from;
    while (at < end && bytes[at] != wanted) {
      at++;
    }
    return at;
  }

  private Token token(int type, int start, String text) {
    CommonToken token = new CommonToken(type, text);
    token.setStartIndex(start);
    token.setStopIndex(next - 1);
    return token;
  }

  private static boolean[] symbolCharacters() {
    boolean[] table = new boolean[256];
    for (char c = 0; c < 128; c++) {
      table[c] = Character.isLetterOrDigit(c) || "~!@$%^&*_-+=<>.?/".indexOf(c) >= 0;
    }
    return table;
  }

  private static Map<String, Integer> reservedWords() {
    Map<String, Integer> words = new HashMap<>(256);
    for (int type = 1; type <= SmtLibParser.VOCABULARY.getMaxTokenType(); type++) {
      String quoted = SmtLibParser.VOCABULARY.getLiteralName(type);
      if (quoted != null) {
        words.put(quoted.substring(1, quoted.length() - 1), type);
      }
    }
    return words;
  }

  // The parser asks for none of the rest: positions come from offsets, and it invents no tokens.

  @Override
  public int getLine() {
    return 0;
  }

  @Override
  public int getCharPositionInLine() {
    return -1;
  }

  @Override
  public @Nullable CharStream getInputStream() {
    return null;
  }

  @Override
  public String getSourceName() {
    return CharStream.UNKNOWN_SOURCE_NAME;
  }

  @Override
  public void setTokenFactory(TokenFactory<?> factory) {
    throw new UnsupportedOperationException();
  }

  @Override
  public TokenFactory<?> getTokenFactory() {
    return CommonTokenFactory.DEFAULT;
  }
}
