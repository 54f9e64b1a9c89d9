package org.parikhsmt.fuzz.generate;

import java.util.Map;
import org.parikhsmt.fuzz.script.Script;
import org.parikhsmt.fuzz.script.Sexp;

/**
 * One input to the fuzzer.
 *
 * @param script what the solvers run
 * @param witness a point that may be a solution, worth trying when Z3 times out; or empty
 * @param countable whether to count and list the solutions as well
 */
public record Case(Script script, Map<String, Sexp> witness, boolean countable) {
  public static Case of(Script script) {
    return new Case(script, Map.of(), false);
  }

  public Case with(Script other) {
    return new Case(other, witness, countable);
  }
}
