package org.parikhsmt.solve;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.FIRST_TURN;
import static org.parikhsmt.tuning.Parameter.INCREMENTAL_PATIENCE;
import static org.parikhsmt.tuning.Parameter.INCREMENTAL_START;
import static org.parikhsmt.tuning.Parameter.INCREMENTAL_WEIGHT;
import static org.parikhsmt.tuning.Parameter.KEPT_GATES;
import static org.parikhsmt.tuning.Parameter.REUSE_MODELS;
import static org.parikhsmt.tuning.Parameter.SPLIT_PARTS;
import static org.parikhsmt.tuning.Parameter.WORD_LOWERINGS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Engine;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.tuning.SearchStyle;
import org.parikhsmt.tuning.SelfChecks;
import org.parikhsmt.tuning.Tuning;

/** A stack of assertions that can be checked again and again. Not safe for several threads. */
public final class Prover {
  private final Exprs exprs;
  private final Assertions assertions = new Assertions();
  private @Nullable BooleanSearch search;
  private @Nullable Settings previous;

  /** The model of the last satisfiable check, until a later check makes a {@link Reuse} of it. */
  private @Nullable Valuation lastModel;

  private @Nullable Reuse reuse;
  private Tuning previousTuning = Tuning.DEFAULT;

  /** Every formula given to the prover must come from {@code exprs}. */
  public Prover(Exprs exprs) {
    this.exprs = exprs;
  }

  /** Asserts a lowered formula. Only a tracked one can be left out of an unsatisfiable core. */
  public void add(Expr formula, boolean tracked) {
    assertions.add(checked(formula), tracked);
  }

  private static Expr checked(Expr formula) {
    if (!formula.isBool() || !formula.isLowered()) {
      throw new IllegalArgumentException("not a lowered formula");
    }
    return formula;
  }

  public void push() {
    assertions.push();
  }

  /** Drops the assertions made since the matching {@link #push}. */
  public void pop() {
    if (depth() == 0) {
      throw new IllegalStateException("no scope is open");
    }
    assertions.pop();
    if (search != null) {
      search.popped();
    }
    if (reuse != null) {
      reuse.popped();
    }
  }

  /** Whether the assertion at a position may be left out of a core. */
  public boolean isTracked(int position) {
    return assertions.tracked.get(position);
  }

  /** Whether a core has anything to choose from. */
  public boolean hasOptional(List<Expr> assumptions) {
    return assertions.hasOptional(assumptions);
  }

  /** The verdict whose core is everything. */
  public Verdict.Unsat refutedByAll(List<Expr> assumptions) {
    return assertions.refutedByAll(assumptions);
  }

  /** The number of open scopes. */
  public int depth() {
    return assertions.starts.size();
  }

  /** The assertions in force, oldest first. */
  public List<Expr> assertions() {
    return Collections.unmodifiableList(assertions.formulas);
  }

  /**
   * Reports each combination of values that the terms take in some model, once, until the consumer
   * returns false. Truth values are 1 and 0.
   *
   * @return unsatisfiable once there is no other, else the verdict at which it stopped
   */
  public Verdict enumerate(
      List<Expr> terms,
      Settings settings,
      Budget budget,
      Counters statistics,
      Predicate<List<BigInteger>> consumer) {

    int mark = exprs.mark();
    int depth = depth();
    try {
      while (true) {
        Verdict verdict = check(List.of(), settings, budget, statistics);
        if (!(verdict instanceof Verdict.Sat sat)) {
          return verdict;
        }
        List<BigInteger> values = terms.stream().map(new Evaluator(sat.model())::value).toList();

        if (!consumer.test(values)) {
          return verdict;
        }
        if (depth() == depth) {
          push();
        }

        add(exclusion(terms, values), false);
      }
    } finally {
      if (depth() > depth) {
        pop();
      }
      exprs.forgetSince(mark);
    }
  }

  private Expr exclusion(List<Expr> terms, List<BigInteger> values) {
    List<Expr> differences = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      Expr term = terms.get(i);
      Expr same =
          term.isInt()
              ? exprs.apply(Op.EQ, term, exprs.number(values.get(i)))
              : values.get(i).signum() != 0 ? term : exprs.not(term);
      differences.add(exprs.not(same));
    }
    return exprs.apply(Op.OR, differences);
  }

  /**
   * Decides the assertions together with the assumptions, which may be any lowered formulas. A
   * limit or an internal error gives an unknown verdict, and leaves the prover usable.
   */
  public Verdict check(
      List<Expr> assumptions, Settings settings, Budget budget, Counters statistics) {
    for (Expr assumption : assumptions) {
      checked(assumption);
    }
    boolean again =
        previous != null
            && previous.engine() == settings.engine()
            && previous.seed() == settings.seed()
            && previousTuning.equals(budget.tuning());
    previous = settings;
    previousTuning = budget.tuning();
    search = again ? search : null;
    if (!again) {
      lastModel = null;
      reuse = null;
    }
    Query query =
        new Query(settings.engine(), settings.searches(), settings.threads(), budget, statistics);
    int mark = exprs.mark();
    boolean intact = false;
    try {
      budget.poll();
      CreditedVerdict settled = shortcut(assumptions, settings, budget);
      boolean verified = settled != null;
      settled = settled != null ? settled : decide(assumptions, query, settings.seed(), again);
      assert !SelfChecks.ON
          || !(settled.verdict() instanceof Verdict.Sat sat)
          || satisfies(sat.model(), assertions.with(assumptions), Budget.unlimited());
      if (!verified
          && settled.verdict() instanceof Verdict.Sat sat
          && !accepts(sat.model(), assumptions, budget)) {
        return new Verdict.Unknown(
            "internal error: the model found does not satisfy the assertions");
      }
      statistics.settle(settled.step());
      intact = search == null || search.isIntact();
      return settled.verdict();
    } catch (LimitReached e) {
      if (e.limit() == LimitReached.Limit.WORK) {
        // The caller's turn has ended; its next check goes on from what this one has learnt.
        intact = search == null || search.isIntact();
        throw e;
      }
      return new Verdict.Unknown(e.limit().reason());
    } catch (Unsupported e) {
      return new Verdict.Unknown("incomplete: " + e.getMessage());
    } catch (TooLarge e) {
      return new Verdict.Unknown(e.reason);
    } catch (OutOfMemoryError e) {
      search = null;
      reuse = null;
      return new Verdict.Unknown(LimitReached.Limit.MEMORY.reason());
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      return Verdict.Unknown.internal(e);
    } finally {
      // An interruption may have left the search half updated; the next check builds a new one.
      search = intact ? search : null;
      // The terms that rewriting made must not pile up in the caller's table.
      exprs.forgetSince(mark);
    }
  }

  private @Nullable CreditedVerdict shortcut(
      List<Expr> assumptions, Settings settings, Budget budget) {
    if (lastModel != null) {
      reuse = new Reuse(assertions, exprs, lastModel, budget);
      lastModel = null;
    }
    return reuse == null
        ? null
        : reusing(
                budget,
                kept -> {
                  kept.catchUp(assumptions, budget);
                  return Optional.ofNullable(
                      settings.engine() == Engine.AUTO && budget.tuning().isOn(REUSE_MODELS)
                          ? kept.shortcut(settings, budget)
                          : null);
                })
            .orElse(null);
  }

  /** Most scripts have one check, for which evaluating everything once is cheapest. */
  private boolean accepts(Valuation model, List<Expr> assumptions, Budget budget) {
    if (reuse != null) {
      return reusing(budget, kept -> kept.accepts(model, budget));
    }
    lastModel = model;
    return satisfies(model, assertions.with(assumptions), budget);
  }

  /** Runs a step that the end of a turn must not cut short. Any other exception drops the model. */
  private <T> T reusing(Budget budget, Function<Reuse, T> step) {
    Reuse kept = requireNonNull(reuse);
    reuse = null;
    T result = budget.whole(() -> step.apply(kept));
    reuse = kept;
    return result;
  }

  private CreditedVerdict decide(List<Expr> assumptions, Query query, long seed, boolean again) {
    Budget budget = query.budget();
    boolean products = assertions.hasProducts(assumptions);
    // A search that has kept its state goes first, for longer than a fresh start would take
    // or an earlier check has.
    BooleanSearch kept =
        again && query.engine() == Engine.AUTO && canAffordGates(assumptions, budget)
            ? prepared(assumptions, query, seed)
            : null;
    if (kept != null) {
      CreditedVerdict settled =
          budget
              .attempt(
                  budget.tuned(INCREMENTAL_START)
                      + budget.tuned(INCREMENTAL_PATIENCE)
                          * (kept.encodingWork() + kept.longestSearch()),
                  kept::search)
              .orElse(null);
      // Where lemmas about products give up, other methods may not.
      if (settled != null && !(products && settled.verdict() instanceof Verdict.Unknown)) {
        return settled;
      }
    }
    if (products) {
      Narrowed simpler =
          Narrowed.byExpansion(assertions, assumptions, Expansion.Depth.FREE, exprs, budget);
      return simpler.widen(race(simpler.assertions(), List.of(), null, null, query, seed));
    }
    Supplier<BooleanSearch> own = () -> kept != null ? kept : prepared(assumptions, query, seed);
    return race(assertions, assumptions, own, kept, query, seed);
  }

  /**
   * Races the methods, on each independent part if there are several.
   *
   * @param own gives the search for the whole problem; null for one that ends with the check
   * @param kept that search, if it has been started
   */
  private CreditedVerdict race(
      Assertions problem,
      List<Expr> assumptions,
      @Nullable Supplier<BooleanSearch> own,
      @Nullable BooleanSearch kept,
      Query query,
      long seed) {
    Budget budget = query.budget();
    List<Part> parts =
        budget.tuning().isOn(SPLIT_PARTS) && query.engine() != Engine.REFERENCE
            ? Part.of(problem, problem.with(assumptions), exprs, budget)
            : List.of();
    try (Rivals rivals = new Rivals(problem, assumptions, exprs, query, seed)) {
      return rivals.race(
          race -> {
            if (parts.isEmpty()) {
              new Methods(problem, assumptions, exprs, query, seed, race, rivals).enter(own);
              return;
            }
            enterParts(problem, parts, query, seed, race, rivals);
            if (kept != null) {
              double weight = budget.tuning().fraction(INCREMENTAL_WEIGHT);
              race.enter(
                  new Share(weight, weight * budget.tuned(FIRST_TURN), 0),
                  () -> kept.search().offerTo(race));
            }
          });
    }
  }

  /** Whether the circuits, if there are any, may be made before integers have had a try. */
  private boolean canAffordGates(List<Expr> assumptions, Budget budget) {
    return !assertions.hasWords(assumptions)
        || (budget.tuned(WORD_LOWERINGS) > 0
            && WordCosts.of(assertions.with(assumptions), budget).gates()
                <= budget.tuned(KEPT_GATES));
  }

  private void enterParts(
      Assertions problem,
      List<Part> parts,
      Query query,
      long seed,
      Race<CreditedVerdict> race,
      Rivals rivals) {
    Collector collector = new Collector(problem, parts.size(), race);
    for (Part part : parts) {
      Race<CreditedVerdict> own =
          race.open(CreditedVerdict::unknown, settled -> collector.collect(part, settled));
      new Methods(part.assertions(), List.of(), exprs, query, seed, own, rivals).enter(null);
    }
  }

  private BooleanSearch prepared(List<Expr> assumptions, Query query, long seed) {
    if (search == null) {
      search =
          new BooleanSearch(
              assertions, exprs, query, SearchStyle.first(query.budget().tuning()), seed);
    }
    search = search.prepare(assumptions, query);
    return search;
  }

  private static boolean satisfies(Valuation model, List<Expr> formulas, Budget budget) {
    Evaluator evaluator = new Evaluator(model, budget);
    for (Expr formula : formulas) {
      if (!evaluator.holds(formula)) {
        return false;
      }
    }
    return true;
  }
}
