package org.parikhsmt.mip;

import static org.parikhsmt.tuning.Parameter.DIVE_SHARE;
import static org.parikhsmt.tuning.Parameter.PLUNGE_GAP;
import static org.parikhsmt.tuning.Parameter.PROBE_WORK;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.mip.lp.DualSimplex;
import org.parikhsmt.mip.lp.ExactOptimum;
import org.parikhsmt.mip.lp.SafeBound;
import org.parikhsmt.mip.program.NodeBounds;
import org.parikhsmt.mip.program.Program;
import org.parikhsmt.term.Rational;

/**
 * Minimises a {@link Program}: cuts at the root, then plunges from the open node with the least
 * bound. A node is dropped, and a column fixed by its reduced cost, only on a {@link SafeBound} or
 * an {@link ExactOptimum}. A step that is interrupted is taken again.
 */
final class BranchAndCut {
  /**
   * An open node.
   *
   * @param bound proved, on the cost's form
   * @param estimate its parent's cost in floating point
   * @param distance how far its branch has moved the column
   * @param start its parent's basis
   */
  private record Node(
      @Nullable Narrowing path,
      double bound,
      double estimate,
      double distance,
      DualSimplex.@Nullable Start start,
      long serial) {}

  final NodeRelaxation relaxation;

  /** Whether the relaxation is known to be unbounded. */
  boolean hasRay;

  private final Budget budget;
  private final Counters counters;
  private final Branching branching;
  private final Dive dive;
  private final RootCuts root;
  private boolean cutting = true;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          (a, b) ->
              a.estimate != b.estimate
                  ? Double.compare(a.estimate, b.estimate)
                  : Long.compare(b.serial, a.serial));
  private @Nullable Node current;

  /** Whether the bounds and the basis are those of the current node's parent. */
  private boolean atParent;

  /** The least bound of the nodes that could be neither dropped nor split. */
  private double abandoned = Double.POSITIVE_INFINITY;

  private long nodes;
  private long work;
  private long diveWork;

  BranchAndCut(
      Program program, Incumbent incumbent, int cutRounds, Budget budget, Counters counters) {
    this.budget = budget;
    this.counters = counters;
    relaxation = new NodeRelaxation(program, incumbent, budget, counters);
    branching = new Branching(relaxation, budget);
    dive = new Dive(relaxation, branching, budget);
    root = new RootCuts(relaxation, cutRounds, budget, counters);
  }

  boolean isOver() {
    return hasRay || (!cutting && current == null && open.isEmpty());
  }

  /** Whether it has shown that no better solution is left. */
  boolean isExhausted() {
    return isOver() && !hasRay && abandoned == Double.POSITIVE_INFINITY;
  }

  long nodes() {
    return nodes;
  }

  /**
   * The share of the integer columns that the root has fixed; 0 while the search is in a plunge.
   */
  double fixedShare() {
    if (cutting || atParent) {
      return 0;
    }
    NodeBounds bounds = relaxation.bounds;
    bounds.undo(0);
    long fixed =
        Arrays.stream(relaxation.integers).filter(j -> bounds.lower[j] == bounds.upper[j]).count();
    return (double) fixed / Math.max(1, relaxation.integers.length);
  }

  /** Tells the incumbent of the least bound. */
  void report() {
    double least =
        Math.min(abandoned, cutting ? root.bound : current == null ? abandoned : current.bound());
    for (Node node : open) {
      least = Math.min(least, node.bound());
    }
    budget.charge(5L * open.size());
    relaxation.cutoff.raise(hasRay ? Double.NEGATIVE_INFINITY : least);
  }

  void step() {
    long before = budget.spent();
    if (cutting) {
      cut();
    } else {
      Node node = current != null ? current : open.remove();
      current = node;
      boolean plunging = atParent;
      atParent = false;
      current = relaxation.cutoff.excludes(node.bound()) ? null : visit(node, plunging);
      budget.require(open.size() * (150L + relaxation.simplex.values().length / 4));
    }
    work += budget.spent() - before;
  }

  private void cut() {
    if (root.rounds() == 1
        && diveWork == 0
        && relaxation.enterRoot()
        && relaxation.solve() == DualSimplex.End.OPTIMAL) {
      dive(relaxation.simplex.save());
    }
    cutting = root.advance();
    if (!cutting && root.bound < Double.POSITIVE_INFINITY) {
      current = new Node(null, root.bound, Double.NEGATIVE_INFINITY, 0, null, nodes++);
    }
  }

  /**
   * Gives the child to go on with, if any. It opens nodes only when nothing can interrupt it any
   * more.
   */
  private @Nullable Node visit(Node node, boolean plunging) {
    counters.add("branches", 1);
    Narrowing path = node.path();
    if (!plunging && !relaxation.enterRoot()) {
      open.clear();
      return null;
    }
    int mark = relaxation.bounds.mark();
    boolean possible = relaxation.enter(path, plunging && path != null ? path.rest() : null);
    int implied = relaxation.bounds.mark() - mark;
    if (possible && !plunging && node.start() != null) {
      relaxation.simplex.restore(node.start());
    }
    DualSimplex.End end = possible ? relaxation.solve() : DualSimplex.End.INFEASIBLE;
    boolean solved = end == DualSimplex.End.OPTIMAL;
    double cost = relaxation.simplex.objective();
    if (path != null && plunging) {
      branching.recordOutcome(path.end(), implied, !solved);
    }
    if (path != null && node.distance() > 0 && (solved || end == DualSimplex.End.CUT_OFF)) {
      branching.recordGain(path.end(), (cost - node.estimate()) / node.distance());
    }
    if (end == DualSimplex.End.INFEASIBLE) {
      return !possible || relaxation.isRefuted() ? null : settleExactly(node, node.bound());
    }
    SafeBound safe = relaxation.safeBound();
    double bound = Math.max(node.bound(), safe.value());
    boolean whole = solved && relaxation.fractional.isEmpty();
    if (whole && relaxation.integers.length > 0 && !relaxation.cutoff.ties(cost)) {
      relaxation.offerRounded(ProgramMethods.COMPLETE);
    }
    if (relaxation.cutoff.excludes(bound)) {
      return null;
    }
    return whole || !solved || relaxation.cutoff.ties(cost)
        ? settleExactly(node, bound)
        : expand(path, bound, safe);
  }

  private @Nullable Node expand(@Nullable Narrowing given, double bound, SafeBound safe) {
    double cost = relaxation.simplex.objective();
    Narrowing path = relaxation.reducedCostBounds(safe, given);
    int column = branching.choose(work + budget.tuned(PROBE_WORK) * 10L);
    double value = relaxation.simplex.values()[column];
    DualSimplex.Start start = relaxation.simplex.save();
    double share = budget.tuning().fraction(DIVE_SHARE) * (relaxation.cutoff.limit == null ? 4 : 1);
    boolean diving = given == null || (double) diveWork < share * (double) work;
    if (diving) {
      relaxation.publish();
      dive(start);
    }
    if (!relaxation.enter(path, given)) {
      return null;
    }
    Node child =
        split(
            new Node(path, bound, cost, 0, start, 0),
            column,
            (long) Math.floor(value),
            value - Math.floor(value));
    Node best = open.peek();
    double room = relaxation.cutoff.approximate - (best == null ? cost : best.estimate());
    if (child != null
        && best != null
        && cost - best.estimate() > budget.tuning().fraction(PLUNGE_GAP) * room) {
      open.add(child);
      return null;
    }
    atParent = child != null;
    return child;
  }

  private void dive(DualSimplex.Start start) {
    long before = budget.spent();
    int mark = relaxation.bounds.mark();
    dive.run(2 * work + 10L * budget.tuned(PROBE_WORK));
    relaxation.bounds.undo(mark);
    relaxation.simplex.restore(start);
    diveWork += budget.spent() - before + 1;
  }

  /** For a node about which floating point has been too vague. */
  private @Nullable Node settleExactly(Node node, double bound) {
    Arrays.stream(relaxation.integers)
        .forEach(
            j ->
                relaxation.simplex.lp.setBounds(
                    j, relaxation.bounds.lower[j], relaxation.bounds.upper[j]));
    ExactOptimum exact = relaxation.solveExactly();
    Node parent =
        new Node(
            node.path(), bound, Math.max(bound, node.estimate()), 0, relaxation.simplex.save(), 0);
    hasRay = exact.kind == ExactOptimum.Kind.RAY;
    if (exact.kind == ExactOptimum.Kind.NOTHING) {
      return splitAnywhere(parent);
    } else if (exact.kind != ExactOptimum.Kind.OPTIMAL
        || relaxation.cutoff.excludes(exact.cost())) {
      return null;
    }
    Rational[] point = exact.point();
    int column =
        Arrays.stream(relaxation.integers)
            .filter(j -> !point[j].isWhole())
            .boxed()
            .max(
                Comparator.comparingDouble(
                    j -> Math.abs(point[j].toDouble() - Math.rint(point[j].toDouble()))))
            .orElse(-1);
    if (column < 0) {
      relaxation.incumbent.offer(point, ProgramMethods.COMPLETE);
      return null;
    }
    BigInteger floor = point[column].floor();
    return split(
        parent,
        column,
        floor.bitLength() < 62 ? floor.longValue() : Long.MAX_VALUE / 2,
        Double.NaN);
  }

  private @Nullable Node splitAnywhere(Node parent) {
    NodeBounds bounds = relaxation.bounds;
    for (int j : relaxation.integers) {
      if (bounds.lower[j] < bounds.upper[j] && bounds.range(j).isBounded()) {
        return split(parent, j, Math.floorDiv(bounds.lower[j] + bounds.upper[j], 2), Double.NaN);
      }
    }
    abandoned = Math.min(abandoned, parent.bound());
    return null;
  }

  /** Opens one child, and returns the other. */
  private @Nullable Node split(Node parent, int column, long floor, double fraction) {
    if (!relaxation.bounds.canHold(2 * column, Math.abs(floor) + 1)) {
      abandoned = Math.min(abandoned, parent.bound());
      return null;
    }
    Node below =
        child(parent, new Narrowing(NodeBounds.end(column, true), floor, parent.path()), fraction);
    Node above =
        child(
            parent,
            new Narrowing(NodeBounds.end(column, false), floor + 1, parent.path()),
            1 - fraction);
    open.add(fraction > 0.3 ? below : above);
    return fraction > 0.3 ? above : below;
  }

  private Node child(Node parent, Narrowing path, double distance) {
    return new Node(path, parent.bound(), parent.estimate(), distance, parent.start(), nodes++);
  }
}
