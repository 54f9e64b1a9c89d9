package org.parikhsmt.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the scripts of smtlib-tests, by the convention that its README gives. */
class ScriptsTest {
  private static final Pattern STATUS = Pattern.compile("\\(set-info\\s+:status\\s+(\\w+)\\s*\\)");

  private static final Pattern REFUSAL =
      Pattern.compile("\\(error .* is outside linear integer arithmetic.*|(unsupported\n)+");

  @ParameterizedTest
  @MethodSource("org.parikhsmt.smtlib.Scripts#files")
  void repliesAsExpected(Path script) throws IOException {
    String replies = Scripts.run(Files.readAllBytes(script));
    Path expected = Path.of(script.toString().replaceFirst("smt2$", "out"));
    if (Files.exists(expected)) {
      String promised = Files.readString(expected).replace("\r\n", "\n");
      int end = promisedUpTo(promised, replies);
      assertEquals(
          promised.substring(0, Math.min(end, promised.length())),
          replies.substring(0, Math.min(end, replies.length())),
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

  /** What a release refused may have started to work, which changes the replies from there on. */
  private static int promisedUpTo(String promised, String replies) {
    return System.getProperty("parikh.scripts") == null
        ? Integer.MAX_VALUE
        : REFUSAL
            .matcher(promised)
            .results()
            .filter(refusal -> !replies.contains(refusal.group()))
            .mapToInt(MatchResult::start)
            .findFirst()
            .orElse(Integer.MAX_VALUE);
  }
}
