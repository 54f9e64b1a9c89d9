package org.parikhsmt.fuzz;

import de.uni_freiburg.informatik.ultimate.smtinterpol.DefaultLogger;
import de.uni_freiburg.informatik.ultimate.smtinterpol.option.OptionMap;
import de.uni_freiburg.informatik.ultimate.smtinterpol.proof.checker.CheckingScript;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.ParseEnvironment;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;

/** SMTInterpol's proof checker, in this process. */
public final class ProofChecker {
  public static final String VALID = "valid";

  private ProofChecker() {}

  /**
   * {@link #VALID} if the replies prove the script's one {@code get-proof} without a warning; else
   * what went wrong.
   */
  public static String judge(String script, String replies) {
    List<String> said = new ArrayList<>();
    DefaultLogger logger =
        new DefaultLogger() {
          @Override
          @SuppressWarnings("AnnotateFormatMethod")
          public void error(String format, Object... values) {
            said.add(String.format(format, values));
          }

          @Override
          public void warn(String format, Object... values) {
            error(format, values);
          }
        };
    CheckingScript checker =
        new CheckingScript(logger, "proof", new StringReader(replies)) {
          @Override
          public void printResult(Object result) {
            said.add(result.toString());
          }
        };
    try {
      new ParseEnvironment(checker, new OptionMap(logger, true)) {
        @Override
        public void printResponse(Object response) {}

        @Override
        public void printError(String message) {
          said.add(message);
        }
      }.parseStream(new StringReader(script), "script");
    } catch (RuntimeException | AssertionError e) {
      said.add(e.toString());
    }
    return said.isEmpty() ? "nothing was checked" : said.get(0);
  }
}
