package org.parikhsmt.smtlib;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.parikhsmt.smtlib.interpret.Configuration;
import org.parikhsmt.smtlib.interpret.Interpreter;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.tuning.Tuning;

class InterpreterTest {
  private static final String COINS =
      """
      (declare-const a Int) (declare-const b Int)
      (assert (and (>= a 0) (>= b 0) (= (+ (* 6 a) (* 11 b)) 49)))
      """;

  @Test
  void repliesBeforeItReadsOn() throws IOException {
    StringBuilder out = new StringBuilder();
    byte[] script = "(echo \"a\")(oops)(echo \"b\")".getBytes(UTF_8);
    InputStream client =
        new InputStream() {
          private int next;

          @Override
          public int read() {
            long sent = new String(script, 0, next, UTF_8).chars().filter(c -> c == ')').count();
            assertEquals(sent, out.toString().lines().count());
            return next < script.length ? script[next++] : -1;
          }

          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            return super.read(into, offset, Math.min(length, 1));
          }
        };
    new Interpreter(Configuration.DEFAULT, out, Writer.nullWriter(), () -> false).run(client);
    assertEquals(3, out.toString().lines().count());
  }

  @Test
  void answersAgainAfterACancelledCheck() throws IOException {
    AtomicBoolean cancelled = new AtomicBoolean(true);
    StringBuilder out = new StringBuilder();
    Interpreter interpreter =
        new Interpreter(Configuration.DEFAULT, out, Writer.nullWriter(), cancelled::get);
    interpreter.run(COINS + "(check-sat)(get-info :reason-unknown)");
    cancelled.set(false);
    interpreter.run("(check-sat)");
    assertEquals("unknown\n(:reason-unknown cancelled)\nunsat\n", out.toString());
    assertEquals(0, interpreter.errors());
  }

  @Test
  void aCoreKeepsWhatWasNamedBeforeCoresWereOn() {
    String script =
        """
        (declare-const x Int) (assert (! (> x 0) :named early))
        (set-option :produce-unsat-cores true) (assert (! (< x 0) :named late))
        (check-sat) (get-unsat-core)
        """;
    assertEquals("unsat\n(early late)\n", Scripts.run(script));
  }

  @Test
  void writesToFilesOnlyWhenAllowed(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("replies.txt");
    String script = "(set-option :regular-output-channel \"" + file + "\")(echo \"hi\")(exit)";
    assertTrue(Scripts.run(script).startsWith("(error "));
    assertFalse(Files.exists(file));
    Configuration writing =
        new Configuration(Settings.DEFAULT, null, Long.MAX_VALUE, Tuning.DEFAULT, Map.of(), true);
    assertEquals("", Interpreter.replies(script, writing));
    assertEquals("\"hi\"\n", Files.readString(file));
  }

  @Test
  void reportsTheVersionOfTheBuild() throws IOException {
    String pom = Files.readString(Path.of("pom.xml"));
    String version = pom.substring(pom.indexOf("<version>") + 9, pom.indexOf("</version>"));
    assertEquals("(:version \"" + version + "\")\n", Scripts.run("(get-info :version)"));
  }
}
