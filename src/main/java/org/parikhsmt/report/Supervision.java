package org.parikhsmt.report;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.parikhsmt.Objective.Priority;
import org.parikhsmt.optimise.Guidance;
import org.parikhsmt.optimise.Optimum;
import org.parikhsmt.problem.Conclusion;
import org.parikhsmt.problem.StartingValues;
import org.parikhsmt.progress.ProgressLine;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;

/**
 * How a person watches and steers the checks that have objectives.
 *
 * @param log whether to log the progress; otherwise a terminal gets one line that is redrawn
 * @param json whether the replies are JSON
 * @param gap the relative gap at which to stop; 0 for none
 * @param start a solution to start from
 * @param stop the way in which such a check is stopped
 */
public record Supervision(boolean log, boolean json, double gap, StartingValues start, Stop stop) {
  /** A request to end the process, which waits for a check to say what it has found. */
  public interface Stop {
    default boolean isRequested() {
      return false;
    }

    /** Says whether there is something to wait for. */
    default void hold(boolean busy) {}
  }

  public static final Supervision NONE =
      new Supervision(false, false, 0, StartingValues.NONE, new Stop() {});

  /** Runs a check over these symbols, with its diagnostics going to the consumer line by line. */
  public Conclusion check(
      List<Expr> symbols,
      Exprs exprs,
      Priority priority,
      Consumer<String> diagnostics,
      Function<Guidance, Conclusion> check) {
    start
        .stranger(symbols)
        .ifPresent(
            name ->
                diagnostics.accept(
                    "parikh: the starting solution names '"
                        + Text.shown(name)
                        + "', which is no variable"));
    try (ProgressLog lines = new ProgressLog(diagnostics);
        ProgressLine line = ProgressLine.onStandardError()) {
      Consumer<Optimum> progress =
          log ? lines : optimum -> line.update(() -> ProgressLog.line(optimum));
      return check.apply(new Guidance(priority, start.hints(symbols, exprs), gap, progress, null));
    }
  }
}
