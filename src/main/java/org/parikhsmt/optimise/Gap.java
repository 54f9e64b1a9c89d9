package org.parikhsmt.optimise;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Valuation;

/** The best model so far for a term that is being minimised, and the proved bound below it. */
final class Gap {
  private final List<Expr> formulas;
  private final Expr cost;
  private final Budget budget;
  private final Consumer<Range> progress;
  private Valuation model;
  private BigInteger upper;
  private @Nullable BigInteger lower;
  private boolean unbounded;

  /** The step that last moved a bound. */
  private String step = "presolve";

  Gap(List<Expr> formulas, Expr cost, Valuation model, Budget budget, Consumer<Range> progress) {
    this.formulas = formulas;
    this.cost = cost;
    this.model = model;
    this.budget = budget;
    this.progress = progress;
    upper = new Evaluator(model).value(cost);
  }

  BigInteger upper() {
    return upper;
  }

  Range range() {
    return new Range(lower, upper);
  }

  Valuation model() {
    return model;
  }

  String step() {
    return step;
  }

  boolean isUnbounded() {
    return unbounded;
  }

  boolean isClosed() {
    return unbounded || upper.equals(lower);
  }

  /** Takes a model if it is better; it is evaluated on the formulas first. */
  void offer(Valuation candidate, String source) {
    if (!propose(candidate, source)) {
      throw new IllegalStateException(source + " offered a model that is none");
    }
  }

  /** Like {@link #offer}, for a guess; false if it would be better but is no model. */
  boolean propose(Valuation candidate, String source) {
    Evaluator evaluator = new Evaluator(candidate, budget.fork(() -> false));
    BigInteger value = evaluator.value(cost);
    if (value.compareTo(upper) >= 0) {
      return true;
    }
    if (!formulas.stream().allMatch(evaluator::holds)) {
      return false;
    }
    if (!range().contains(value)) {
      throw new IllegalStateException(source + " found a model below the proved bound");
    }
    model = candidate;
    upper = value;
    moved(source);
    return true;
  }

  /** Notes that no model that is better than the best costs less than this. */
  void raise(BigInteger bound, String source) {
    BigInteger capped = bound.min(upper);
    if (lower == null || capped.compareTo(lower) > 0) {
      lower = capped;
      moved(source);
    }
  }

  void setUnbounded() {
    unbounded = true;
    step = "unbounded-ray";
  }

  private void moved(String source) {
    step = source;
    progress.accept(range());
  }
}
