package org.parikhsmt.fuzz;

import java.util.List;
import java.util.Map;
import org.parikhsmt.fuzz.script.Sexp;

/** What a {@link Subject} said to one check. */
sealed interface Reply {
  /**
   * Satisfiable, with the value of each constant and objective, the definition of each function,
   * and the step that settled it.
   */
  record Sat(Map<String, Sexp> model, List<Sexp> optima, String step) implements Reply {}

  /**
   * Unsatisfiable, with the names and assumptions that are said to be enough for that, and perhaps
   * to be minimal.
   */
  record Unsat(List<Sexp> core, boolean minimal, String step) implements Reply {}

  record Unknown(String reason) implements Reply {}

  /** An error reply to this check or to a command before it. */
  record Rejected(String message) implements Reply {}

  /** An exception, an internal error, or a reply that makes no sense. */
  record Crashed(String message) implements Reply {}

  default String word() {
    if (this instanceof Unknown unknown) {
      return "unknown (" + unknown.reason() + ")";
    }
    if (this instanceof Rejected rejected) {
      return rejected.message();
    }
    return this instanceof Sat ? "sat" : this instanceof Unsat ? "unsat" : "crashed";
  }
}
