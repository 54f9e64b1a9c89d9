package org.parikhsmt.mip;

import static org.parikhsmt.tuning.Parameter.CUT_ROUNDS;
import static org.parikhsmt.tuning.Parameter.NEIGHBOURHOOD_PATIENCE;
import static org.parikhsmt.tuning.Parameter.NEIGHBOURHOOD_WEIGHT;
import static org.parikhsmt.tuning.Parameter.OUTDONE_WEIGHT;
import static org.parikhsmt.tuning.Parameter.PROBE_WORK;
import static org.parikhsmt.tuning.Parameter.WALK_PATIENCE;
import static org.parikhsmt.tuning.Parameter.WALK_WEIGHT;

import java.util.function.LongToDoubleFunction;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.mip.program.Program;
import org.parikhsmt.mip.program.Reduced;
import org.parikhsmt.mip.program.Reducer;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Share;

/**
 * Enters the methods for one {@link Program} in a race: the complete search, and beside it two that
 * only look for solutions. Those lose weight for as long as they find none.
 */
public final class ProgramMethods {
  /** What the complete search can find out. */
  public interface Listener {
    /** No solution is left that is better than the incumbent, if there is one. */
    void exhausted();

    /** The relaxation is unbounded. So is the program, if it has a solution. */
    default void foundRay() {}

    /** Some method has had a turn. */
    default void progressed() {}

    /** Whether another method has proved a better bound than the complete search. */
    default boolean isOutdone() {
      return false;
    }
  }

  /** The name of the complete search, as a step. */
  public static final String COMPLETE = "branch-and-cut";

  private final Race<?> race;
  private final Listener listener;
  private final double weight;
  private final long seed;
  private final Budget budget;
  private final Counters counters;

  /** The others end with the complete search, as they would never end by themselves. */
  private boolean searching = true;

  /** The weight is that of the complete search. */
  public ProgramMethods(
      Race<?> race, Listener listener, double weight, long seed, Budget budget, Counters counters) {
    this.race = race;
    this.listener = listener;
    this.weight = weight;
    this.seed = seed;
    this.budget = budget;
    this.counters = counters;
  }

  /** Starts when a task of weight 1 has had some work. */
  public void enter(Program given, Incumbent outer, double delay) {
    Share share = new Share(weight, budget.tuned(PROBE_WORK), delay);
    race.enter(
        share,
        () -> {
          Reduced reduced = Reducer.reduce(given, budget);
          if (reduced == null) {
            listener.exhausted();
            listener.progressed();
          } else if (reduced.program.fitsDoubles()) {
            enter(reduced.program, Relay.through(reduced, outer), share);
          }
        });
  }

  private void enter(Program program, Incumbent incumbent, Share share) {
    Incumbent watched = incumbent;
    if (program.reals().cardinality() < program.columns()) {
      LocalSearch walk = new LocalSearch(program, incumbent, seed, budget);
      Neighbourhoods nearby = new Neighbourhoods(program, incumbent, seed, budget, counters);
      watched = Relay.watched(nearby::relaxed, incumbent);
      repeat(
          share.followedBy(weight),
          work -> {
            walk.advance(work);
            double patience = (incumbent.cost() == null ? 20.0 : 1.0) * budget.tuned(WALK_PATIENCE);
            return budget.tuning().fraction(WALK_WEIGHT) / (1 + (double) walk.idleWork / patience);
          });
      if (program.cost().numerator().form().size() > 0) {
        repeat(
            share.followedBy(weight),
            work -> {
              nearby.advance(work);
              return budget.tuning().fraction(NEIGHBOURHOOD_WEIGHT)
                  / (1 + (double) nearby.idle / budget.tuned(NEIGHBOURHOOD_PATIENCE));
            });
      }
    }
    ProgramSearch search =
        new ProgramSearch(program, watched, budget.tuned(CUT_ROUNDS), budget, counters);
    repeat(
        share.followedBy(weight),
        work -> {
          ProgramSearch.Status status = search.advance(work);
          if (status == ProgramSearch.Status.EXHAUSTED) {
            listener.exhausted();
          } else if (status == ProgramSearch.Status.RAY) {
            listener.foundRay();
          }
          return status == ProgramSearch.Status.OPEN ? 1 : 0;
        });
  }

  /** The method takes some work, and gives its relative weight from then on; 0 when it is done. */
  private void repeat(Share share, LongToDoubleFunction method) {
    race.enter(
        share,
        () -> {
          double relative = method.applyAsDouble(budget.tuned(PROBE_WORK));
          listener.progressed();
          searching &= relative > 0;
          if (searching) {
            double standing = listener.isOutdone() ? budget.tuning().fraction(OUTDONE_WEIGHT) : 1;
            repeat(share.reweighed(relative * standing * weight), method);
          }
        });
  }
}
