package org.parikhsmt.smtlib;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.Writer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.parikhsmt.smtlib.interpret.Configuration;
import org.parikhsmt.smtlib.interpret.Interpreter;
import org.parikhsmt.smtlib.interpret.ScriptReader;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.solve.Settings;

/** What Jazzer and {@link ReaderFuzzTest} require of any bytes: only replies and errors. */
public final class ReaderFuzzTarget {
  private static final Pattern ERROR =
      Pattern.compile("\\(error \"line [1-9]\\d* column [1-9]\\d*: (?:[^\"\\r\\n]++|\"\")++\"\\)");
  private static final Pattern INTERNALS =
      Pattern.compile("QUOTED_SYMBOL|HEXADECIMAL|T__\\d|<EOF>|java\\.lang|mismatched input");

  private ReaderFuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] script) throws IOException {
    AtomicInteger polls = new AtomicInteger();
    Configuration configuration = Configuration.of(Settings.DEFAULT, null, 16 << 20);
    boolean mayEchoInternals = INTERNALS.matcher(Text.decode(script, 0, script.length)).find();
    Replies replies = new Replies(mayEchoInternals);
    try {
      new Interpreter(configuration, replies, replies, () -> polls.incrementAndGet() > 50)
          .run(new ByteArrayInputStream(script));
      ScriptReader.read(new ByteArrayInputStream(script));
    } catch (ScriptException e) {
      replies.check("(error " + Text.literal(e.getMessage()) + ")");
    } catch (ZipException | EOFException e) {
      if (script[0] != 0x1F) {
        throw e;
      }
    }
  }

  /** Checks each reply as it is flushed. */
  private static final class Replies extends Writer {
    private final StringBuilder reply = new StringBuilder();
    private final boolean mayEchoInternals;

    Replies(boolean mayEchoInternals) {
      this.mayEchoInternals = mayEchoInternals;
    }

    void check(String text) {
      boolean shaped =
          text.startsWith("(error \"")
              ? ERROR.matcher(text).matches()
              : !text.isEmpty() && (!text.startsWith("(") || text.endsWith(")"));
      if (!shaped || (!mayEchoInternals && INTERNALS.matcher(text).find())) {
        throw new AssertionError("not a reply: " + text);
      }
    }

    @Override
    public void write(char[] chars, int offset, int length) {
      reply.append(chars, offset, length);
    }

    @Override
    public void flush() {
      check(reply.substring(0, reply.length() - 1));
      reply.setLength(0);
    }

    @Override
    public void close() {}
  }
}
