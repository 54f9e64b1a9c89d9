package org.parikhsmt.smtlib.interpret;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** An output channel that a script can point at standard output, standard error or a file. */
final class Channel {
  private final Appendable stdout;
  private final Appendable stderr;
  private String name;
  private @Nullable Writer file;

  Channel(String name, Appendable stdout, Appendable stderr) {
    this.name = name;
    this.stdout = stdout;
    this.stderr = stderr;
  }

  static boolean isFile(String name) {
    return !name.equals("stdout") && !name.equals("stderr");
  }

  String name() {
    return name;
  }

  /** Output is appended to a file that exists. On failure the channel stays as it was. */
  void redirect(String target) throws IOException {
    Writer previous = file;
    file =
        isFile(target) ? new OutputStreamWriter(new FileOutputStream(target, true), UTF_8) : null;
    name = target;
    if (previous != null) {
      previous.close();
    }
  }

  Appendable target() {
    return file != null ? file : name.equals("stdout") ? stdout : stderr;
  }

  /** Writes and flushes, since whoever reads may be waiting for it. */
  void line(String text) throws IOException {
    Appendable out = target();
    out.append(text).append('\n');
    if (out instanceof Flushable flushable) {
      flushable.flush();
    }
  }

  /** The same for a listener, which may not throw a checked exception. */
  void note(String text) {
    try {
      line(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
