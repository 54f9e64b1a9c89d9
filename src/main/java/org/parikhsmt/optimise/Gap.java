package org.parikhsmt.optimise;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Integers;
import org.parikhsmt.math.Range;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;

/** The best model so far for a term that is being minimised, and the proved bound below it. */
final class Gap {
  /** Hears of each change. */
  interface Watcher {
    void moved(Gap gap, boolean improved);
  }

  final List<Expr> formulas;
  final Expr cost;
  private final boolean products;
  private final double tolerance;
  private final Budget budget;
  private final Watcher watcher;
  private @Nullable Valuation model;
  private @Nullable Rational upper;
  private @Nullable Rational lower;
  private boolean ray;
  private boolean infeasible;

  /** Whether models come as close to the lower bound as one likes, without reaching it. */
  private boolean approached;

  /** The step that last moved a bound. */
  private String step = "presolve";

  /** The model, if there is one, must satisfy the formulas. */
  Gap(
      List<Expr> formulas,
      Expr cost,
      @Nullable Valuation model,
      double tolerance,
      Budget budget,
      Watcher watcher) {
    this.formulas = formulas;
    this.cost = cost;
    products = cost.contains(Trait.NON_LINEAR) || Expansion.anyProduct(formulas);
    this.model = model;
    this.tolerance = tolerance;
    this.budget = budget;
    this.watcher = watcher;
    upper = model == null ? null : (Rational) new Evaluator(model).evaluate(cost);
  }

  boolean hasProducts() {
    return products;
  }

  boolean hasModel() {
    return model != null;
  }

  Valuation model() {
    return requireNonNull(model);
  }

  /** The cost of the model. */
  Rational upper() {
    return requireNonNull(upper);
  }

  @Nullable Rational lower() {
    return lower;
  }

  String step() {
    return step;
  }

  boolean hasRay() {
    return ray;
  }

  boolean isUnbounded() {
    return ray && model != null;
  }

  boolean isInfeasible() {
    return infeasible;
  }

  /** Whether the proved bound is better than this one. */
  boolean isAbove(Rational bound) {
    return lower != null && lower.compareTo(bound) > 0;
  }

  /** Whether the model is proved best. */
  boolean hasMinimum() {
    return upper != null && upper.equals(lower);
  }

  boolean isClosed() {
    return infeasible || approached || isUnbounded() || hasMinimum();
  }

  /** Whether it is closed, or as narrow as was asked for. */
  boolean isSettled() {
    return isClosed()
        || (tolerance > 0
            && upper != null
            && lower != null
            && Optimum.relativeGap(upper, lower) <= tolerance);
  }

  /** Takes a model if it is better; it is evaluated on the formulas first. */
  void offer(Valuation candidate, String source) {
    if (!propose(candidate, source)) {
      throw new IllegalStateException(source + " offered a model that is none");
    }
  }

  /** Like {@link #offer}, for a guess; false if it would be better but is no model. */
  boolean propose(Valuation candidate, String source) {
    // No limit may lose a model that has been found.
    Budget own = Budget.unlimited();
    Evaluator evaluator = new Evaluator(candidate, own);
    Rational value = (Rational) evaluator.evaluate(cost);
    if (upper != null && value.compareTo(upper) >= 0) {
      return true;
    } else if (!formulas.stream().allMatch(evaluator::holds)) {
      return false;
    } else if (infeasible || (lower != null && value.compareTo(lower) < 0)) {
      throw new IllegalStateException(source + " found a model below the proved bound");
    }
    budget.charge(own.spent());
    model = candidate;
    upper = value;
    step = ray ? step : source;
    watcher.moved(this, true);
    return true;
  }

  /** Notes that no model that is better than the best costs less than this. */
  void raise(Rational bound, String source) {
    Rational rounded = cost.isInt() ? Rational.of(bound.ceiling()) : bound;
    Rational capped = upper != null && upper.compareTo(rounded) < 0 ? upper : rounded;
    if (lower == null || capped.compareTo(lower) > 0) {
      lower = capped;
      step = source;
      watcher.moved(this, false);
    }
  }

  /** Notes that there is no model but those that cost at least as much as the best. */
  void exhaust(String source) {
    if (upper != null) {
      raise(upper, source);
    } else {
      infeasible = true;
      step = source;
    }
  }

  /** Notes an infimum that no model has. */
  void approach(Rational infimum, String source) {
    approached = true;
    raise(infimum, source);
    step = source;
  }

  /** Notes that the cost has no lower bound, if there is a model at all. */
  void setUnbounded() {
    ray = true;
    step = "unbounded-ray";
  }

  /** What is known of an objective whose cost this is. */
  Optimum optimum(Objectives.Entry entry) {
    if (isUnbounded() || infeasible) {
      return new Optimum(entry, Range.ALL, !infeasible);
    }
    Rational most = approached ? lower : upper;
    Rational parts =
        Rational.of(
            Integers.lcm(
                most == null ? ONE : most.denominator(),
                lower == null ? ONE : lower.denominator()));
    Range range =
        new Range(
            lower == null ? null : lower.times(parts).code(),
            most == null ? null : most.times(parts).code());
    return new Optimum(
        new Objectives.Entry(
            entry.label(), entry.term(), entry.maximise(), entry.scale().multiply(parts.code())),
        entry.maximise() ? range.times(ONE.negate()) : range,
        false,
        !approached);
  }
}
