package org.parikhsmt.solve;

import java.util.List;
import org.parikhsmt.term.Valuation;

/** The answer to one check. */
public sealed interface Verdict {
  /** Satisfiable, with a model that has been checked against every assertion and assumption. */
  record Sat(Valuation model) implements Verdict {}

  /**
   * Unsatisfiable, already with only these and the assertions that are not tracked.
   *
   * @param core positions in {@link Prover#assertions} of tracked assertions, ascending
   * @param assumptions positions in the list of assumptions, ascending
   */
  record Unsat(List<Integer> core, List<Integer> assumptions) implements Verdict {}

  /** No answer: "timeout", "memout", "cancelled", or a phrase that says what did not fit. */
  record Unknown(String reason) implements Verdict {
    public static Unknown internal(Throwable e) {
      return new Unknown(
          "internal error: "
              + e
              + (e.getStackTrace().length == 0 ? "" : " at " + e.getStackTrace()[0]));
    }
  }
}
