package org.parikhsmt.fuzz.generate;

import java.util.Map;
import org.parikhsmt.fuzz.script.CommandList;
import org.parikhsmt.fuzz.script.Sexp;

/**
 * One input to the fuzzer.
 *
 * @param script what the solvers run
 * @param witness a point that may be a solution, worth trying when Z3 times out; or empty
 * @param countable whether to count and list the solutions as well
 */
public record FuzzCase(CommandList script, Map<String, Sexp> witness, boolean countable) {
  public static FuzzCase of(CommandList script) {
    return new FuzzCase(script, Map.of(), false);
  }

  public FuzzCase with(CommandList other) {
    return new FuzzCase(other, witness, countable);
  }
}
