package org.parikhsmt.optimise;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Objective.Priority;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.math.Range;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.product.FactorRanges;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;

/** Checks the assertions of a {@link Prover} with objectives, all of them lowered terms. */
public final class Optimiser {
  /**
   * The answer to a check. It is satisfiable only if the model is optimal.
   *
   * @param best the best model found, even if the verdict is unknown
   * @param optima what is proved about each objective
   */
  public record Solved(Verdict verdict, @Nullable Valuation best, List<Optimum> optima) {}

  /** A problem without those of its products that cost nothing to remove. */
  private record Expanded(List<Expr> formulas, List<Objectives.Entry> entries) {
    static Expanded of(
        List<Expr> formulas, List<Objectives.Entry> entries, Exprs exprs, Budget budget) {
      List<Expr> terms = entries.stream().map(Objectives.Entry::term).toList();
      if (!Expansion.anyProduct(formulas) && !Expansion.anyProduct(terms)) {
        return new Expanded(formulas, entries);
      }
      FactorRanges ranges = new FactorRanges(formulas, terms, budget);
      if (ranges.contradiction() != null) {
        return new Expanded(List.of(exprs.bool(false)), entries);
      }
      Expansion expansion = new Expansion(exprs, ranges, Expansion.Depth.FREE, budget);
      List<Objectives.Entry> simpler =
          entries.stream()
              .map(
                  e ->
                      new Objectives.Entry(
                          e.label(), expansion.of(e.term()), e.maximise(), e.scale()))
              .toList();
      List<Expr> images = formulas.stream().map(expansion::of).toList();
      return new Expanded(
          Stream.concat(images.stream(), expansion.conditions().stream()).toList(), simpler);
    }
  }

  private final Exprs exprs;

  // The Pareto points given so far, and the problem that they are of.
  private @Nullable ParetoFront front;

  private List<Object> frontProblem = List.of();

  public Optimiser(Exprs exprs) {
    this.exprs = exprs;
  }

  /** Names the problem of the next check. A Pareto front goes on only if it equals the last. */
  public void stayOn(List<Object> problem) {
    if (!problem.equals(frontProblem)) {
      front = null;
      frontProblem = problem;
    }
  }

  /**
   * Checks the assertions with the assumptions. There must be an objective.
   *
   * @param domains formulas that confine the objectives' variables to their sorts, which no core
   *     needs
   */
  public Solved check(
      Prover prover,
      List<Expr> assumptions,
      List<Objectives.Entry> entries,
      List<Expr> domains,
      Guidance guidance,
      Settings settings,
      Budget budget,
      Counters counters) {

    List<Expr> formulas = new ArrayList<>(prover.assertions());
    formulas.addAll(assumptions);
    domains.stream().filter(domain -> domain.op() != Op.TRUE).forEach(formulas::add);
    Query query =
        new Query(settings.engine(), settings.searches(), settings.threads(), budget, counters);
    BiFunction<List<Expr>, Boolean, Solved> run =
        (more, pareto) -> {
          List<Expr> all = Stream.concat(formulas.stream(), more.stream()).toList();
          Expanded simpler = Expanded.of(all, entries, exprs, budget);
          Optimisation one =
              new Optimisation(
                  simpler.formulas(), simpler.entries(), exprs, settings, query, guidance);
          return new Solved(one.decide(pareto), one.best(), one.optima());
        };
    int mark = exprs.mark();
    Solved solved;
    try {
      solved =
          guidance.priority() == Priority.PARETO && entries.size() > 1
              ? nextPoint(entries, zone -> run.apply(zone, true))
              : run.apply(List.of(), false);
    } finally {
      exprs.forgetSince(mark);
    }
    if (solved.verdict() instanceof Verdict.Unknown) {
      counters.settle("none");
    } else if (solved.verdict() instanceof Verdict.Unsat && prover.hasOptional(assumptions)) {
      // The optimisation takes everything as a fact, so the core has to come from the stack itself.
      Verdict verdict =
          front == null || !front.hasPoints()
              ? prover.check(assumptions, settings, budget, counters)
              : prover.refutedByAll(assumptions);
      return new Solved(verdict, null, solved.optima());
    }
    return solved;
  }

  private Solved nextPoint(List<Objectives.Entry> entries, Function<List<Expr>, Solved> within) {
    front = front != null ? front : new ParetoFront(entries.size(), exprs);
    for (ParetoFront own = front; !own.isComplete(); own.dropZone()) {
      Solved solved = within.apply(own.zone(entries));
      if (solved.verdict() instanceof Verdict.Sat sat) {
        own.add(entries, sat.model());
      }
      if (!(solved.verdict() instanceof Verdict.Unsat)) {
        return solved;
      }
    }
    return new Solved(
        new Verdict.Unsat(List.of(), List.of()),
        null,
        entries.stream().map(entry -> new Optimum(entry, Range.ALL, false)).toList());
  }
}
