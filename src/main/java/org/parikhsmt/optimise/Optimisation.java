package org.parikhsmt.optimise;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Objective.Priority;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.math.Range;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;

/** One check with objectives: minimises them one after another, as their ranking says. */
final class Optimisation {
  private final List<Expr> formulas;
  private final List<Objectives.Entry> entries;
  private final Exprs exprs;
  private final Settings settings;
  private final Query query;
  private final Consumer<Optimum> progress;
  private final Prover prover;
  private final List<Gap> gaps = new ArrayList<>();

  /** They take the place of the gaps if there are reals. */
  private final List<RealDescent> descents = new ArrayList<>();

  private @Nullable Valuation first;

  Optimisation(
      List<Expr> formulas,
      List<Objectives.Entry> entries,
      Exprs exprs,
      Settings settings,
      Budget budget,
      Counters counters,
      Consumer<Optimum> progress) {
    this.formulas = new ArrayList<>();
    this.entries = entries;
    this.exprs = exprs;
    this.settings = settings;
    this.progress = progress;
    query = new Query(settings.engine(), settings.searches(), settings.threads(), budget, counters);
    prover = new Prover(exprs);
    formulas.forEach(this::require);
  }

  private void require(Expr formula) {
    formulas.add(formula);
    prover.add(formula, false);
  }

  @Nullable Valuation best() {
    return !descents.isEmpty()
        ? descents.get(descents.size() - 1).model()
        : gaps.isEmpty() ? first : gaps.get(gaps.size() - 1).model();
  }

  /** Nothing is known of an objective whose turn has not come. */
  List<Optimum> optima() {
    List<Optimum> optima = new ArrayList<>();
    for (Objectives.Entry entry : entries) {
      Gap gap = optima.size() < gaps.size() ? gaps.get(optima.size()) : null;
      optima.add(
          optima.size() < descents.size()
              ? descents.get(optima.size()).optimum(entry)
              : gap == null || gap.isUnbounded()
                  ? new Optimum(entry, Range.ALL, gap != null)
                  : optimum(entry, gap.range()));
    }
    return optima;
  }

  private static Optimum optimum(Objectives.Entry entry, Range ofCost) {
    return new Optimum(entry, entry.maximise() ? ofCost.times(ONE.negate()) : ofCost, false);
  }

  /** A Pareto point must be better in some objective than each of the front. */
  Verdict decide(Priority priority, List<List<Rational>> front) {
    try {
      for (List<Rational> point : front) {
        List<Expr> better = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
          better.add(
              exprs.apply(
                  Op.LT,
                  cost(entries.get(i)),
                  exprs.constant(entries.get(i).term().sort(), point.get(i))));
        }
        require(exprs.apply(Op.OR, better));
      }
      Verdict verdict = prover.check(List.of(), settings, query.budget(), query.statistics());
      if (!(verdict instanceof Verdict.Sat sat)) {
        return verdict;
      }
      first = sat.model();
      // Among the models that are no worse than one, a lexicographic optimum is dominated by none.
      for (Objectives.Entry entry :
          priority == Priority.PARETO ? entries : List.<Objectives.Entry>of()) {
        require(noWorse(entry, sat.model()));
      }
      boolean reals =
          Stream.concat(formulas.stream(), entries.stream().map(Objectives.Entry::term))
              .anyMatch(e -> e.contains(Trait.REAL));
      return reals ? descendAll(priority == Priority.BOX) : minimiseAll(priority == Priority.BOX);
    } catch (LimitReached e) {
      return new Verdict.Unknown(e.limit().reason());
    } catch (OutOfMemoryError e) {
      return new Verdict.Unknown(LimitReached.Limit.MEMORY.reason());
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      return Verdict.Unknown.internal(e);
    }
  }

  private Verdict minimiseAll(boolean apart) {
    for (Objectives.Entry entry : entries) {
      Gap gap =
          new Gap(
              formulas,
              cost(entry),
              requireNonNull(best()),
              query.budget(),
              range -> progress.accept(optimum(entry, range)));
      gaps.add(gap);
      // The last objective's bounds can be facts of the outermost scope, which is quickest.
      boolean last = gaps.size() == entries.size();
      if (!last) {
        prover.push();
      }
      Optional<String> failure =
          new Minimisation(formulas, cost(entry), exprs, gap, query, settings).run(prover);
      if (!gap.isClosed()) {

        return new Verdict.Unknown(failure.orElseThrow());
      }
      query.statistics().settle(gap.step());
      if (last || (gap.isUnbounded() && !apart)) {
        break;
      }
      prover.pop();
      if (!apart) {
        require(noWorse(entry, gap.model()));
      }
    }
    return new Verdict.Sat(requireNonNull(best()));
  }

  /** An objective without a best model leaves the later ones nothing to choose from. */
  private Verdict descendAll(boolean apart) {
    for (Objectives.Entry entry : entries) {
      RealDescent descent =
          new RealDescent(prover, cost(entry), requireNonNull(best()), exprs, settings, query);
      descents.add(descent);
      Optional<String> failure = descent.run(() -> progress.accept(descent.optimum(entry)));
      if (failure.isPresent()) {
        return new Verdict.Unknown(failure.get());
      }
      query.statistics().settle("descent");
      if (!apart && !descent.hasMinimum()) {
        break;
      } else if (!apart) {
        require(noWorse(entry, descent.model()));
      }
    }
    return new Verdict.Sat(requireNonNull(best()));
  }

  private Expr cost(Objectives.Entry entry) {
    return entry.maximise() ? exprs.apply(Op.NEG, entry.term()) : entry.term();
  }

  /** What is minimised for each objective, in a model. */
  List<Rational> costs(Valuation model) {
    Evaluator evaluator = new Evaluator(model);
    return entries.stream().map(entry -> (Rational) evaluator.evaluate(cost(entry))).toList();
  }

  private Expr noWorse(Objectives.Entry entry, Valuation model) {
    return exprs.apply(
        Op.LE,
        cost(entry),
        exprs.constant(entry.term().sort(), new Evaluator(model).evaluate(cost(entry))));
  }
}
