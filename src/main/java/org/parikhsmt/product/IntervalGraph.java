package org.parikhsmt.product;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.INTERVAL_BITS;
import static org.parikhsmt.tuning.Parameter.INTERVAL_GAIN;
import static org.parikhsmt.tuning.Parameter.INTERVAL_STEPS;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Walk;

/**
 * A range for each integer subterm of some terms, and for each formula, with 0 for false and 1 for
 * true. A change spreads to the terms above and below by the {@link IntervalRules}.
 */
final class IntervalGraph {
  static final Range FALSE = Range.point(ZERO);
  static final Range TRUE = Range.point(ONE);
  private static final Range EITHER = new Range(ZERO, ONE);

  /** A subterm. One of another sort keeps all integers as its range. */
  static final class Node {
    final Expr term;
    final Node[] args;
    final List<Node> users = new ArrayList<>(2);
    Range range;

    /** The formulas from which the range follows. */
    Origin origin = Origin.NONE;

    /** Whether one of those has a product. */
    boolean needsProducts;

    private boolean queued;

    private Node(Expr term, Node[] args) {
      this.term = term;
      this.args = args;
      range = term.isNumber() ? Range.point(term.number()) : term.isBool() ? EITHER : Range.ALL;
    }
  }

  private record Change(Node node, Range range, Origin origin, boolean needsProducts) {}

  /** Arguments come before their users. */
  final List<Node> nodes = new ArrayList<>();

  final KnownDivisors divisors;

  /** The node whose rule last emptied a range. */
  @Nullable Node culprit;

  /** The reason of the changes being made; after a contradiction, the reason of that. */
  Origin origin = Origin.NONE;

  private boolean needsProducts;
  private final Map<Expr, Node> byTerm = new HashMap<>();
  private final Deque<Node> queue = new ArrayDeque<>();
  private final List<Change> trail = new ArrayList<>();
  private final IntervalRules rules = new IntervalRules(this);
  private final Budget budget;
  private final int longest;
  private final int gain;
  private boolean failed;

  IntervalGraph(List<Expr> terms, Budget budget) {
    this.budget = budget;
    divisors = new KnownDivisors(budget);
    int bits = 0;
    for (Expr e : Walk.subterms(terms)) {
      budget.spend(200 + 30L * e.arity());
      Node node = new Node(e, e.args().stream().map(this::node).toArray(Node[]::new));
      for (Node arg : node.args) {
        arg.users.add(node);
      }
      nodes.add(node);
      byTerm.put(e, node);
      enqueue(node);
      bits = Math.max(bits, e.isNumber() ? e.number().bitLength() : 0);
    }
    longest = 2 * bits + budget.tuned(INTERVAL_BITS);
    gain = budget.tuned(INTERVAL_GAIN);
  }

  Node node(Expr term) {
    return requireNonNull(byTerm.get(term));
  }

  /** Null unless it is one of the subterms. */
  @Nullable Node find(Expr term) {
    return byTerm.get(term);
  }

  /** Gives the reason of the next changes. */
  void because(Origin reason, boolean products) {
    origin = reason;
    needsProducts = products;
  }

  /** Adds a node's range to the reason of the next changes. */
  void relyOn(Node node) {
    origin = origin.and(node.origin);
    needsProducts |= node.needsProducts;
  }

  /** Keeps only these values of a node. Without any left, {@link #propagate} will fail. */
  void narrow(Node node, Range allowed) {
    Range old = node.range;
    Range next = old.intersect(allowed);
    if (failed || next.equals(old)) {
      return;
    } else if (next.isEmpty()) {
      relyOn(node);
      failed = true;
      return;
    } else if (isTooLong(next.lower()) || isTooLong(next.upper())) {
      return;
    }
    trail.add(new Change(node, old, node.origin, node.needsProducts));
    node.range = next;
    node.origin = node.origin.and(origin);
    node.needsProducts |= needsProducts;
    if (isWorthSpreading(old, next)) {
      enqueue(node);
      node.users.forEach(this::enqueue);
    }
  }

  /** Bounds can square each other for ever. */
  private boolean isTooLong(@Nullable BigInteger end) {
    return end != null && end.bitLength() > longest;
  }

  /** Wide ranges can push each other along by one value at a time. */
  private boolean isWorthSpreading(Range old, Range next) {
    BigInteger before = old.width();
    return before == null
        || requireNonNull(next.width()).compareTo(before.subtract(before.shiftRight(gain))) <= 0;
  }

  private void enqueue(Node node) {
    if (!node.queued && node.args.length > 0) {
      node.queued = true;
      queue.add(node);
    }
  }

  /**
   * Spreads the changes, for a limited number of steps. After false, which says that there is no
   * solution, only {@link #undo} may follow.
   */
  boolean propagate() {
    long steps = (long) budget.tuned(INTERVAL_STEPS) * nodes.size();
    for (Node node = queue.poll(); node != null; node = queue.poll()) {
      node.queued = false;
      if (!failed && steps-- > 0) {
        culprit = node;
        because(node.origin, node.needsProducts);
        rules.revise(node);
        budget.spend(60 + 60L * node.args.length + longest / 8);
      }
    }
    return !failed;
  }

  /** A state to which {@link #undo} can return. */
  int mark() {
    return trail.size();
  }

  /** The nodes that have changed since a mark, some perhaps twice. */
  List<Node> changedSince(int mark) {
    return trail.subList(mark, trail.size()).stream().map(Change::node).toList();
  }

  void undo(int mark) {
    failed = false;
    while (trail.size() > mark) {
      Change change = trail.remove(trail.size() - 1);
      change.node.range = change.range;
      change.node.origin = change.origin;
      change.node.needsProducts = change.needsProducts;
    }
  }
}
