package org.parikhsmt.smtlib.interpret;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.proof.ProofSearch;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.ProofStep;
import org.parikhsmt.proof.dag.Unprovable;
import org.parikhsmt.smtlib.lex.Position;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.parse.Context;
import org.parikhsmt.smtlib.parse.Transcript;
import org.parikhsmt.solve.Settings;

/** The proof for one check, which is looked for when it is first asked for. */
final class ScriptProof {
  private final Context context;
  private final List<Transcript.Quote> assumptions;
  private final Settings settings;
  private final Supplier<Budget> budgets;
  private final Counters statistics;
  private @Nullable ProofStep found;

  ScriptProof(
      Context context,
      List<Transcript.Quote> assumptions,
      Settings settings,
      Supplier<Budget> budgets,
      Counters statistics) {
    this.context = context;
    this.assumptions = assumptions;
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
    int count = context.assertions.size();
    for (int i = 0; i < count + assumptions.size(); i++) {
      Transcript.Quote quote =
          i < count ? context.assertions.get(i).quote() : assumptions.get(i - count);
      if (quote.phrase() != null) {
        formulas.add(quote.phrase());
      } else if (missing == null) {
        missing =
            (i < count
                    ? "the assertion on line " + context.assertions.get(i).line()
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
