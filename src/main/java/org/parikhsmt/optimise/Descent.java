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
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Conjunction;
import org.parikhsmt.product.LinearSection;
import org.parikhsmt.simplex.Relaxation;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;

/**
 * The complete method without reals: asks one prover, which keeps what it learns, for cheaper and
 * cheaper models. Bolder targets, from above and from below, get a limited share of the work.
 */
final class Descent {
  private final Subproblem problem;
  private final Exprs exprs;
  private final Gap gap;
  private final Budget budget;
  private final Counters counters;

  /** The bound on the cost that the prover has as a fact. */
  private @Nullable BigInteger asserted;

  private BigInteger stride = ONE;
  private BigInteger rise = ONE;
  private long plainWork;
  private long ascentWork;

  Descent(Subproblem problem) {
    this.problem = problem;
    exprs = problem.exprs();
    gap = problem.gap();
    budget = problem.budget();
    counters = problem.query().statistics();
  }

  /** Takes one step from the best model, and gives the prover's verdict if there was one. */
  @Nullable Verdict step() {
    Rational lower = gap.lower();
    return lower == null ? leaveCell() : step(lower.code());
  }

  /**
   * Without a lower bound: the cell of the best model is unbounded, or the next model must be below
   * all of it. There are finitely many cells, so this ends.
   */
  private @Nullable Verdict leaveCell() {
    BigInteger target = gap.upper().code();
    for (int side = 0; side < (gap.hasProducts() ? 2 : 1); side++) {
      BigInteger least = leastInCell(side);
      if (least == null) {
        gap.setUnbounded();
        return null;
      }
      target = target.min(least);
    }
    // With products there is no end of cells, so the steps grow.
    rise = gap.hasProducts() ? rise.shiftLeft(1) : ONE;
    return ask(target.subtract(rise));
  }

  /** Null if there is no least cost. That side of each product keeps its value. */
  private @Nullable BigInteger leastInCell(int side) {
    Expr name = exprs.variable("cost", Sort.INT);
    List<Expr> all = new ArrayList<>(gap.formulas);
    all.add(exprs.apply(Op.EQ, name, gap.cost));
    Valuation best = gap.model().with(Map.of(name, gap.upper().code()));
    Conjunction cell =
        Conjunction.cellOf(
            LinearSection.of(all, new Evaluator(best, budget), side, exprs), best, budget);
    Relaxation relaxation = new Relaxation(cell.system(), budget);
    if (!relaxation.solve()) {
      throw new IllegalStateException("a model lies outside its own cell");
    }
    return relaxation.integerExtreme(cell.variables().indexOf(name), false);
  }

  private @Nullable Verdict step(BigInteger lower) {
    BigInteger next = gap.upper().code().subtract(ONE);
    if (!next.equals(asserted)) {
      asserted = next;
      problem.prover().add(atMost(next), false);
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
    Verdict verdict = problem.check(target.equals(asserted) ? List.of() : List.of(atMost(target)));
    counters.add("optimisation-steps", 1);
    if (verdict instanceof Verdict.Sat sat) {
      gap.offer(sat.model(), counters.settledBy());
    } else if (verdict instanceof Verdict.Unsat unsat) {
      gap.raise(
          unsat.assumptions().isEmpty() ? gap.upper() : Rational.of(target.add(ONE)),
          counters.settledBy());
    }
    return verdict;
  }

  private Expr atMost(BigInteger bound) {
    return exprs.apply(Op.LE, gap.cost, exprs.number(bound));
  }
}
