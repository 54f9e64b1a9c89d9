package org.parikhsmt.problem;

import static java.math.BigInteger.ONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.lower.Lowered;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.optimise.Objectives;
import org.parikhsmt.quantify.ClosedQueries;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.Valuation;

/**
 * What one check adds to the assertions that have been lowered already: its assumptions, its
 * objectives, and the assertions that had to wait for it. Those count as further assumptions.
 */
final class LoweredCheck {
  /** The check's own assumptions, and then the assertions that have waited. */
  final List<Expr> assumed = new ArrayList<>();

  final List<Objectives.Entry> objectives = new ArrayList<>();

  /** Why one of those formulas has been left out, if one has. */
  @Nullable String missing;

  private final Lowering lowering;
  private final int own;
  private final List<Integer> waiting;
  private final List<Lowered> reducedFormulas = new ArrayList<>();
  private final List<Lowered> reducedObjectives = new ArrayList<>();

  /** Throws {@link Unsupported} if an objective cannot be lowered. */
  LoweredCheck(
      Exprs exprs,
      Lowering lowering,
      List<Problem.Assertion> assertions,
      List<Integer> waiting,
      List<Expr> assumptions,
      List<Objectives.Entry> entries) {
    this.lowering = lowering;
    this.waiting = List.copyOf(waiting);
    own = assumptions.size();
    List<Expr> formulas = new ArrayList<>(assumptions);
    for (int position : waiting) {
      formulas.add(assertions.get(position).written());
    }
    @Nullable Lowered[] lowered = new Lowered[formulas.size()];
    for (int i = 0; i < lowered.length; i++) {
      lowered[i] = attempt(formulas.get(i), false);
    }
    boolean together = missing != null;
    if (together) {
      lowering.push();
    }
    try {
      if (together) {
        lowerTogether(formulas, lowered);
      }
      for (Objectives.Entry entry : entries) {
        addObjective(entry);
      }
    } finally {
      if (together) {
        lowering.pop();
      }
    }
    for (Lowered formula : lowered) {
      assumed.add(formula == null ? exprs.bool(true) : formula.term());
      if (formula != null && !formula.written().isCore()) {
        reducedFormulas.add(formula);
      }
    }
  }

  /** Lets the formulas rely on each other, for as long as that brings another one in. */
  private void lowerTogether(List<Expr> formulas, @Nullable Lowered[] lowered) {
    Arrays.fill(lowered, null);
    for (boolean progress = true; progress; ) {
      progress = false;
      missing = null;
      for (int i = 0; i < lowered.length; i++) {
        if (lowered[i] == null) {
          lowered[i] = attempt(formulas.get(i), true);
          progress |= lowered[i] != null;
        }
      }
    }
  }

  private @Nullable Lowered attempt(Expr formula, boolean asserted) {
    try {
      return asserted ? lowering.assertion(formula, true) : lowering.assumption(formula);
    } catch (Unsupported e) {
      missing = incomplete(e);
    } catch (TooLarge e) {
      missing = e.reason;
    }
    return null;
  }

  static String incomplete(Unsupported refusal) {
    return "incomplete: " + refusal.getMessage();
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

  /** The solver's core, with the assertions that have waited back among the assertions. */
  Verdict.Unsat lift(Verdict.Unsat unsat, Prover prover) {
    if (waiting.isEmpty()) {
      return unsat;
    }
    Set<Integer> core = new TreeSet<>(unsat.core());
    List<Integer> assumptions = new ArrayList<>();
    for (int index : unsat.assumptions()) {
      if (index < own) {
        assumptions.add(index);
      } else if (prover.isTracked(waiting.get(index - own))) {
        core.add(waiting.get(index - own));
      }
    }
    return new Verdict.Unsat(List.copyOf(core), assumptions);
  }

  /** The lowered assertions, with those that have waited in their places. */
  List<Expr> complete(List<Expr> assertions) {
    List<Expr> all = new ArrayList<>(assertions);
    for (int i = 0; i < waiting.size(); i++) {
      all.set(waiting.get(i), assumed.get(own + i));
    }
    return all;
  }

  List<Expr> assumptions() {
    return assumed.subList(0, own);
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
