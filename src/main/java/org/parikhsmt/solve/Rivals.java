package org.parikhsmt.solve;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.BOXES;
import static org.parikhsmt.tuning.Parameter.BOX_DELAY;
import static org.parikhsmt.tuning.Parameter.CHECK_PROGRAM_WEIGHT;
import static org.parikhsmt.tuning.Parameter.FIRST_TURN;
import static org.parikhsmt.tuning.Parameter.OTHER_CONFIGURATION_WEIGHT;
import static org.parikhsmt.tuning.Parameter.RIVALS_DELAY;
import static org.parikhsmt.tuning.Parameter.RIVALS_PACE;
import static org.parikhsmt.tuning.Parameter.RIVALS_WEIGHT;
import static org.parikhsmt.tuning.Parameter.SMALLEST_BOX;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.schedule.Lane;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Scheduler;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.tuning.SearchStyle;
import org.parikhsmt.tuning.Tuning;

/**
 * What joins a Boolean search that takes long: searches for a model in small boxes, branch and cut,
 * and the full search in another configuration. They take the whole problem, in a {@link Lane} if
 * there may be a second thread.
 */
final class Rivals implements AutoCloseable {
  /** Unwinds the first thread. */
  private static final class Overtaken extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Overtaken() {
      super(null, null, false, false);
    }
  }

  private final Assertions assertions;
  private final List<Expr> assumptions;
  private final Exprs exprs;
  private final Query query;
  private final long seed;
  private final Tuning tuning;
  private @Nullable Race<CreditedVerdict> root;
  private @Nullable Lane<CreditedVerdict> lane;

  Rivals(Assertions assertions, List<Expr> assumptions, Exprs exprs, Query query, long seed) {
    this.assertions = assertions;
    this.assumptions = assumptions;
    this.exprs = exprs;
    this.query = query;
    this.seed = seed;
    tuning = query.budget().tuning();
  }

  /** Rivals for a problem that stands in for another in one of its races. They get no thread. */
  static Rivals within(
      Race<CreditedVerdict> race, Assertions assertions, Exprs exprs, Query query, long seed) {
    Rivals rivals =
        new Rivals(
            assertions, List.of(), exprs, alone(query, query.budget(), query.statistics()), seed);
    rivals.root = race;
    return rivals;
  }

  private static Query alone(Query query, Budget budget, Counters counters) {
    return new Query(query.engine(), query.searches(), 1, budget, counters);
  }

  /** Runs the check's race, which the rivals join once they are {@linkplain #call called}. */
  CreditedVerdict race(Consumer<Race<CreditedVerdict>> start) {
    try {
      return Scheduler.run(
          query.budget(),
          CreditedVerdict::unknown,
          race -> {
            root = race;
            start.accept(race);
          });
    } catch (Overtaken e) {
      return requireNonNull(lane).answer().orElseThrow();
    }
  }

  /** Notes a search of that weight which is not done at once. Only the first call counts. */
  void call(BooleanSearch search, double weight) {
    Race<CreditedVerdict> race = root;
    root = null;
    // A unit of encoding work holds on to less than a byte, so the copies have room.
    if (race != null && search.encodingWork() < query.budget().memory()) {
      race.enterWhole(new Share(1, 1, tuning.get(RIVALS_DELAY) / weight), () -> join(race));
    }
  }

  private void join(Race<CreditedVerdict> race) {
    if (query.threads() == 1) {
      enter(
          race.open(CreditedVerdict::unknown, settled -> settled.offerTo(race)),
          tuning.fraction(RIVALS_WEIGHT));
      return;
    }
    Exprs copy = new Exprs(exprs);
    Lane<CreditedVerdict> started =
        new Lane<>(query.budget(), tuning.fraction(RIVALS_PACE), budget -> runApart(copy, budget));
    lane = started;
    query
        .budget()
        .observe(
            () -> {
              if (started.answer().isPresent()) {
                throw new Overtaken();
              }
            });
  }

  /** The assertions do not change during a check, so the two threads may share them. */
  private Optional<CreditedVerdict> runApart(Exprs copy, Budget budget) {
    Rivals apart =
        new Rivals(assertions, assumptions, copy, alone(query, budget, new Counters()), seed);
    return Optional.of(
            Scheduler.<CreditedVerdict>run(
                budget, CreditedVerdict::unknown, race -> apart.enter(race, 1)))
        .filter(settled -> !(settled.verdict() instanceof Verdict.Unknown));
  }

  private void enter(Race<CreditedVerdict> race, double weight) {
    if (assertions.hasWords(assumptions) || assertions.hasProducts(assumptions)) {
      enter(race, SearchStyle.TARGETED, seed + 1, weight, 0);
      return;
    }
    ProgramCheck.enter(
        assertions,
        assumptions,
        exprs,
        query,
        seed,
        race,
        weight * tuning.fraction(CHECK_PROGRAM_WEIGHT),
        0);
    if (assertions.hasArrays(assumptions)) {
      enter(race, SearchStyle.OTHER_ARRAYS, seed, weight, 0);
      return;
    } else if (assertions.hasReals(assumptions)) {
      // No box holds a real. The simplex explains chains of equalities better than a graph does.
      enter(race, SearchStyle.TARGETED.beyondDifferences(), seed + 1, weight, 0);
      return;
    }
    int values = tuning.get(SMALLEST_BOX);
    for (int box = 0; box < tuning.get(BOXES); box++, values = 2 * values - 1) {

      Race<CreditedVerdict> own =
          race.open(
              CreditedVerdict::unknown,
              settled -> {
                if (settled.verdict() instanceof Verdict.Sat) {
                  race.settle(new CreditedVerdict(settled.verdict(), "cdcl+box"));
                }
              });
      enter(
          own,
          SearchStyle.boxed(values),
          seed,
          weight,
          box * (double) tuning.get(BOX_DELAY) / weight);
    }
    enter(
        race,
        SearchStyle.TARGETED,
        seed + 1,
        weight * tuning.fraction(OTHER_CONFIGURATION_WEIGHT),
        tuning.get(BOX_DELAY) / weight);
  }

  private void enter(
      Race<CreditedVerdict> race, SearchStyle style, long ownSeed, double weight, double delay) {
    Share share = new Share(weight, weight * tuning.get(FIRST_TURN), delay);
    race.enterWhole(
        share,
        () -> {
          BooleanSearch search =
              new BooleanSearch(assertions.flat(), exprs, query, style, ownSeed)
                  .prepare(assumptions, query);
          race.enter(share, () -> search.search().offerTo(race));
        });
  }

  @Override
  public void close() {
    if (lane != null) {
      query.budget().observe(null);
      lane.close();
    }
  }
}
