package org.parikhsmt.quantify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;

/**
 * Decides formulas in {@link NormalForm} by instantiation, as a game between their quantifiers
 * (Bjørner and Janota 2015; Bonacina, Graham-Lengrand and Vauthier 2023).
 *
 * <p>A {@link Player} proposes a model of its skeleton. Each quantified formula that the proposal
 * relies on being false is then played at that model. If one turns out true, the region around its
 * witness becomes a lemma, and the player proposes again. If none does, the player has won, and the
 * region around its own model goes to the player above. Each player has finitely many regions, so
 * the game ends.
 *
 * <p>The end of a turn may interrupt any method here. Calling it again goes on from there.
 */
final class Game {
  /** A player's attempt to satisfy its formula at the model of the player above. */
  private static final class Attempt {
    final Player player;

    /** Null for the outermost player, which is free to choose everything. */
    final @Nullable Evaluator point;

    @Nullable Valuation model;
    @Nullable Evaluator evaluator;

    /** What the model rests on; the regions of the inner losses are added as they come. */
    List<Expr> facts = List.of();

    /** The false proxies that have not been confirmed yet. */
    final Deque<Skeleton.Proxy> doubtful = new ArrayDeque<>();

    Attempt(Player player, @Nullable Evaluator point) {
      this.player = player;
      this.point = point;
    }
  }

  private final Workshop shop;
  private final Map<Expr, Player> players = new HashMap<>();
  private final Deque<Attempt> attempts = new ArrayDeque<>();
  private final Attempt root;
  private final List<Expr> assumptions = new ArrayList<>();

  /** Whether the outermost player wants the region around its win, and not just the model. */
  private final boolean projects;

  private final List<List<Expr>> regions = new ArrayList<>();

  /** A game for the satisfiability of a question. */
  Game(Workshop shop, Question question) {
    this.shop = shop;
    projects = false;
    Player player = new Player(shop, List.of());
    for (int i = 0; i < question.assertions().size(); i++) {
      player.prover.add(
          player.skeleton.add(question.assertions().get(i)), question.tracked().test(i));
    }
    question.assumptions().forEach(assumption -> assumptions.add(player.skeleton.add(assumption)));
    player.addDefinitions();
    root = new Attempt(player, null);
  }

  /** A game for all the {@link #regions} of a quantified formula. */
  Game(Workshop shop, Expr quantified) {
    this.shop = shop;
    projects = true;
    root = new Attempt(Player.of(shop, quantified), null);
  }

  /** Quantifier-free conjunctions over the free variables, whose disjunction is the formula. */
  List<List<Expr>> regions() {
    while (decide() instanceof Verdict.Sat sat) {
      List<Expr> region = root.player.project(root.facts, sat.model());
      regions.add(region);
      root.player.prover.add(shop.exprs.not(shop.exprs.apply(Op.AND, region)), false);
      root.model = null;
    }
    return regions;
  }

  Verdict decide() {
    while (true) {
      Attempt attempt = attempts.isEmpty() ? root : attempts.element();
      if (attempt.model == null && attempt.point == null) {
        Verdict verdict = shop.check(root.player.prover, assumptions);
        if (!(verdict instanceof Verdict.Sat sat)) {
          return verdict;
        }
        propose(root, sat.model());
      } else if (attempt.model == null) {
        move(attempt, requireNonNull(attempt.point));
      } else if (!attempt.doubtful.isEmpty()) {
        Expr quantified = attempt.doubtful.element().quantified;
        Player inner = players.computeIfAbsent(quantified, formula -> Player.of(shop, formula));
        attempts.push(new Attempt(inner, attempt.evaluator));
      } else if (attempt.point == null) {
        return new Verdict.Sat(attempt.model);
      } else {
        List<Expr> region = attempt.player.project(attempt.facts, attempt.model);
        Attempt outer = finish();
        outer.player.learn(outer.doubtful.element(), region);
        outer.model = null;
      }
    }
  }

  private void propose(Attempt attempt, Valuation model) {
    Evaluator evaluator = new Evaluator(model, shop.budget);
    Skeleton.Support support = attempt.player.skeleton.support(evaluator);
    // The proxies that have been wrong most often are the likeliest to be wrong again.
    support.denied().sort(Comparator.comparingInt(proxy -> -proxy.lemmas.size()));
    attempt.doubtful.clear();
    attempt.doubtful.addAll(support.denied());
    attempt.facts = support.facts();
    attempt.evaluator = evaluator;
    attempt.model = model;
  }

  private void move(Attempt attempt, Evaluator point) {
    List<Expr> loss = attempt.player.knownLoss(point);
    Valuation model = loss == null ? attempt.player.move(point) : null;
    if (model != null) {
      propose(attempt, model);
      return;
    }
    if (loss == null) {
      loss = projects || attempts.size() > 1 ? attempt.player.explainLoss(point) : List.of();
    }
    Attempt outer = finish();
    outer.facts.addAll(loss);
    outer.doubtful.remove();
  }

  /** Ends the current attempt, and returns the one that it was for. */
  private Attempt finish() {
    attempts.pop();
    return attempts.isEmpty() ? root : attempts.element();
  }
}
