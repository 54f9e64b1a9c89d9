package org.parikhsmt.smtlib.lex;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.zip.GZIPInputStream;

/** Undoes gzip, UTF-16 and UTF-32, which the first bytes of a script give away. */
public final class Encodings {
  private Encodings() {}

  /** Waits for no more bytes than the shortest command has, so that a pipe never stalls. */
  public static InputStream open(InputStream source) throws IOException {
    return open(source, true);
  }

  private static InputStream open(InputStream source, boolean mayBeZipped) throws IOException {
    PushbackInputStream in = new PushbackInputStream(source, 4);
    int start = peek(in, 2);
    if (start == 0x1F8B && mayBeZipped) {
      return open(new GZIPInputStream(in, 1 << 16), false);
    }
    if (start == 0 && peek(in, 4) == 0xFEFF) {
      return new Recoded(in, Charset.forName("UTF-32BE"));
    }
    if (start == 0xFFFE && peek(in, 4) == 0xFFFE0000) {
      return new Recoded(in, Charset.forName("UTF-32LE"));
    }
    if (start == 0xFFFE || ((start & 0xFF) == 0 && mayStartScript(start >> 8))) {
      return new Recoded(in, UTF_16LE);
    }
    return start == 0xFEFF || mayStartScript(start) ? new Recoded(in, UTF_16BE) : in;
  }

  private static boolean mayStartScript(int c) {
    return c == '(' || c == ';' || c == ' ' || c == '\t' || c == '\r' || c == '\n';
  }

  /** The next bytes as a big-endian number, or -1 if the input is shorter. */
  private static int peek(PushbackInputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    in.unread(bytes);
    int value = 0;
    for (byte b : bytes) {
      value = value << 8 | (b & 0xFF);
    }
    return bytes.length == count ? value : -1;
  }

  /** Text of another encoding, as UTF-8. */
  private static final class Recoded extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[8192];
    private byte[] bytes = {};
    private int next;

    Recoded(InputStream in, Charset charset) {
      reader = new InputStreamReader(in, charset);
    }

    @Override
    public int read() throws IOException {
      return fill() ? bytes[next++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = Math.min(length, bytes.length - next);
      System.arraycopy(bytes, next, into, offset, count);
      next += count;
      return count;
    }

    // The decoder hands over both halves of a surrogate pair or neither.
    private boolean fill() throws IOException {
      if (next == bytes.length) {
        int count = reader.read(chars);
        if (count < 0) {
          return false;
        }
        bytes = new String(chars, 0, count).getBytes(UTF_8);
        next = 0;
      }
      return true;
    }
  }
}
