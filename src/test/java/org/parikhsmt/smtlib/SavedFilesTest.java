package org.parikhsmt.smtlib;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them, and files that are no scripts. */
class SavedFilesTest {
  private static final String SCRIPT =
      """
      (assert é)
      ; 5 € (a “fair” price
      (declare-const |café
      €| Int)
      (assert (= |café
      €| 5))
      (check-sat)
      (get-model)
      (echo "déjà") (assert tru)
      """;
  private static final String REPLIES =
      """
      (error "line 1 column 9: unexpected character 'é' (U+00E9); a symbol that contains it must \
      stand between bars, as in |a b|")
      sat
      (
        (define-fun |café
      €| () Int 5)
      )
      "déjà"
      (error "line 9 column 23: unknown constant 'tru'; did you mean 'true'?")
      """;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void encodingsAndLineEndsChangeNothing(String name) throws IOException {
    Charset charset = Charset.forName(name);
    for (String mark : name.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        byte[] bytes = (mark + SCRIPT.strip().replace("\n", end)).getBytes(charset);
        assertEquals(REPLIES, Scripts.run(bytes));
        assertEquals(REPLIES, Scripts.run(Scripts.trickle(bytes)));
        assertEquals(REPLIES, Scripts.run(gzip(bytes)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-32LE", "UTF-32BE"})
  void readsMarkedUtf32(String name) throws IOException {
    assertEquals(REPLIES, Scripts.run(("\uFEFF" + SCRIPT).getBytes(Charset.forName(name))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252"})
  void tabsAndNonBreakingSpacesSeparateTokens(String name) throws IOException {
    String script = "\u00A0(assert\t(<\u00A02\u00A01))\u00A0\t(check-sat)\u00A0";
    assertEquals("unsat\n", Scripts.run(script.getBytes(Charset.forName(name))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n", "\uFEFF", "; only a comment"})
  void anEmptyFileIsNoError(String script) {
    assertEquals("", Scripts.run(script));
  }

  @Test
  void otherFormatsAreNamedOnce() {
    assertOneError("SMT-LIB 1", "; old\n(benchmark b :logic QF_LIA\n:formula (< 1 2))\n(more)");
    assertOneError("DIMACS", "p cnf 2 2\n1 -2 0\n2 0\n");
    assertOneError("DIMACS", "c made by hand (mostly\nc\np cnf 2 2\n1 -2 0\n2 0\n");
    assertOneError("colour codes", "\033[0m(push)");
    assertOneError("zip archive", "PK\3\4\0\0 (((");
  }

  @Test
  void aTruncatedFileNamesWhatWasLeftOpen() {
    assertOneError("line 2 column 2: the input ends before the parenthesis", "\n (assert true");
    assertOneError("2 are open, the last at line 1 column 9", "(assert (and (< 1 2)");
    assertOneError("missing before line 2?", "(assert (< 1 2)\n(check-sat)\n");
    assertOneError("column 7: the input ends inside the string", "(echo \"a)\n(check-sat)");
    assertOneError("column 9: the input ends inside the quoted symbol", "(assert |a)");
  }

  @Test
  void junkGivesAFewErrors() throws IOException {
    for (int seed = 0; seed < 40; seed++) {
      byte[] junk = new byte[200_000];
      new Random(seed).nextBytes(junk);
      long errors = Scripts.run(junk).lines().count();
      assertTrue(errors >= 1 && errors <= 10, errors + " errors with seed " + seed);
    }
    String prose = "Dear reader,\n".repeat(1000) + "(echo \"still here\")";
    List<String> replies = Scripts.run(prose.getBytes(UTF_8)).lines().toList();
    assertEquals(5, replies.size());
    assertEquals("\"still here\"", replies.get(4));
  }

  private static void assertOneError(String part, String script) {
    String replies = Scripts.run(script);
    assertEquals(1, replies.lines().count(), replies);
    assertTrue(replies.startsWith("(error \"") && replies.contains(part), replies);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (GZIPOutputStream zip = new GZIPOutputStream(out)) {
      zip.write(bytes);
    }
    return out.toByteArray();
  }
}
