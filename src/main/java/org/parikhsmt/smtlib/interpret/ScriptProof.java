package org.parikhsmt.smtlib.interpret;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.proof.ProofSearch;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.ProofStep;
import org.parikhsmt.proof.dag.Unprovable;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.parse.Transcript;
import org.parikhsmt.solve.Settings;

/** The proof for one check, which is looked for when it is first asked for. */
final class ScriptProof {
  private final List<Problem.Assertion> assertions;

  /** Those of the assertions, and then those of the assumptions. */
  private final List<Transcript.Quote> quotes;

  private final Settings settings;
  private final Supplier<Budget> budgets;
  private final Counters statistics;
  private @Nullable ProofStep found;

  ScriptProof(
      List<Problem.Assertion> assertions,
      List<Transcript.Quote> quotes,
      Settings settings,
      Supplier<Budget> budgets,
      Counters statistics) {
    this.assertions = assertions;
    this.quotes = quotes;
    this.settings = settings;
    this.budgets = budgets;
    this.statistics = statistics;
  }

  /** What cannot be quoted is left out, in the hope that the rest will do. */
  ProofStep find(Position position) {
    if (found != null) {
      return found;
    }
    List<Phrase> formulas = new ArrayList<>();
    String missing = null;
    for (int i = 0; i < quotes.size(); i++) {
      Transcript.Quote quote = quotes.get(i);
      if (quote.phrase() != null) {
        formulas.add(quote.phrase());
      } else if (missing == null) {
        missing =
            (i < assertions.size()
                    ? "the assertion on line " + assertions.get(i).line()
                    : "an assumption")
                + " "
                + quote.obstacle();
      }
    }
    try {
      found = ProofSearch.refute(formulas, settings, budgets.get(), statistics);
      return found;
    } catch (Unprovable e) {
      throw ScriptException.malformed(
          position,
          "there is no proof: "
              + (missing != null && ProofSearch.SATISFIABLE.equals(e.getMessage())
                  ? missing
                  : e.getMessage()));
    }
  }
}
