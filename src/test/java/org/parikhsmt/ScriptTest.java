package org.parikhsmt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptTest {
  private static final String FOUR = "(declare-const x Int)(assert (= (* 3 x) 12))(check-sat)";

  private final StringBuilder replies = new StringBuilder();
  private final StringBuilder diagnostics = new StringBuilder();

  private long run(String script, Script.Feature... features) throws IOException {
    var in = new ByteArrayInputStream(script.getBytes(UTF_8));
    return Script.run(in, replies, diagnostics, SolverOptions.defaults(), Set.of(features));
  }

  @Test
  void repliesComeBackAsText() {
    assertEquals("sat\n((x 4))\n", Script.run(FOUR + "(get-value (x))"));
  }

  @Test
  void errorsAreCountedAndTheScriptGoesOn() throws IOException {
    assertEquals(2, run("(assert y)(pop)" + FOUR));
    assertTrue(replies.toString().endsWith("\nsat\n"), replies::toString);
    assertEquals("", diagnostics.toString());
  }

  @Test
  void everyFeatureReachesTheInterpreter() throws IOException {
    assertEquals(0, run(FOUR + "(get-option :produce-unsat-cores)", Script.Feature.values()));
    assertTrue(replies.toString().startsWith("success\nsuccess\nsat\n"), replies::toString);
    assertTrue(replies.toString().contains("(define-fun x () Int 4)"), replies::toString);
    assertTrue(replies.toString().endsWith("true\n"), replies::toString);
    assertNotEquals("", diagnostics.toString());
  }

  @Test
  void filesAreWrittenOnlyOnRequest(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("out.txt");
    String script = "(set-option :regular-output-channel \"" + file + "\")(check-sat)";
    run(script);
    assertFalse(Files.exists(file));
    run(script, Script.Feature.WRITE_FILES);
    assertEquals("sat\n", Files.readString(file));
  }

  @Test
  void limitsApplyToEachCheck() {
    String script = Pigeons.script() + "(check-sat)(get-info :reason-unknown)";
    SolverOptions options = SolverOptions.defaults();
    String late = Script.run(script, options.withTimeout(Duration.ofMillis(20)));
    assertTrue(late.startsWith("unknown\n") && late.contains("timeout"), late);
    String stopped = Script.run(script, options.withCancellation(() -> true));
    assertTrue(stopped.startsWith("unknown\n") && stopped.contains("cancelled"), stopped);
  }
}
