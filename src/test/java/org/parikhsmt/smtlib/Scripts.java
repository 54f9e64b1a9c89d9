package org.parikhsmt.smtlib;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.parikhsmt.smtlib.interpret.Configuration;
import org.parikhsmt.smtlib.interpret.Interpreter;

/** Runs scripts for the tests of this package. */
public final class Scripts {
  private Scripts() {}

  public static List<Path> files() throws IOException {
    try (Stream<Path> files =
        Files.walk(Path.of(System.getProperty("parikh.scripts", "smtlib-tests")))) {
      return files.filter(file -> file.toString().endsWith(".smt2")).sorted().toList();
    }
  }

  static String run(String script) {
    return Interpreter.replies(script, Configuration.DEFAULT);
  }

  static String run(byte[] script) throws IOException {
    return run(new ByteArrayInputStream(script));
  }

  static String run(InputStream script) throws IOException {
    StringBuilder out = new StringBuilder();
    new Interpreter(Configuration.DEFAULT, out, Writer.nullWriter(), () -> false).run(script);
    return out.toString();
  }

  /** The bytes one at a time, as a slow pipe gives them. */
  static InputStream trickle(byte[] bytes) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, 1));
      }

      @Override
      public synchronized int available() {
        return 0;
      }
    };
  }
}
