package org.parikhsmt.count;

import static org.parikhsmt.tuning.Parameter.PROJECTION_TURN;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;

/**
 * The distinct values that some constants take in the solutions. Two methods get doubling turns:
 * the other variables are eliminated, which leaves a set of any size; and the solver finds the
 * values one by one, which is quick when they are few.
 */
final class Projection {
  /** The constants decide every other variable of these formulas. */
  record Eliminated(List<Expr> constants, List<Expr> formulas) {}

  private final int shown;
  private final Vocabulary vocabulary = new Vocabulary();
  private final Budget budget;
  private final Case whole;
  private final List<Shadow> shadows = new ArrayList<>();
  private final List<Expr> fixed = new ArrayList<>();
  private final Set<List<BigInteger>> found = new LinkedHashSet<>();
  private boolean complete;
  private long turn;

  Projection(List<Expr> constants, List<Expr> assertions, Budget budget) {
    this.budget = budget;
    shown = constants.size();
    turn = budget.tuned(PROJECTION_TURN);
    whole = Translation.of(constants, assertions, vocabulary, budget);
    Simplifier.Result simple = Simplifier.simplify(whole, vocabulary, budget).orElse(null);
    complete = simple == null;
    if (simple != null) {
      simple
          .fixed()
          .forEach(
              (v, value) ->
                  fixed.add(vocabulary.within(LinearForm.variable(v), Range.point(value))));
      Factors.of(simple.rest(), vocabulary, budget)
          .forEach(part -> shadows.add(new Shadow(part, shown, vocabulary, budget)));
    }
  }

  /** Answers from whichever method ends first. */
  <T> T answer(
      Function<Eliminated, T> fromFormulas, Function<List<List<BigInteger>>, T> fromValues) {
    T answer = null;
    while (answer == null && !complete) {
      answer = round(fromFormulas);
    }
    return answer != null ? answer : fromValues.apply(List.copyOf(found));
  }

  /** Gives the values as the solver finds them, until a listing of all of them can take over. */
  Iterator<List<BigInteger>> list(Function<Eliminated, Iterator<List<BigInteger>>> lister) {
    return new Lookahead<>() {
      private @Nullable Iterator<List<BigInteger>> all;
      private Iterator<List<BigInteger>> fresh = Collections.emptyIterator();

      @Override
      @Nullable List<BigInteger> find() {
        while (!fresh.hasNext() && all == null && !complete) {
          int given = found.size();
          all = round(lister);
          fresh = List.copyOf(found).listIterator(given);
        }
        if (fresh.hasNext()) {
          return fresh.next();
        }
        while (all != null && all.hasNext()) {
          List<BigInteger> values = all.next();
          if (!found.contains(values)) {
            return values;
          }
        }
        return null;
      }
    };
  }

  private <T> @Nullable T round(Function<Eliminated, T> question) {
    T answer = budget.<T>attempt(turn, () -> question.apply(eliminated())).orElse(null);
    if (answer == null) {
      complete = budget.attempt(turn, this::enumerate).isPresent();
      turn = Math.min(2 * turn, Long.MAX_VALUE / 4);
    }
    return answer;
  }

  private Eliminated eliminated() {
    List<Expr> formulas = new ArrayList<>(fixed);
    shadows.forEach(shadow -> formulas.addAll(shadow.formulas()));
    return new Eliminated(IntStream.range(0, shown).mapToObj(vocabulary::leaf).toList(), formulas);
  }

  private boolean enumerate() {
    new Witnesses(vocabulary, budget)
        .forEach(
            whole,
            whole.variables().subList(0, shown),
            values -> {
              found.add(values);
              budget.require(found.size() * (200 + 100L * shown));
              return true;
            });
    return true;
  }
}
