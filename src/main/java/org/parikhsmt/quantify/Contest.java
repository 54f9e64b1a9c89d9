package org.parikhsmt.quantify;

import static org.parikhsmt.tuning.Parameter.DIGITS_DELAY;
import static org.parikhsmt.tuning.Parameter.DIGITS_WEIGHT;
import static org.parikhsmt.tuning.Parameter.FIRST_TURN;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Engine;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Scheduler;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Trait;

/**
 * The race between the methods for formulas in {@link NormalForm} that have no function under a
 * quantifier. Instantiation starts at once. The automata then try the whole problem, and also its
 * subformulas; where they replace some of those, a second game starts on what is left. A method
 * that runs out of memory leaves the race to the others.
 */
final class Contest {
  /** An answer, and the name of the method that gave it. */
  record Win<R>(R answer, String step) {}

  private Contest() {}

  /**
   * Runs the race.
   *
   * @param game makes the task that plays the game, given how to replace subformulas first
   * @param whole the task that uses automata alone; null if there is none
   */
  static <R> Win<R> run(
      Workshop shop,
      Automata automata,
      List<Expr> formulas,
      Function<UnaryOperator<Expr>, Supplier<R>> game,
      @Nullable Supplier<R> whole) {
    Budget budget = shop.budget;
    boolean quantified = formulas.stream().anyMatch(formula -> formula.contains(Trait.QUANTIFIER));
    Supplier<R> alone = quantified && shop.settings.searches().contains("digits") ? whole : null;
    boolean plays = alone == null || shop.settings.engine() != Engine.AUTOMATON;
    double weight = budget.tuning().fraction(DIGITS_WEIGHT);
    Supplier<Share> later =
        () -> new Share(weight, weight * budget.tuned(FIRST_TURN), budget.tuned(DIGITS_DELAY));
    return Scheduler.<Win<R>>run(
        budget,
        reason -> {
          Undecided.orThrow(new Verdict.Unknown(reason));
          throw new IllegalStateException(reason);
        },
        race -> {
          if (plays) {
            enterGame(
                shop,
                race,
                game,
                UnaryOperator.identity(),
                quantified ? "instantiation" : "simplification");
          }
          if (alone != null) {
            race.enter(later.get(), () -> race.settle(new Win<>(alone.get(), "digits")));
          }
          if (plays && quantified) {
            Shortcuts shortcuts = new Shortcuts(shop, automata, formulas);
            race.enter(
                later.get(),
                () -> {
                  Map<Expr, Expr> found = shortcuts.find();
                  if (!found.isEmpty()) {
                    enterGame(
                        shop, race, game, e -> shop.replacing(e, found), "automata+instantiation");
                  }
                });
          }
        });
  }

  private static <R> void enterGame(
      Workshop shop,
      Race<Win<R>> race,
      Function<UnaryOperator<Expr>, Supplier<R>> game,
      UnaryOperator<Expr> replace,
      String step) {
    Share share = new Share(1, shop.budget.tuned(FIRST_TURN), 0);
    race.enterWhole(
        share,
        () -> {
          Supplier<R> play = game.apply(replace);
          enter(race, share, () -> new Win<>(play.get(), step));
        });
  }

  /** Enters a method that leaves the race if it cannot answer. */
  static <R> void enter(Race<R> race, Share share, Supplier<R> method) {
    race.enter(
        share,
        () -> {
          try {
            race.settle(method.get());
          } catch (Undecided e) {
            race.excuse(String.valueOf(e.getMessage()));
          }
        });
  }
}
