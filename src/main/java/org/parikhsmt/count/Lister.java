package org.parikhsmt.count;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.count.polytope.Points;
import org.parikhsmt.limit.LimitReached;

/**
 * Lists the solutions of disjoint finite products by backtracking, on a stack of its own. Parts are
 * unfolded only as far as the listing has come.
 */
final class Lister extends Lookahead<List<BigInteger>> {
  /** A conjunction whose automaton is larger than this is cut into pieces instead. */
  static final long MAX_STATES = 10_000_000;

  /** The allowance starts here and grows with the work done, so the first solutions come soon. */
  private static final long FIRST_STATES = 200_000;

  private static final long WORK_PER_STATE = 50;
  private static final long SETUP_WORK = 10_000_000;

  /** The parts that still need values, as a list that choices share. */
  private record Todo(Factor part, @Nullable Todo rest) {}

  private sealed interface Choice {}

  private record AmongProducts(Iterator<CartesianProduct> products, @Nullable Todo rest)
      implements Choice {}

  private record AmongPoints(Iterator<BigInteger[]> points, Todo todo) implements Choice {}

  private final Decomposition decomposition;
  private final long maxStates;
  private final BigInteger[] solution;
  private final Deque<Choice> choices = new ArrayDeque<>();

  /** The variables below {@code constants} are the ones that are listed. */
  Lister(
      Iterator<CartesianProduct> products,
      int constants,
      Decomposition decomposition,
      long maxStates) {
    this.decomposition = decomposition;
    this.maxStates = maxStates;
    solution = new BigInteger[constants];
    choices.push(new AmongProducts(products, null));
  }

  @Override
  @Nullable List<BigInteger> find() {
    while (!choices.isEmpty()) {
      decomposition.budget.spend(50L + solution.length);
      Choice choice = choices.element();
      Todo todo;
      if (choice instanceof AmongPoints among && among.points().hasNext()) {
        among.todo().part().write(among.points().next(), solution);
        todo = among.todo().rest();
      } else if (choice instanceof AmongProducts among && among.products().hasNext()) {
        CartesianProduct product = among.products().next();
        product.write(solution);
        todo = among.rest();
        for (int i = product.parts().size() - 1; i >= 0; i--) {
          todo = new Todo(product.parts().get(i), todo);
        }
      } else {
        choices.pop();
        continue;
      }
      if (todo == null) {
        return List.of(solution);
      }
      open(todo);
    }
    return null;
  }

  private void open(Todo todo) {
    Factor part = todo.part();
    decomposition.trim();
    Points.Listing listing = part.isConjunction() ? listing(part) : null;
    if (listing != null) {
      Iterator<BigInteger[]> points = listing.points().get();
      if (points.hasNext()) {
        choices.push(new AmongPoints(points, todo));
        return;
      }
    } else if (decomposition.witness(part, Map.of()) != null) {
      Iterator<CartesianProduct> products =
          part.isConjunction()
              ? new Pieces(part.whole, requireNonNull(part.witness), decomposition)
              : decomposition.branches(part).iterator();
      choices.push(new AmongProducts(products, todo.rest()));
      return;
    }
    // Only a part of an outermost product can be empty, and other choices will not change that.
    while (choices.size() > 1) {
      choices.pop();
    }
  }

  private Points.@Nullable Listing listing(Factor part) {
    long earned = FIRST_STATES + decomposition.budget.spent() / (4 * WORK_PER_STATE);
    long states = Math.min(earned, Math.min(maxStates, decomposition.budget.memory() / 64));
    if (part.listing == null && states > 2 * part.exceeded) {
      part.listing = build(part, states);
      part.exceeded = part.listing == null ? states : part.exceeded;
      decomposition.hold(part.listing == null ? 0 : part.listing.bytes());
    }
    return part.listing;
  }

  private Points.@Nullable Listing build(Factor part, long states) {
    Supplier<Points.@Nullable Listing> task =
        () -> {
          Points points = decomposition.points(part);
          return points == null ? null : points.listing(states).orElse(null);
        };
    try {
      return decomposition
          .budget
          .<Points.Listing>attempt(SETUP_WORK + WORK_PER_STATE * states, task)
          .orElse(null);
    } catch (LimitReached e) {
      if (e.limit() != LimitReached.Limit.MEMORY) {
        throw e;
      }
      return null;
    }
  }
}
