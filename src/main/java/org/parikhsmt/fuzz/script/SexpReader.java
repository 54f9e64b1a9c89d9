package org.parikhsmt.fuzz.script;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Cuts SMT-LIB text into s-expressions, knowing only brackets, quotes and comments. */
public final class SexpReader {
  /** The brackets or quotes of a text do not match. The message gives the position. */
  public static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Malformed(String message) {
      super(message);
    }
  }

  private record Open(int position, List<Sexp> outer) {}

  private final String text;

  private SexpReader(String text) {
    this.text = text;
  }

  /** Every s-expression of the text, or throws {@link Malformed}. */
  public static List<Sexp> read(String text) {
    return new SexpReader(text).all();
  }

  private List<Sexp> all() {
    Deque<Open> open = new ArrayDeque<>();
    List<Sexp> items = new ArrayList<>();
    int at = text.startsWith("\uFEFF") ? 1 : 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      int end = at + 1;
      if (c == '(') {
        open.push(new Open(at, items));
        items = new ArrayList<>();
      } else if (c == ')') {
        if (open.isEmpty()) {
          throw malformed(at, "this ) closes nothing");
        }
        Sexp list = Sexp.list(items);
        items = open.pop().outer();
        items.add(list);
      } else if (c == ';') {
        end = before("\r\n", at);
      } else if (" \t\r\n".indexOf(c) < 0) {
        end = c == '|' || c == '"' ? afterQuoted(at) : before(" \t\r\n();|\"", at);
        items.add(Sexp.atom(text.substring(at, end)));
      }
      at = end;
    }
    if (!open.isEmpty()) {
      throw malformed(open.getLast().position(), "this ( is never closed");
    }
    return items;
  }

  private int before(String stops, int start) {
    int end = start;
    while (end < text.length() && stops.indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return end;
  }

  private int afterQuoted(int start) {
    char quote = text.charAt(start);
    int end = start;
    do {
      end = text.indexOf(quote, end + 1) + 1;
      if (end == 0) {
        throw malformed(start, "this " + quote + " is never closed");
      }
    } while (quote == '"' && text.startsWith("\"", end));
    return end;
  }

  private Malformed malformed(int position, String problem) {
    long line = 1 + text.substring(0, position).chars().filter(c -> c == '\n').count();
    int column = position - text.lastIndexOf('\n', position);
    return new Malformed("line " + line + " column " + column + ": " + problem);
  }
}
