package org.parikhsmt.optimise;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Objective.Priority;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Valuation;

/**
 * What a front end says about a check with objectives, beside the problem itself.
 *
 * @param priority how several objectives rank
 * @param hints formulas that the first model should satisfy, as far as it can
 * @param gap the relative distance between the best value and its bound at which to stop; 0 for
 *     none
 * @param progress hears of each change to the bounds of the current objective
 * @param improved hears of each better model
 */
public record Guidance(
    Priority priority,
    List<Expr> hints,
    double gap,
    Consumer<Optimum> progress,
    @Nullable Consumer<Valuation> improved) {
  /** Why a check has ended that was within the gap. */
  public static final String WITHIN_GAP = "gap limit";

  public static Guidance of(Priority priority) {
    return new Guidance(priority, List.of(), 0, optimum -> {}, null);
  }
}
