package org.parikhsmt.solve;

import static org.parikhsmt.tuning.Parameter.LOOSE_CHECK_WEIGHT;
import static org.parikhsmt.tuning.Parameter.PROBE_WORK;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.mip.Incumbent;
import org.parikhsmt.mip.ProgramMethods;
import org.parikhsmt.mip.program.Linearisation;
import org.parikhsmt.rewrite.TermRanges;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Rational;

/**
 * Decides a check as a mixed-integer program without a cost. Its relaxation and its local search do
 * well on what counts and assigns, where clause learning does badly.
 */
final class ProgramCheck implements Incumbent, ProgramMethods.Listener {
  private final Linearisation source;
  private final Race<CreditedVerdict> race;

  /** Whether the verdict needs a core, which this method cannot give. */
  private final boolean wantsCore;

  private ProgramCheck(Linearisation source, Race<CreditedVerdict> race, boolean wantsCore) {
    this.source = source;
    this.race = race;
    this.wantsCore = wantsCore;
  }

  /** The weight is for a problem that is linear by nature. */
  static void enter(
      Assertions assertions,
      List<Expr> assumptions,
      Exprs exprs,
      Query query,
      long seed,
      Race<CreditedVerdict> race,
      double weight,
      double delay) {
    Budget budget = query.budget();
    double weak = weight * budget.tuning().fraction(LOOSE_CHECK_WEIGHT);
    race.enter(
        new Share(weak, budget.tuned(PROBE_WORK), delay),
        () -> {
          List<Fact> facts = Fact.conjunctsOf(assertions.with(assumptions), budget);
          Linearisation source =
              Linearisation.of(
                  facts, exprs.number(0), TermRanges.under(facts, exprs, budget), exprs, budget);
          if (source != null) {
            ProgramCheck check =
                new ProgramCheck(source, race, assertions.hasOptional(assumptions));
            new ProgramMethods(
                    race,
                    check,
                    source.looseRows() > 0 ? weak : weight,
                    seed,
                    budget,
                    query.statistics())
                .enter(source.program(), check, delay);
          }
        });
  }

  @Override
  public @Nullable Rational cost() {
    return null;
  }

  @Override
  public double @Nullable [] point() {
    return null;
  }

  @Override
  public void offer(Rational[] point, String step) {
    race.settle(new CreditedVerdict(new Verdict.Sat(source.valuation(point)), step));
  }

  @Override
  public void exhausted() {
    if (!wantsCore) {
      race.settle(
          new CreditedVerdict(new Verdict.Unsat(List.of(), List.of()), ProgramMethods.COMPLETE));
    }
  }
}
