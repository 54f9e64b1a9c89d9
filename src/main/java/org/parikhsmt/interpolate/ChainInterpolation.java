package org.parikhsmt.interpolate;

import static org.parikhsmt.tuning.Parameter.LEMMA_TURN;
import static org.parikhsmt.tuning.Parameter.REVERSED_DELAY;
import static org.parikhsmt.tuning.Parameter.REVERSED_WEIGHT;
import static org.parikhsmt.tuning.Parameter.SMALL_INTERPOLANT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.quantify.Workshop;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Scheduler;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;

/**
 * The interpolants of one {@link Chain}. A {@link LemmaSearch} that starts from the last part races
 * one that starts from the first, since either side of a cut may be far easier to describe than the
 * other.
 */
final class ChainInterpolation {
  private final Workshop shop;
  private final Chain chain;
  private final boolean reversed;
  private final CubeWriter writer;
  private final LemmaSearch search;
  private final long start;

  private ChainInterpolation(Workshop shop, Chain given, boolean reversed) {
    this.shop = shop;
    this.reversed = reversed;
    chain = reversed ? given.reversed() : given;
    Inequalities inequalities = new Inequalities(shop);
    writer = new CubeWriter(shop.exprs, inequalities);
    search = new LemmaSearch(shop, chain, inequalities);
    start = shop.budget.spent();
  }

  /** One for each cut; empty if both searches have given up. */
  static Optional<List<Expr>> of(Workshop shop, Chain chain) {
    Budget budget = shop.budget;
    ChainInterpolation clauses = new ChainInterpolation(shop, chain, false);
    ChainInterpolation cubes = new ChainInterpolation(shop, chain, true);
    int turn = budget.tuned(LEMMA_TURN);
    ChainInterpolation winner =
        Scheduler.<Optional<ChainInterpolation>>run(
                budget,
                reason -> Optional.empty(),
                race -> {
                  clauses.enter(race, new Share(1, turn, 0));
                  double weight = budget.tuning().fraction(REVERSED_WEIGHT);
                  cubes.enter(race, new Share(weight, turn, budget.tuned(REVERSED_DELAY)));
                })
            .orElse(null);
    List<Expr> found = winner == null ? null : winner.interpolants();
    if (winner == null
        || found == null
        || size(found) <= chain.cuts() * budget.tuned(SMALL_INTERPOLANT)) {
      return Optional.ofNullable(found);
    }
    ChainInterpolation other = winner.reversed ? clauses : cubes;
    return budget
        .<List<Expr>>attempt(turn + (budget.spent() - clauses.start) / 4, other::interpolants)
        .filter(smaller -> 2 * size(smaller) <= size(found))
        .or(() -> Optional.of(found));
  }

  private static int size(List<Expr> interpolants) {
    return Walk.subterms(interpolants).size();
  }

  private void enter(Race<Optional<ChainInterpolation>> race, Share share) {
    race.enter(
        share,
        () -> {
          if (search.run() != null) {
            race.settle(Optional.of(this));
          }
        });
  }

  /** Runs the search to its end; null if it gives up. */
  private @Nullable List<Expr> interpolants() {
    List<List<List<Expr>>> cubes = search.run();
    if (cubes == null) {
      return null;
    }
    List<Expr> interpolants = new ArrayList<>();
    for (List<List<Expr>> atCut : needed(cubes)) {
      interpolants.add(reversed ? writer.some(atCut) : writer.none(atCut));
    }
    if (reversed) {
      Collections.reverse(interpolants);
    }
    return interpolants;
  }

  /** Drops, from the last cut back, the lemmas that the later ones do not rest on. */
  private List<List<List<Expr>>> needed(List<List<List<Expr>>> cubes) {
    Exprs exprs = shop.exprs;
    Budget budget = shop.budget;
    List<List<List<Expr>>> kept = new ArrayList<>(cubes);
    Expr failure = exprs.bool(true);
    long allowance = budget.tuned(LEMMA_TURN) + (budget.spent() - start) / (4L * cubes.size() + 1);
    for (int cut = cubes.size() - 1; cut >= 0; cut--) {
      Premises next = new Premises(shop, chain.background);
      next.add(chain.parts.get(cut + 1));
      next.add(failure);
      Map<Expr, List<Expr>> lemmas = new LinkedHashMap<>();
      cubes.get(cut).stream()
          .sorted(Comparator.comparingInt(List::size))
          .forEach(cube -> lemmas.put(exprs.not(exprs.apply(Op.AND, cube)), cube));
      List<Expr> all = List.copyOf(lemmas.keySet());
      List<Expr> core = budget.attempt(allowance, () -> next.check(all).core()).orElse(all);
      List<Expr> least = budget.attempt(allowance, () -> next.minimal(core)).orElse(core);
      kept.set(cut, least.stream().map(lemmas::get).toList());
      failure = exprs.not(exprs.apply(Op.AND, least));
    }
    return kept;
  }
}
