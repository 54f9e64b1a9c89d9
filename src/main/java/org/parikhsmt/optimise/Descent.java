package org.parikhsmt.optimise;

import static java.math.BigInteger.ONE;
import static org.parikhsmt.tuning.Parameter.ASCENT_PART;
import static org.parikhsmt.tuning.Parameter.PLAIN_STEP_PART;
import static org.parikhsmt.tuning.Parameter.PROBE_PART;
import static org.parikhsmt.tuning.Parameter.PROBE_WORK;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Conjunction;
import org.parikhsmt.simplex.Relaxation;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;

/**
 * The complete method: asks one prover, which keeps what it learns, for cheaper and cheaper models.
 * Bolder targets, from above and from below, get a limited share of the work.
 */
final class Descent {
  private final Prover prover;
  private final List<Expr> formulas;
  private final Expr cost;
  private final Exprs exprs;
  private final Gap gap;
  private final Settings settings;
  private final Budget budget;
  private final Counters counters;

  /** The bound on the cost that the prover has as a fact. */
  private @Nullable BigInteger asserted;

  private BigInteger stride = ONE;
  private BigInteger rise = ONE;
  private long plainWork;
  private long ascentWork;

  /** The prover holds the formulas, and gets further assertions in its newest scope. */
  Descent(
      Prover prover,
      List<Expr> formulas,
      Expr cost,
      Exprs exprs,
      Gap gap,
      Query query,
      Settings settings) {
    this.prover = prover;
    this.formulas = formulas;
    this.cost = cost;
    this.exprs = exprs;
    this.gap = gap;
    this.settings = settings;
    budget = query.budget();
    counters = query.statistics();
  }

  /** Goes on until the gap is closed; returns the reason if the prover gives up first. */
  @Nullable String resume() {
    while (!gap.isClosed()) {
      BigInteger lower = gap.range().lower();
      Verdict verdict = lower == null ? leaveCell() : step(lower);
      if (verdict instanceof Verdict.Unknown unknown) {
        return unknown.reason();
      }
    }
    return null;
  }

  /**
   * Without a lower bound: the cell of the best model is unbounded, or the next model must be below
   * all of it. There are finitely many cells, so this ends.
   */
  private @Nullable Verdict leaveCell() {
    Expr name = exprs.variable("cost", Sort.INT);
    List<Expr> all = new ArrayList<>(formulas);
    all.add(exprs.apply(Op.EQ, name, cost));
    Valuation best = gap.model().with(Map.of(name, gap.upper()));
    Conjunction cell = Conjunction.cellOf(all, best, budget);
    Relaxation relaxation = new Relaxation(cell.system(), budget);
    if (!relaxation.solve()) {
      throw new IllegalStateException("a model lies outside its own cell");
    }
    BigInteger least = relaxation.integerExtreme(cell.variables().indexOf(name), false);
    if (least == null) {
      gap.setUnbounded();
      return null;
    }
    return ask(least.subtract(ONE));
  }

  private @Nullable Verdict step(BigInteger lower) {
    BigInteger next = gap.upper().subtract(ONE);
    if (!next.equals(asserted)) {
      asserted = next;
      prover.add(atMost(next), false);
    }
    BigInteger half = next.subtract(lower).shiftRight(1);
    long before = budget.spent();
    boolean bold = stride.compareTo(ONE) > 0 && half.signum() > 0;
    boolean ascent =
        !bold && half.signum() > 0 && ascentWork < plainWork / budget.tuned(ASCENT_PART);
    boolean plain = !bold && !ascent;
    long limit =
        budget.tuned(PROBE_WORK) + plainWork / budget.tuned(plain ? PLAIN_STEP_PART : PROBE_PART);
    BigInteger target =
        plain
            ? next
            : bold ? next.subtract(stride.min(half)) : lower.add(rise.min(half)).subtract(ONE);
    try {
      Verdict verdict = budget.attempt(limit, () -> ask(target)).orElse(null);
      stride =
          verdict instanceof Verdict.Sat
              ? stride.shiftLeft(1)
              : bold && verdict != null ? half.max(ONE) : ONE;
      if (ascent) {
        rise = verdict == null ? rise.shiftRight(2).max(ONE) : rise.shiftLeft(2);
      }
      return verdict;
    } finally {
      plainWork += plain ? budget.spent() - before : 0;
      ascentWork += ascent ? budget.spent() - before : 0;
    }
  }

  private Verdict ask(BigInteger target) {
    Verdict verdict =
        prover.check(
            target.equals(asserted) ? List.of() : List.of(atMost(target)),
            settings,
            budget,
            counters);
    counters.add("optimisation-steps", 1);
    if (verdict instanceof Verdict.Sat sat) {
      gap.offer(sat.model(), counters.settledBy());
    } else if (verdict instanceof Verdict.Unsat unsat) {
      gap.raise(
          unsat.assumptions().isEmpty() ? gap.upper() : target.add(ONE), counters.settledBy());
    }
    return verdict;
  }

  private Expr atMost(BigInteger bound) {
    return exprs.apply(Op.LE, cost, exprs.number(bound));
  }
}
