package org.parikhsmt.report;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.optimise.Optimum;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Rational;

/**
 * Logs the best value and the bound: each better value at once, and a better bound once a second.
 */
public final class ProgressLog implements Consumer<Optimum>, AutoCloseable {
  private static final long PAUSE_NANOS = 1_000_000_000;
  private static final int DIGITS = 10;

  private final Consumer<String> out;
  private final long start = System.nanoTime();
  private long loggedAt = start;
  private @Nullable Optimum logged;
  private @Nullable Optimum waiting;

  public ProgressLog(Consumer<String> out) {
    this.out = out;
  }

  @Override
  public void accept(Optimum optimum) {
    if (waiting != null && !waiting.objective().label().equals(optimum.objective().label())) {
      close();
    }
    Optimum last = logged;
    boolean better = !Objects.equals(optimum.best(), last == null ? null : last.best());
    boolean firstBound = optimum.bound() != null && (last == null || last.bound() == null);
    waiting = optimum;
    if (better || firstBound || System.nanoTime() - loggedAt >= PAUSE_NANOS) {
      close();
    }
  }

  /** Logs what has been held back. */
  @Override
  public void close() {
    if (waiting != null) {
      loggedAt = System.nanoTime();
      out.accept(
          String.format(
              Locale.ROOT, "%8.2f s  %s", (double) (loggedAt - start) / 1e9, line(waiting)));
      logged = waiting;
      waiting = null;
    }
  }

  /** The bound is rounded away from the best value, so that it stays one. */
  public static String line(Optimum optimum) {
    double gap = optimum.relativeGap();
    return "best "
        + shown(optimum.best(), RoundingMode.HALF_EVEN)
        + "  bound "
        + shown(
            optimum.bound(),
            gap == 0
                ? RoundingMode.HALF_EVEN
                : optimum.objective().maximise() ? RoundingMode.CEILING : RoundingMode.FLOOR)
        + "  gap "
        + (Double.isInfinite(gap)
            ? "-"
            : String.format(Locale.ROOT, "%.2f%%", Math.ceil(1e4 * gap) / 100));
  }

  private static String shown(@Nullable Rational value, RoundingMode mode) {
    return value == null
        ? "-"
        : value.isWhole()
            ? Text.shown(value.toString())
            : Decimals.rounded(value, new MathContext(DIGITS, mode))
                .stripTrailingZeros()
                .toPlainString();
  }
}
