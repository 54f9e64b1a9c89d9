package org.parikhsmt.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the scripts of smtlib-tests, by the convention that its README gives. */
class ScriptsTest {
  private static final Pattern STATUS = Pattern.compile("\\(set-info\\s+:status\\s+(\\w+)\\s*\\)");

  @ParameterizedTest
  @MethodSource("org.parikhsmt.smtlib.Scripts#files")
  void repliesAsExpected(Path script) throws IOException {
    String replies = Scripts.run(Files.readAllBytes(script));
    Path expected = Path.of(script.toString().replaceFirst("smt2$", "out"));
    if (Files.exists(expected)) {
      assertEquals(
          promised(Files.readString(expected).replace("\r\n", "\n")),
          promised(replies),
          script.toString());
      return;
    }
    List<String> statuses =
        STATUS.matcher(Files.readString(script)).results().map(match -> match.group(1)).toList();
    assertFalse(statuses.isEmpty(), script + " has neither a status nor expected output");
    assertEquals(
        statuses,
        replies.lines().filter(line -> line.matches("sat|unsat|unknown|\\(error .*")).toList(),
        script.toString());
  }

  /**
   * What a release refused may have started to work, so its scripts are compared without refusals.
   */
  private static String promised(String replies) {
    return System.getProperty("parikh.scripts") == null
        ? replies
        : replies.replaceAll("\\(error .* is outside linear integer arithmetic\"\\)\n", "");
  }
}
