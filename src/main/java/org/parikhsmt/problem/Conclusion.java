package org.parikhsmt.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.optimise.Optimum;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Valuation;

/** What one check of a {@link ProblemStack} has found, in terms of what was written. */
public final class Conclusion {
  /** With objectives, it is satisfiable only if the model is optimal. */
  public final Verdict verdict;

  /** The best model that was found, even if the verdict is unknown. */
  public final @Nullable Valuation best;

  /** What is proved about each objective. */
  public final List<Optimum> optima;

  final @Nullable LoweredCheck check;

  Conclusion(
      Verdict verdict,
      @Nullable Valuation best,
      List<Optimum> optima,
      @Nullable LoweredCheck check) {
    this.verdict = verdict;
    this.best = best;
    this.optima = optima;
    this.check = check;
  }
}
