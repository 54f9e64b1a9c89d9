package org.parikhsmt.count;

import static org.parikhsmt.tuning.Parameter.ENUMERATED_SOLUTIONS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.count.polytope.Facts;
import org.parikhsmt.count.polytope.Points;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Op;

/**
 * Unfolds a case, on demand, into products of independent parts and unions of disjoint branches,
 * with conjunctions at the bottom. A part that turns up twice is unfolded once, and a branch
 * without a solution is dropped.
 */
final class Decomposition {
  private static final long BYTES_PER_TERM = 250;

  final Vocabulary vocabulary;
  final Budget budget;
  final Consumer<Supplier<String>> progress;
  private final Witnesses witnesses;
  private final Map<Case, Factor> parts = new HashMap<>();
  private long bytes;

  /** The work of enumerations that met too many solutions. */
  private long wasted;

  Decomposition(Vocabulary vocabulary, Budget budget, Consumer<Supplier<String>> progress) {
    this.vocabulary = vocabulary;
    this.budget = budget;
    this.progress = progress;
    witnesses = new Witnesses(vocabulary, budget);
  }

  /** Empty if simplifying shows that there is no solution; otherwise there may still be none. */
  Optional<CartesianProduct> factor(Case whole) {
    return Simplifier.simplify(whole, vocabulary, budget)
        .map(
            simple ->
                new CartesianProduct(
                    simple.fixed(),
                    Factors.of(simple.rest(), vocabulary, budget).stream()
                        .map(this::part)
                        .toList()));
  }

  private Factor part(Case component) {
    Factor part = parts.get(component);
    if (part == null) {
      part = new Factor(component);
      parts.put(component, part);
      hold(component.bytes());
    }
    return part;
  }

  /** Whether every part has a solution; if so, each now has a witness. */
  boolean isSatisfiable(CartesianProduct product, Map<Integer, BigInteger> hint) {
    return product.parts().stream().allMatch(part -> witness(part, hint) != null);
  }

  /** A solution of the part; null if it has none. */
  @Nullable Map<Integer, BigInteger> witness(Factor part, Map<Integer, BigInteger> hint) {
    if (part.witness == null && !part.empty) {
      part.witness = witnesses.find(part.whole, hint).orElse(null);
      part.empty = part.witness == null;
    }
    return part.witness;
  }

  /** The satisfiable branches of a part that is not a conjunction. */
  List<CartesianProduct> branches(Factor part) {
    part.branches = part.branches == null ? enumerated(part.whole) : part.branches;
    if (part.branches == null) {
      progress.accept(() -> "splitting, " + parts.size() + " cases");
      List<CartesianProduct> branches = new ArrayList<>();
      Map<Integer, BigInteger> hint = part.witness == null ? Map.of() : part.witness;
      for (Case side : Split.of(part.whole, vocabulary, budget).sides(part.whole)) {
        factor(side).filter(product -> isSatisfiable(product, hint)).ifPresent(branches::add);
      }
      part.branches = branches;
    }
    return part.branches;
  }

  /**
   * The solutions of a puzzle one by one, from the solver, whose propagation beats any splitting.
   * Null if the case has few disequalities or many solutions.
   */
  private @Nullable List<CartesianProduct> enumerated(Case whole) {
    long disequalities =
        whole.open().stream().filter(f -> f.op() == Op.NOT && f.arg(0).op() == Op.EQ).count();
    if (disequalities < 2L * whole.variables().size()
        || wasted > budget.spent() / 8
        || !whole.variables().stream().allMatch(v -> whole.facts().of(v).isBounded())) {
      return null;
    }
    long before = budget.spent();
    int limit = budget.tuned(ENUMERATED_SOLUTIONS);
    List<Map<Integer, BigInteger>> solutions = witnesses.upTo(limit + 1, whole);
    if (solutions.size() > limit) {
      wasted += budget.spent() - before;
      return null;
    }
    hold(80L * solutions.size() * whole.variables().size());
    return solutions.stream().map(solution -> new CartesianProduct(solution, List.of())).toList();
  }

  /** The points of a conjunction; null if it has none or infinitely many. */
  @Nullable Points points(Factor part) {
    if (part.points == null) {
      List<Integer> variables = part.whole.variables();
      Facts facts = part.whole.facts().numberedBy(variables);
      part.points = Points.of(facts, variables.size(), budget, progress).orElse(null);
    }
    return part.points;
  }

  /** Accounts for memory that a part now holds. */
  void hold(long more) {
    bytes += more;
    budget.require(bytes + BYTES_PER_TERM * vocabulary.exprs.mark());
  }

  /** Lets go of everything that can be found again, once it takes a good share of the memory. */
  void trim() {
    if (bytes > Math.min(budget.memory() / 4, 256L << 20)) {
      for (Factor part : parts.values()) {
        part.branches = null;
        part.points = null;
        part.listing = null;
      }
      parts.clear();
      bytes = 0;
    }
  }
}
