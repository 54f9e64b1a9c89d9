package org.parikhsmt.smtlib.lex;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Chunk.Kind;

/**
 * Cuts a script into commands by its parentheses. It never waits for a byte past the end of a
 * command, so a client on a pipe gets its reply, and an error in one command cannot spill into the
 * next.
 */
public final class Cutter {
  private static final int USUAL_BUFFER = 1 << 16;
  private static final int KEPT_OF_LONG_COMMAND = 256;

  private final InputStream in;
  private final int longest;
  private final Cursor cursor = new Cursor(new Position(1, 1));

  // The cursor stands at buffer[start]; buffer[start, next) is scanned and [next, end) is not.
  private byte[] buffer = new byte[USUAL_BUFFER];
  private int start;
  private int next;
  private int end;
  private boolean ended;

  /** Commands of more than {@code longest} bytes are skipped rather than kept. */
  public Cutter(InputStream in, int longest) {
    this.in = in;
    this.longest = Math.max(longest, USUAL_BUFFER);
  }

  /** The next chunk, or null at the end of the input. */
  public @Nullable Chunk next() throws IOException {
    if (!skipSpace()) {
      return null;
    }
    return buffer[next] == '(' ? command() : stray();
  }

  /** Whether a line of the input that has already arrived starts with the text. */
  public boolean holdsLine(String text) throws IOException {
    if (end < buffer.length && in.available() > 0) {
      fill();
    }
    return Text.decode(buffer, next, end).contains("\n" + text);
  }

  private boolean skipSpace() throws IOException {
    boolean comment = false;
    while (true) {
      if (next == end) {
        release();
        if (!fill()) {
          return false;
        }
      }
      byte b = buffer[next];
      int width = b >= 0 ? 1 : awaitCharacter();
      comment = b == ';' || (comment && b != '\n' && b != '\r');
      if (!comment && !Text.isSpace(buffer, next, width)) {
        release();
        return true;
      }
      next += width;
    }
  }

  private int awaitCharacter() throws IOException {
    int width = Text.announcedWidth(buffer[next]);
    while (end - next < width) {
      release();
      if (!fill()) {
        break;
      }
    }
    return Text.width(buffer, next, end);
  }

  private Chunk stray() throws IOException {
    while ((next < end || (next - start < USUAL_BUFFER / 2 && fill()))
        && buffer[next] != '('
        && buffer[next] != ';'
        && buffer[next] != '\n'
        && buffer[next] != '\r') {
      next++;
    }
    return new Chunk(Kind.STRAY, buffer, start, next, cursor.position(), 0);
  }

  private Chunk command() throws IOException {
    Position position = cursor.position();
    Nesting nesting = new Nesting();
    byte[] head = null;
    while (true) {
      next = nesting.scan(buffer, next, end);
      if (nesting.depth == 0) {
        break;
      }
      if (head == null && end - start == buffer.length && !grow()) {
        head = Arrays.copyOfRange(buffer, start, start + KEPT_OF_LONG_COMMAND);
      }
      if (head != null) {
        release();
      }
      if (!fill()) {
        break;
      }
    }
    if (head != null) {
      return new Chunk(Kind.TOO_LONG, head, 0, head.length, position, 0);
    }
    Kind kind = nesting.depth == 0 ? Kind.COMMAND : Kind.UNFINISHED;
    return new Chunk(kind, buffer, start, next, position, nesting.deepest);
  }

  private boolean grow() {
    if (buffer.length >= longest) {
      return false;
    }
    try {
      buffer = Arrays.copyOf(buffer, (int) Math.min(longest, 2L * buffer.length));
      return true;
    } catch (OutOfMemoryError e) {
      return false;
    }
  }

  /** Lets go of the scanned bytes, and of the room that a long command took. */
  private void release() {
    cursor.advance(buffer, start, next);
    start = next;
    if (buffer.length > 16 * USUAL_BUFFER && end - start <= USUAL_BUFFER) {
      moveTo(new byte[2 * USUAL_BUFFER]);
    }
  }

  private boolean fill() throws IOException {
    if (start > 0) {
      moveTo(buffer);
    }
    int count = ended ? -1 : in.read(buffer, end, Math.min(buffer.length - end, USUAL_BUFFER));
    ended = count < 0;
    end += Math.max(count, 0);
    return !ended;
  }

  private void moveTo(byte[] target) {
    System.arraycopy(buffer, start, target, 0, end - start);
    buffer = target;
    next -= start;
    end -= start;
    start = 0;
  }

  /** How far into a command the bytes so far have led. */
  private static final class Nesting {
    long depth;
    long deepest;

    /** The character that opened the string, quoted symbol or comment being read, or 0. */
    private byte inside;

    /** The offset after the command's last parenthesis, or {@code to} if that is yet to come. */
    int scan(byte[] bytes, int from, int to) {
      for (int i = from; i < to; i++) {
        byte b = bytes[i];
        if (inside != 0) {
          if (inside == ';' ? b == '\n' || b == '\r' : b == inside) {
            inside = 0;
          }
        } else if (b == '(') {
          deepest = Math.max(deepest, ++depth);
        } else if (b == ')') {
          if (--depth == 0) {
            return i + 1;
          }
        } else if (b == '"' || b == '|' || b == ';') {
          inside = b;
        }
      }
      return to;
    }
  }
}
