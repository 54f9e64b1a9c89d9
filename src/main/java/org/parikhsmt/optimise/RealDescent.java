package org.parikhsmt.optimise;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.integer.Query;
import org.parikhsmt.linear.Conjunction;
import org.parikhsmt.linear.Halfspace;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.Range;
import org.parikhsmt.simplex.RationalPoint;
import org.parikhsmt.simplex.Relaxation;
import org.parikhsmt.simplex.Simplex;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;

/**
 * Minimises a cost where there are reals. Each step takes the conjunction that the best model lies
 * in, fixes its integers, and finds the least cost there with the simplex. The prover is then asked
 * for better. A conjunction has finitely many such minima above its relaxation's, so this ends.
 * Between those steps it leaps ahead, which halves the gap where the integers would only creep.
 */
final class RealDescent {
  /** Every model has a cost of at least the lower bound; null while there is none. */
  private @Nullable Rational lower;

  private boolean unbounded;
  private boolean attained = true;
  private boolean closed;
  private Valuation best;

  private final Prover prover;
  private final Expr cost;
  private final Exprs exprs;
  private final Settings settings;
  private final Query query;
  private @Nullable String failure;

  /** The least cost of a conjunction, or its infimum. */
  private record Least(Rational value, boolean attained) {}

  RealDescent(
      Prover prover, Expr cost, Valuation start, Exprs exprs, Settings settings, Query query) {
    this.prover = prover;
    this.cost = cost;
    this.exprs = exprs;
    this.settings = settings;
    this.query = query;
    best = start;
  }

  Valuation model() {
    return best;
  }

  /** Whether some model is best. */
  boolean hasMinimum() {
    return closed && attained && !unbounded;
  }

  Optimum optimum(Objectives.Entry entry) {
    if (unbounded) {
      return new Optimum(entry, Range.ALL, true);
    }
    Rational upper = closed ? requireNonNull(lower) : costOf(best);
    BigInteger parts =
        upper.denominator().multiply(lower == null || closed ? ONE : lower.denominator());
    Range range =
        new Range(
            lower == null ? null : lower.times(Rational.of(parts)).code(),
            upper.times(Rational.of(parts)).code());
    return new Optimum(
        new Objectives.Entry(
            entry.label(), entry.term(), entry.maximise(), entry.scale().multiply(parts)),
        entry.maximise() ? range.times(ONE.negate()) : range,
        false,
        attained);
  }

  private Rational costOf(Valuation model) {
    return (Rational) new Evaluator(model).evaluate(cost);
  }

  /** Gives the reason if it cannot finish. */
  Optional<String> run(Runnable progress) {
    Rational leap = Rational.of(ONE);
    for (int step = 0; failure == null; step++) {
      Least least = least(best);
      if (least == null) {
        unbounded = true;
        return Optional.empty();
      }
      Rational target =
          lower == null
              ? least.value().plus(leap.negate())
              : least.value().plus(lower).times(Rational.of(ONE, TWO));
      if (step % 2 == 1 && target.compareTo(least.value()) < 0) {
        if (improve(Op.LE, target)) {
          leap = leap.times(Rational.of(BigInteger.valueOf(4)));
        } else if (failure == null) {
          lower = target;
        }
      } else if (!improve(least.attained() ? Op.LT : Op.LE, least.value()) && failure == null) {
        return finish(least);
      }
      progress.run();
    }
    return Optional.of(failure);
  }

  private Optional<String> finish(Least least) {
    lower = least.value();
    if (least.attained() && !costOf(best).equals(lower) && !improve(Op.LE, least.value())) {
      return Optional.of(requireNonNull(failure, "the least cost of a conjunction has no model"));
    }
    attained = least.attained();
    closed = true;
    return Optional.empty();
  }

  private boolean improve(Op relation, Rational bound) {
    Expr better = exprs.apply(relation, cost, exprs.constant(Sort.REAL, bound));
    Verdict verdict = prover.check(List.of(better), settings, query.budget(), query.statistics());
    if (verdict instanceof Verdict.Sat sat) {
      best = sat.model();
    } else if (verdict instanceof Verdict.Unknown unknown) {
      failure = unknown.reason();
    }
    return verdict instanceof Verdict.Sat;
  }

  /**
   * Null if the conjunction's relaxation has no least cost. With a model, the conjunction then has
   * none.
   */
  private @Nullable Least least(Valuation model) {
    Expr name = exprs.variable("cost", Sort.REAL);
    Valuation point = model.with(Map.of(name, costOf(model).codeAs(Sort.REAL)));
    List<Expr> formulas = new ArrayList<>(prover.assertions());
    formulas.add(exprs.apply(Op.EQ, name, cost));
    Conjunction cell = Conjunction.cellOf(formulas, point, query.budget());
    int objective = cell.variables().indexOf(name);
    Relaxation relaxation = new Relaxation(cell.system(), query.budget());
    Simplex simplex = relaxation.simplex;
    boolean feasible = relaxation.solve();
    for (Halfspace side : cell.mixed()) {
      feasible &= simplex.assertBound(simplex.addSlack(side.form()), true, side.bound(), -1);
    }
    if (feasible && simplex.check() && !simplex.optimise(objective, false)) {
      return null;
    }
    BigInteger[] values = cell.point(point);
    for (int v = 0; v < values.length; v++) {
      if (cell.variables().get(v).isInt()) {
        feasible &=
            simplex.assertBound(v, false, Int.of(values[v]), -1)
                && simplex.assertBound(v, true, Int.of(values[v]), -1);
      }
    }
    if (!feasible || !simplex.check() || !simplex.optimise(objective, false)) {
      throw new IllegalStateException("a conjunction has lost its model");
    }
    RationalPoint optimum = new RationalPoint(simplex);
    return new Least(optimum.standard(objective), !optimum.isPerturbed(objective));
  }
}
