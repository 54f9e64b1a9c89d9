package org.parikhsmt.optimise;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.FIRST_MODEL_WORK;
import static org.parikhsmt.tuning.Parameter.HINT_WORK;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Objective.Priority;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.math.Range;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;

/** One check with objectives: minimises them one after another, as their ranking says. */
final class Optimisation {
  private final List<Expr> formulas = new ArrayList<>();
  private final List<Objectives.Entry> entries;
  private final Exprs exprs;
  private final Settings settings;
  private final Query query;
  private final Budget budget;
  private final Guidance guidance;
  private final Prover prover;
  private final List<Gap> gaps = new ArrayList<>();
  private @Nullable Valuation first;

  Optimisation(
      List<Expr> given,
      List<Objectives.Entry> entries,
      Exprs exprs,
      Settings settings,
      Query query,
      Guidance guidance) {
    this.entries = entries;
    this.exprs = exprs;
    this.settings = settings;
    this.query = query;
    this.guidance = guidance;
    budget = query.budget();
    prover = new Prover(exprs);
    given.forEach(this::require);
  }

  private void require(Expr formula) {
    formulas.add(formula);
    prover.add(formula, false);
  }

  @Nullable Valuation best() {
    Gap last = gaps.isEmpty() ? null : gaps.get(gaps.size() - 1);
    return last != null && last.hasModel() ? last.model() : first;
  }

  /** Nothing is known of an objective whose turn has not come. */
  List<Optimum> optima() {
    return IntStream.range(0, entries.size())
        .mapToObj(
            i ->
                i < gaps.size()
                    ? gaps.get(i).optimum(entries.get(i))
                    : new Optimum(entries.get(i), Range.ALL, false))
        .toList();
  }

  Verdict decide(boolean pareto) {
    try {
      Verdict verdict = followHints();
      if (verdict == null) {
        long work = pareto ? Long.MAX_VALUE : budget.tuned(FIRST_MODEL_WORK);
        verdict = budget.attempt(work, () -> check(List.of())).orElse(null);
      }
      if (verdict instanceof Verdict.Sat sat) {
        first = sat.model();
        announce(first);
        // Among the models that are no worse than one, a lexicographic optimum is dominated by
        // none.
        for (Objectives.Entry entry : pareto ? entries : List.<Objectives.Entry>of()) {
          require(noWorse(entry, sat.model()));
        }
      } else if (verdict != null) {
        return verdict;
      }
      return minimiseAll(guidance.priority() == Priority.BOX);
    } catch (LimitReached e) {
      return new Verdict.Unknown(e.limit().reason());
    } catch (OutOfMemoryError e) {
      return new Verdict.Unknown(LimitReached.Limit.MEMORY.reason());
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      return Verdict.Unknown.internal(e);
    }
  }

  private Verdict check(List<Expr> assumptions) {
    return prover.check(assumptions, settings, budget, query.statistics());
  }

  /** Assumes the hints, and drops those of each core. Null if that leads to no verdict in time. */
  private @Nullable Verdict followHints() {
    List<Expr> hints = new ArrayList<>(guidance.hints());
    return hints.isEmpty()
        ? null
        : budget
            .attempt(
                budget.tuned(HINT_WORK),
                () -> {
                  Verdict verdict = check(hints);
                  while (verdict instanceof Verdict.Unsat unsat && !unsat.assumptions().isEmpty()) {
                    hints.removeAll(
                        new HashSet<>(unsat.assumptions().stream().map(hints::get).toList()));
                    verdict = check(hints);
                  }
                  return verdict;
                })
            .orElse(null);
  }

  private void announce(Valuation model) {
    Optional.ofNullable(guidance.improved()).ifPresent(listener -> listener.accept(model));
  }

  /**
   * An objective without a best model leaves the later ones nothing to choose from, unless they are
   * apart.
   */
  private Verdict minimiseAll(boolean apart) {
    for (Objectives.Entry entry : entries) {
      Gap gap =
          new Gap(
              List.copyOf(formulas),
              entry.cost(exprs),
              best(),
              guidance.gap(),
              budget,
              (moved, improved) -> {
                guidance.progress().accept(moved.optimum(entry));
                if (improved) {
                  announce(moved.model());
                }
              });
      gaps.add(gap);
      guidance.progress().accept(gap.optimum(entry));
      // The last objective's bounds can be facts of the outermost scope, which is quickest.
      boolean last = gaps.size() == entries.size();
      if (!last) {
        prover.push();
      }
      Optional<String> failure =
          IndependentParts.minimise(new Subproblem(gap, prover, exprs, settings, query));
      if (!gap.isSettled()) {
        return new Verdict.Unknown(failure.orElseThrow());
      }
      query.statistics().settle(gap.step());
      if (gap.isInfeasible()) {
        return new Verdict.Unsat(List.of(), List.of());
      } else if (last || !(apart || gap.hasMinimum())) {
        break;
      }
      prover.pop();
      if (!apart) {
        require(noWorse(entry, gap.model()));
      }
    }
    return gaps.stream().allMatch(Gap::isClosed)
        ? new Verdict.Sat(requireNonNull(best()))
        : new Verdict.Unknown(Guidance.WITHIN_GAP);
  }

  private Expr noWorse(Objectives.Entry entry, Valuation model) {
    Expr cost = entry.cost(exprs);
    return exprs.apply(
        Op.LE, cost, exprs.constant(cost.sort(), new Evaluator(model).evaluate(cost)));
  }
}
