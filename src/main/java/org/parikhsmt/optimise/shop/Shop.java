package org.parikhsmt.optimise.shop;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;

/**
 * The part of a problem that is a schedule: precedences, and tasks that pairwise cannot overlap and
 * so share a machine. Node 0 is the constant zero, and the other nodes are integer terms.
 */
public final class Shop {
  /** {@code to >= from + length}. */
  record Precedence(int from, int to, long length) {}

  /** Tasks that cannot overlap, each of which holds the others up for at least its length. */
  static final class Machine {
    final int[] tasks;
    final long[] lengths;

    Machine(int[] tasks, long[] lengths) {
      this.tasks = tasks;
      this.lengths = lengths;
    }
  }

  final List<Precedence> precedences = new ArrayList<>();
  final List<Machine> machines = new ArrayList<>();

  /** The cost is this node plus the offset. */
  final int end;

  final BigInteger offset;
  private final Leaves leaves;
  private final Budget budget;

  /** For each task, and each that it cannot overlap: how long it takes before that may start. */
  private final Map<Integer, Map<Integer, Long>> rivals = new LinkedHashMap<>();

  private Shop(Leaves leaves, Affine cost, Budget budget) {
    this.leaves = leaves;
    this.budget = budget;
    end = cost.form().variableAt(0) + 1;
    offset = cost.constant();
  }

  /**
   * Null unless the cost is a leaf plus a number, and there is a machine. The facts have a model.
   */
  public static @Nullable Shop of(List<Fact> facts, Expr cost, Budget budget) {
    Leaves leaves = new Leaves();
    Affine end = leaves.difference(cost, null, budget);
    if (end.form().size() != 1 || !end.form().coefficientAt(0).equals(ONE)) {
      return null;
    }
    Shop shop = new Shop(leaves, end, budget);
    facts.forEach(shop::read);
    shop.findMachines();
    return shop.machines.isEmpty() ? null : shop;
  }

  int nodes() {
    return leaves.count() + 1;
  }

  Expr term(int node) {
    return leaves.get(node - 1);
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
          && Math.min(a.from(), a.to()) > 0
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
    int[] ends = {0, 0};
    for (int i = 0; i < excess.form().size(); i++) {
      int side = excess.form().coefficientAt(i).signum() > 0 ? 0 : 1;
      if (ends[side] > 0 || !excess.form().coefficientAt(i).abs().equals(ONE)) {
        return null;
      }
      ends[side] = excess.form().variableAt(i) + 1;
    }
    return excess.constant().bitLength() > 32
        ? null
        : new Precedence(ends[0], ends[1], excess.constant().longValue());
  }

  /** Greedy cliques. No task is on two machines. */
  private void findMachines() {
    Set<Integer> placed = new HashSet<>();
    for (int first : rivals.keySet()) {
      if (!placed.add(first)) {
        continue;
      }
      List<Integer> tasks = new ArrayList<>(List.of(first));
      for (int task : around(first).keySet()) {
        budget.spend(60L * tasks.size());
        if (around(task).keySet().containsAll(tasks) && placed.add(task)) {
          tasks.add(task);
        }
      }
      if (tasks.size() > 1) {
        machines.add(
            new Machine(
                tasks.stream().mapToInt(task -> task).toArray(),
                tasks.stream().mapToLong(task -> length(task, tasks)).toArray()));
      }
    }
  }

  private long length(int task, List<Integer> machine) {
    return machine.stream()
        .filter(other -> other != task)
        .mapToLong(other -> requireNonNull(around(task).get(other)))
        .min()
        .orElseThrow();
  }

  private Map<Integer, Long> around(int task) {
    return requireNonNull(rivals.get(task));
  }
}
