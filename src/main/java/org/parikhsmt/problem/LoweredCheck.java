package org.parikhsmt.problem;

import static java.math.BigInteger.ONE;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.lower.Lowered;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.optimise.Objectives;
import org.parikhsmt.quantify.ClosedQueries;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.Valuation;

/**
 * What one check adds to the assertions that have been lowered already: assumptions and objectives.
 */
final class LoweredCheck {
  final List<Expr> assumed = new ArrayList<>();

  final List<Objectives.Entry> objectives = new ArrayList<>();

  /** Why an assumption has been left out, if one has. */
  @Nullable String missing;

  private final Lowering lowering;
  private final List<Lowered> reducedFormulas = new ArrayList<>();
  private final List<Lowered> reducedObjectives = new ArrayList<>();

  /** Throws {@link Unsupported} if an objective cannot be lowered. */
  LoweredCheck(
      Exprs exprs, Lowering lowering, List<Expr> assumptions, List<Objectives.Entry> entries) {
    this.lowering = lowering;
    for (Expr assumption : assumptions) {
      try {
        Lowered lowered = lowering.assumption(assumption);
        assumed.add(lowered.term());
        if (!assumption.isCore()) {
          reducedFormulas.add(lowered);
        }
      } catch (Unsupported | TooLarge e) {
        missing = reason(e);
        assumed.add(exprs.bool(true));
      }
    }
    for (Objectives.Entry entry : entries) {
      addObjective(entry);
    }
  }

  /** The reason for an unknown verdict, from the exception that refused a term. */
  static String reason(RuntimeException refusal) {
    return refusal instanceof TooLarge limit ? limit.reason : "incomplete: " + refusal.getMessage();
  }

  private void addObjective(Objectives.Entry entry) {
    Lowered lowered = lowering.value(entry.term());
    if (!entry.term().isCore()) {
      reducedObjectives.add(lowered);
    }
    objectives.add(
        new Objectives.Entry(
            entry.label(),
            lowered.term(),
            entry.maximise(),
            entry.scale().multiply(lowered.denominator())));
  }

  boolean hasQuantifiers() {
    boolean any = false;
    for (Expr formula : assumed) {
      any |= formula.contains(Trait.QUANTIFIER);
    }
    for (Objectives.Entry objective : objectives) {
      any |= objective.term().contains(Trait.QUANTIFIER);
    }
    return any;
  }

  /**
   * Whether these assertions and the check's own formulas hold as they were written, and each
   * objective has the value that the solver saw. A quantifier with a witness is evaluated at that,
   * and any other by a closed query.
   */
  boolean holdsAsWritten(
      List<Lowered> assertions, Valuation model, Settings settings, Budget budget) {
    if (assertions.isEmpty() && reducedFormulas.isEmpty() && reducedObjectives.isEmpty()) {
      return true;
    }
    List<Lowered> formulas = new ArrayList<>(assertions);
    formulas.addAll(reducedFormulas);
    Set<Expr> witnessed = new HashSet<>();
    for (Lowered formula : formulas) {
      witnessed.addAll(formula.witnessed());
    }
    Evaluator evaluator =
        new Evaluator(
            model,
            quantified ->
                witnessed.contains(quantified)
                    ? null
                    : new ClosedQueries(model, settings, () -> budget).decide(quantified),
            Budget.unlimited());
    for (Lowered objective : reducedObjectives) {
      Rational seen =
          Rational.of(ONE, objective.denominator())
              .times((Rational) evaluator.evaluate(objective.term()));
      if (!seen.equals(evaluator.evaluate(objective.written()))) {
        return false;
      }
    }
    for (Lowered formula : formulas) {
      if (!evaluator.holds(formula.written())) {
        return false;
      }
    }
    return true;
  }
}
