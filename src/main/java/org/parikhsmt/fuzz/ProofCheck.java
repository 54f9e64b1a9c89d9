package org.parikhsmt.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.parikhsmt.fuzz.Ruling.Grade;
import org.parikhsmt.fuzz.script.Check;
import org.parikhsmt.fuzz.script.CommandList;
import org.parikhsmt.fuzz.script.Sexp;
import org.parikhsmt.proof.ProofSearch;
import org.parikhsmt.smtlib.interpret.Configuration;
import org.parikhsmt.smtlib.interpret.Interpreter;
import org.parikhsmt.smtlib.interpret.Switch;

/**
 * Asks for a proof after every {@code unsat} of a script, and has the {@link ProofChecker} judge
 * it.
 */
record ProofCheck(Configuration configuration) {
  static final String NAME = "proofs";

  static ProofCheck of(Duration timeout, long memory, long seed) {
    return new ProofCheck(
        Contender.varied(timeout, memory, seed, Map.of(Switch.PROOFS.option(), "true")));
  }

  Grades run(CommandList script) {
    StringBuilder replies = new StringBuilder();
    Interpreter interpreter =
        new Interpreter(configuration, replies, Writer.nullWriter(), () -> false);
    Iterator<Check> queries = script.queries().iterator();
    List<Grade> grades = new ArrayList<>();
    for (Sexp command : script.commands()) {
      replies.setLength(0);
      send(interpreter, command.toString());
      Check query = CommandList.isCheck(command) ? queries.next() : null;
      if (query == null || !replies.toString().equals("unsat\n")) {
        continue;
      }
      send(interpreter, "(get-proof)");
      String text = replies.toString();
      boolean declined = text.startsWith("unsat\n(error");
      String verdict =
          declined
              ? text.substring(text.indexOf("there is no")).strip()
              : ProofChecker.judge(query.forProofChecker(), text);
      boolean wrong =
          declined
              ? verdict.contains("internal")
                  || (verdict.contains(ProofSearch.SATISFIABLE) && query.objectives().isEmpty())
              : !verdict.equals(ProofChecker.VALID);
      // The checker cannot read Z3's spellings, even in an assertion that the proof does without.
      boolean unread = verdict.startsWith("script:");
      grades.add(
          unread
              ? Grade.UNCONFIRMED
              : wrong ? Grade.WRONG : declined ? Grade.UNKNOWN : Grade.AGREED);
      if (wrong && !unread) {
        return new Grades(grades, Optional.of(new Fault(Fault.Kind.PROOF, NAME, verdict)));
      }
    }
    return new Grades(grades, Optional.empty());
  }

  private static void send(Interpreter interpreter, String command) {
    try {
      interpreter.run(command);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
