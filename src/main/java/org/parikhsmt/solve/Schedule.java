package org.parikhsmt.solve;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.integer.Decision;
import org.parikhsmt.integer.IntegerCore;
import org.parikhsmt.integer.Query;
import org.parikhsmt.integer.Strategy;
import org.parikhsmt.linear.Conjunction;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.term.Expr;

/**
 * Shares one check between the integer core and the Boolean search. A conjunction goes to the core,
 * anything else to the search. Clause learning is the better method for some conjunctions, large
 * 0/1 problems above all, so the two take turns on one that the core does not settle quickly.
 */
final class Schedule {
  /** The core's allowance up to which it has a small conjunction to itself. */
  private static final long HEAD_START = 4_000_000;

  /** The work for which the search goes first on a later check, as it has kept its state. */
  private static final long INCREMENTAL_START = 5_000_000;

  /** With more variables than this, the search gets most of the time. */
  private static final int MANY_VARIABLES = 400;

  private static final long FIRST_LONG_TURN = 100_000_000;
  private static final long WORK_PER_ROW = 10_000;

  private final Assertions assertions;
  private final Query query;
  private final Supplier<BooleanSearch> preparation;
  private @Nullable BooleanSearch search;

  Schedule(Assertions assertions, Query query, Supplier<BooleanSearch> preparation) {
    this.assertions = assertions;
    this.query = query;
    this.preparation = preparation;
  }

  /** Decides the assertions followed by the assumptions. */
  Verdict decide(List<Expr> formulas, boolean checkedBefore) {
    boolean full = query.strategy() == Strategy.FULL;
    Verdict verdict = checkedBefore && full ? search(INCREMENTAL_START) : null;
    if (verdict != null) {
      return verdict;
    }
    Conjunction conjunction = Conjunction.of(formulas, query.budget()).orElse(null);
    if (conjunction == null) {
      return requireNonNull(search(Long.MAX_VALUE));
    }
    IntegerCore core = new IntegerCore(conjunction.system(), query);
    if (!full) {
      return verdict(core.decide(), conjunction);
    }
    Optional<BigInteger[]> obvious = conjunction.system().obviousSolution(query.budget());
    if (obvious.isPresent()) {
      return verdict(new Decision.Feasible(List.of(obvious.get()), "presolve"), conjunction);
    }
    boolean many = conjunction.variables().size() > MANY_VARIABLES;
    if (many && !hasManyBounds(conjunction.system())) {
      // Presolve unravels long chains, on which the simplex would fill its tableau.
      long work = FIRST_LONG_TURN + WORK_PER_ROW * conjunction.system().constraints().size();
      Decision decision = query.budget().attempt(work, core::round).orElse(null);
      if (decision != null && !(decision instanceof Decision.Undecided)) {
        return verdict(decision, conjunction);
      }
    }
    for (long turn = FIRST_LONG_TURN;
        verdict == null;
        turn = Math.min(2 * turn, Long.MAX_VALUE >> 8)) {
      if (many || core.allowance() > HEAD_START) {
        verdict = search(many ? 3 * turn : core.allowance() / 2);
      }
      if (verdict == null) {
        Decision decision =
            many ? query.budget().attempt(turn, core::decide).orElse(null) : core.round();
        if (decision != null) {
          verdict =
              decision instanceof Decision.Undecided
                  ? search(Long.MAX_VALUE)
                  : verdict(decision, conjunction);
        }
      }
    }
    return verdict;
  }

  private static boolean hasManyBounds(LinearSystem system) {
    int bounds = 0;
    for (Constraint constraint : system.constraints()) {
      bounds += constraint.form().size() == 1 ? 1 : 0;
    }
    return bounds > system.variables();
  }

  private @Nullable Verdict search(long work) {
    search = search == null ? preparation.get() : search;
    return search.advance(work, query);
  }

  private Verdict verdict(Decision decision, Conjunction conjunction) {
    if (decision instanceof Decision.Feasible feasible) {
      query.statistics().settle(feasible.step());
      return new Verdict.Sat(conjunction.valuation(feasible.point()));
    }
    if (decision instanceof Decision.Infeasible infeasible) {
      query.statistics().settle(infeasible.step());
      return assertions.unsat(infeasible.origin().inputs());
    }
    return new Verdict.Unknown(((Decision.Undecided) decision).reason());
  }
}
