package org.parikhsmt.smtlib.lex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Locale;
import org.parikhsmt.term.Printer;

/** Characters in a script's bytes, which are UTF-8 wherever they can be and else Windows-1252. */
public final class Text {
  private static final int LONGEST_SHOWN = 60;

  private Text() {}

  /** The text, with every kind of line end as a line feed. */
  public static String decode(byte[] bytes, int from, int to) {
    boolean plain = true;
    for (int i = from; i < to; i++) {
      plain &= bytes[i] >= 0 && bytes[i] != '\r';
    }
    if (plain) {
      return new String(bytes, from, to - from, ISO_8859_1);
    }
    String text;
    try {
      text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from)).toString();
    } catch (CharacterCodingException e) {
      text = new String(bytes, from, to - from, Charset.forName("windows-1252"));
    }
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** The number of bytes in the character that starts with this one, if it is UTF-8. */
  static int announcedWidth(byte first) {
    int b = first & 0xFF;
    return b < 0xC2 || b > 0xF4 ? 1 : b < 0xE0 ? 2 : b < 0xF0 ? 3 : 4;
  }

  /** The number of bytes in the character at an offset. */
  static int width(byte[] bytes, int at, int end) {
    int width = announcedWidth(bytes[at]);
    for (int i = 1; i < width; i++) {
      if (at + i >= end || (bytes[at + i] & 0xC0) != 0x80) {
        return 1;
      }
    }
    return width;
  }

  /** Whether the character of that many bytes separates tokens. */
  public static boolean isSpace(byte[] bytes, int at, int width) {
    int c = bytes[at] & (width == 1 ? 0xFF : 0xFF >> (width + 1));
    for (int i = 1; i < width; i++) {
      c = c << 6 | (bytes[at + i] & 0x3F);
    }
    return switch (c) {
      // 0x1A ends a file that DOS's copy has joined, and 0xFEFF starts each of its parts.
      case ' ', '\t', '\n', 0x0B, '\f', '\r', 0x1A, 0xA0, 0x202F, 0x3000, 0xFEFF -> true;
      default -> c >= 0x2000 && c <= 0x200B;
    };
  }

  /** A user's text, cut short and made printable on one line of a message. */
  public static String shown(String text) {
    return printable(text, LONGEST_SHOWN);
  }

  /** The same for a phrase that may have a user's text in it. */
  public static String printable(String phrase) {
    return printable(phrase, 2 * LONGEST_SHOWN);
  }

  private static String printable(String text, int longest) {
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (at < text.length() && out.length() < longest) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
        out.append("\\u{").append(Integer.toHexString(c)).append('}');
      } else {
        out.appendCodePoint(c);
      }
    }
    return at < text.length() ? out + "..." : out.toString();
  }

  /** A symbol for a message. */
  public static String name(String symbol) {
    return "'" + shown(Printer.symbol(symbol)) + "'";
  }

  /** The text as an SMT-LIB string literal. */
  public static String literal(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  /** The text as a JSON string. */
  public static String json(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ') {
        out.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return out.append('"').toString();
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
