package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rules of JavaSMT 6 for the commands in the text of a formula. */
final class FormulaText {
  private static final Pattern TOKEN =
      Pattern.compile("[()]|;[^\\n]*+|\"[^\"]*+\"|\\|[^|]*+\\||[^\\s();\"|]++");
  private static final Set<String> FORBIDDEN = Set.of("push", "pop", "reset", "reset-assertions");

  private FormulaText() {}

  /**
   * Keeps declarations, definitions and assertions. Other commands become blanks, so that an error
   * has the position that it had. What is no command stays for the parser to refuse.
   */
  static String sanitised(String text) {
    StringBuilder kept = new StringBuilder(text);
    int depth = 0;
    int start = 0;
    int commands = 0;
    String head = "";
    boolean exited = false;
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      char first = text.charAt(token.start());
      if (first == '(' && depth++ == 0) {
        checkArgument(!exited, "a command follows (exit)");
        start = token.start();
        head = "";
      } else if (first == ')' && --depth == 0) {
        checkArgument(!FORBIDDEN.contains(head), "the text of a formula cannot have (%s)", head);
        checkArgument(commands++ == 0 || !head.equals("set-logic"), "(set-logic) must come first");
        exited = head.equals("exit");
        boolean states =
            head.equals("assert") || head.startsWith("declare-") || head.startsWith("define-");
        for (int i = start; !states && i < token.end(); i++) {
          kept.setCharAt(i, text.charAt(i) == '\n' ? '\n' : ' ');
        }
      } else if (head.isEmpty() && first != ';') {
        head = token.group();
      }
    }
    return kept.toString();
  }
}
