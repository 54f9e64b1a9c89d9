package org.parikhsmt.optimise;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.rewrite.Fact;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/**
 * For schedules: a lower bound on a variable that follows all tasks. Tasks that pairwise cannot
 * overlap share a machine, and those that start late enough and leave enough to do after them must
 * all fit in between. Clause learning would need exponentially many steps to see that.
 */
final class MachineBound {
  /** {@code to >= from + length}, over leaves; -1 is the constant zero. */
  private record Precedence(int from, int to, long length) {}

  private static final long NONE = Long.MIN_VALUE / 4;

  private final Leaves leaves = new Leaves();
  private final Budget budget;
  private final List<Precedence> precedences = new ArrayList<>();

  /** For each task, and each that it cannot overlap: how long it takes before that may start. */
  private final Map<Integer, Map<Integer, Long>> rivals = new LinkedHashMap<>();

  private MachineBound(Budget budget) {
    this.budget = budget;
  }

  /** Null unless the cost is a leaf plus a number, and the facts have that shape. */
  static @Nullable BigInteger of(List<Fact> facts, Expr cost, Budget budget) {
    MachineBound bound = new MachineBound(budget);
    Affine end = bound.leaves.difference(cost, null, budget);
    if (end.form().size() != 1 || !end.form().coefficientAt(0).equals(ONE)) {
      return null;
    }
    facts.forEach(bound::read);
    long best = bound.rivals.isEmpty() ? NONE : bound.best(end.form().variableAt(0));
    return best <= NONE / 2 ? null : end.constant().add(BigInteger.valueOf(best));
  }

  private void read(Fact fact) {
    Precedence plain = precedence(fact);
    if (plain != null) {
      precedences.add(plain);
    } else if (fact.truth() && fact.formula().op() == Op.OR && fact.formula().arity() == 2) {
      Precedence a = precedence(Fact.of(fact.formula().arg(0)));
      Precedence b = precedence(Fact.of(fact.formula().arg(1)));
      if (a != null
          && b != null
          && a.from() == b.to()
          && a.to() == b.from()
          && Math.min(a.from(), a.to()) >= 0
          && Math.min(a.length(), b.length()) > 0) {
        for (Precedence order : List.of(a, b)) {
          rivals
              .computeIfAbsent(order.from(), task -> new LinkedHashMap<>())
              .put(order.to(), order.length());
        }
      }
    }
  }

  private @Nullable Precedence precedence(Fact fact) {
    if (!fact.isInequality()) {
      return null;
    }
    Affine excess =
        fact.excess(leaves.difference(fact.formula().arg(0), fact.formula().arg(1), budget));
    int[] ends = {-1, -1};
    for (int i = 0; i < excess.form().size(); i++) {
      int side = excess.form().coefficientAt(i).signum() > 0 ? 0 : 1;
      if (ends[side] >= 0 || !excess.form().coefficientAt(i).abs().equals(ONE)) {
        return null;
      }
      ends[side] = excess.form().variableAt(i);
    }
    return excess.constant().bitLength() > 32
        ? null
        : new Precedence(ends[0], ends[1], excess.constant().longValue());
  }

  private long best(int end) {
    long[] heads = longestPaths(-1, true);
    long[] tails = longestPaths(end, false);
    long best = NONE;
    Set<Integer> placed = new HashSet<>();
    for (int first : rivals.keySet()) {
      if (placed.contains(first)) {
        continue;
      }
      List<Integer> machine = new ArrayList<>(List.of(first));
      for (int task : around(first).keySet()) {
        budget.spend(30L * machine.size());
        if (around(task).keySet().containsAll(machine)) {
          machine.add(task);
        }
      }
      placed.addAll(machine);
      best = Math.max(best, bound(machine, heads, tails));
    }
    return best;
  }

  private Map<Integer, Long> around(int task) {
    return requireNonNull(rivals.get(task));
  }

  /** The best over the sets of tasks with a least head and a least tail. */
  private long bound(List<Integer> machine, long[] heads, long[] tails) {
    budget.spend(60L * machine.size() * machine.size());
    Map<Integer, Long> lengths = new HashMap<>();
    for (int task : machine) {
      lengths.put(
          task,
          machine.stream()
              .filter(other -> other != task)
              .mapToLong(other -> requireNonNull(around(task).get(other)))
              .min()
              .orElseThrow());
    }
    IntToLongFunction rest = task -> tails[task + 1] - requireNonNull(lengths.get(task));
    machine.sort(Comparator.comparingLong(task -> -rest.applyAsLong(task)));
    long best = NONE;
    for (int earliest : machine) {
      long time = heads[earliest + 1];
      for (int task : machine) {
        if (heads[task + 1] >= heads[earliest + 1]) {
          time += requireNonNull(lengths.get(task));
          best = Math.max(best, time + rest.applyAsLong(task));
        }
      }
    }
    return best;
  }

  /** Lower bounds on the distances from a node, or to it, each at the index after its leaf. */
  private long[] longestPaths(int node, boolean forward) {
    long[] lengths = new long[leaves.count() + 1];
    Arrays.fill(lengths, NONE);
    lengths[node + 1] = 0;
    // The facts have a model, so no cycle is positive.
    for (boolean changed = true; changed; ) {
      changed = false;
      budget.spend(10L * precedences.size());
      for (Precedence step : precedences) {
        int from = (forward ? step.from() : step.to()) + 1;
        int to = (forward ? step.to() : step.from()) + 1;
        if (lengths[from] != NONE && lengths[from] + step.length() > lengths[to]) {
          lengths[to] = lengths[from] + step.length();
          changed = true;
        }
      }
    }
    return lengths;
  }
}
