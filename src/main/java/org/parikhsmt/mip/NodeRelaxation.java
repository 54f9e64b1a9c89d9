package org.parikhsmt.mip;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;
import org.parikhsmt.mip.lp.DualSimplex;
import org.parikhsmt.mip.lp.ExactOptimum;
import org.parikhsmt.mip.lp.FloatProgram;
import org.parikhsmt.mip.lp.SafeBound;
import org.parikhsmt.mip.program.NodeBounds;
import org.parikhsmt.mip.program.Program;
import org.parikhsmt.term.Rational;

/**
 * The linear relaxation of a program under the bounds of one node, and what it proves about the
 * node.
 */
final class NodeRelaxation {
  /** A value that is nearer to an integer counts as one, until exact arithmetic says otherwise. */
  private static final double INTEGRALITY = 1e-6;

  final Program program;
  final Incumbent incumbent;
  final Cutoff cutoff;
  final NodeBounds bounds;
  final DualSimplex simplex;
  final int[] integers;

  /** The integer columns that the last solve has left fractional. */
  final IntList fractional = new IntList();

  private final Budget budget;
  private final Counters counters;

  // The last bound that was proved at the root, the ends that it rests on, and the cutoff for which
  // it was used.
  private @Nullable SafeBound rootBound;
  private long[] rootEnds = {};
  private @Nullable Rational rootLimit;

  NodeRelaxation(Program program, Incumbent incumbent, Budget budget, Counters counters) {
    this.program = program;
    this.incumbent = incumbent;
    this.budget = budget;
    this.counters = counters;
    cutoff = new Cutoff(program, incumbent, budget);
    bounds = new NodeBounds(program, budget);
    FloatProgram lp =
        new FloatProgram(
            program.columns(), program.reals(), program.rows(), program.cost().numerator().form());
    budget.spend(200L * lp.byRow.size() + 200L * lp.n);
    simplex = new DualSimplex(lp, budget);
    integers = IntStream.range(0, lp.n).filter(j -> !program.reals().get(j)).toArray();
    // A real column keeps these bounds: the relaxation has no use for those that rows imply.
    IntStream.range(0, lp.n).forEach(j -> lp.setBounds(j, bounds.lower[j], bounds.upper[j]));
  }

  /** Returns to the root, and tightens it by the incumbent. False if no better solution is left. */
  boolean enterRoot() {
    bounds.undo(0);
    boolean possible = true;
    cutoff.update();
    if (cutoff.limit != null && !cutoff.limit.equals(rootLimit)) {
      rootLimit = cutoff.limit;
      bounds.limitCost(rootLimit.ceiling());
      possible = rootBound == null || (!cutoff.excludes(rootBound.value()) && fixRoot(rootBound));
    }
    possible &= bounds.propagate();
    bounds.commit();
    return possible;
  }

  /** Keeps a bound that the current bounds, those of the root, have given. */
  boolean tightenRoot(SafeBound bound) {
    rootBound = bound;
    rootEnds =
        IntStream.range(0, bound.rests.length)
            .mapToLong(j -> bounds.bound(NodeBounds.end(j, bound.rests[j].signum() < 0)))
            .toArray();
    rootLimit = null;
    return enterRoot();
  }

  private boolean fixRoot(SafeBound bound) {
    return enter(reducedCostBounds(bound, j -> rootEnds[j], null), null);
  }

  /** Adds the bounds of a path, down to one that is in force. False at a conflict. */
  boolean enter(@Nullable Narrowing path, @Nullable Narrowing inForce) {
    boolean possible = true;
    for (Narrowing step = path;
        step != null && possible && !isSame(step, inForce);
        step = step.rest()) {
      budget.charge(10);
      possible = bounds.narrow(step.end(), step.value());
    }
    return bounds.propagate() && possible;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing paths by their content would recurse.
  static boolean isSame(@Nullable Narrowing a, @Nullable Narrowing b) {
    return a == b;
  }

  DualSimplex.End solve() {
    for (int j : integers) {
      simplex.lp.setBounds(j, bounds.lower[j], bounds.upper[j]);
    }
    cutoff.update();
    long before = simplex.pivots();
    DualSimplex.End end = simplex.solve(cutoff.clear());
    counters.add("pivots", simplex.pivots() - before);
    fractional.clear();
    double[] values = simplex.values();
    for (int j : integers) {
      if (Math.abs(values[j] - Math.rint(values[j])) > INTEGRALITY
          && values[j] > (double) bounds.lower[j]
          && values[j] < (double) bounds.upper[j]) {
        fractional.add(j);
      }
    }
    budget.charge(10L * integers.length);
    return end;
  }

  boolean isRefuted() {
    return SafeBound.refutes(simplex, bounds.lower, bounds.upper, budget);
  }

  SafeBound safeBound() {
    return SafeBound.ofCost(simplex, bounds.lower, bounds.upper, budget);
  }

  ExactOptimum solveExactly() {
    counters.add("exact-solves", 1);
    return ExactOptimum.of(simplex, budget);
  }

  /** Extends a path by what a bound of the current node implies. */
  @Nullable Narrowing reducedCostBounds(SafeBound safe, @Nullable Narrowing path) {
    return reducedCostBounds(
        safe, j -> bounds.bound(NodeBounds.end(j, safe.rests[j].signum() < 0)), path);
  }

  /** No integer can move further from its cheap end than the room below the cutoff pays for. */
  private @Nullable Narrowing reducedCostBounds(
      SafeBound safe, IntToLongFunction cheapEnd, @Nullable Narrowing given) {
    if (cutoff.limit == null || safe.least == null) {
      return given;
    }
    Int room =
        Int.of(cutoff.limit.times(Rational.of(ONE.shiftLeft(safe.shift))).floor())
            .minus(safe.least);
    double roughRoom = room.toDouble();
    Narrowing path = given;
    for (int j : integers) {
      Int rest = safe.rests[j];
      if (bounds.lower[j] < bounds.upper[j] && rest.signum() != 0) {
        boolean upper = rest.signum() > 0;
        long reach =
            Math.min(
                NodeBounds.REACH,
                Math.abs(bounds.bound(NodeBounds.end(j, upper)) - cheapEnd.applyAsLong(j)));
        if (roughRoom < Math.abs(rest.toDouble()) * (double) reach) {
          long steps = room.floorDiv(rest.abs()).toBig().max(ONE.negate()).longValueExact();
          path =
              new Narrowing(
                  NodeBounds.end(j, upper),
                  cheapEnd.applyAsLong(j) + (upper ? steps : -steps),
                  path);
        }
      }
    }
    budget.charge(15L * integers.length);
    return path;
  }

  /**
   * Rounds the integers of the last solve, and offers the best solution with those values, if there
   * is one.
   */
  void offerRounded(String source) {
    BigInteger[] point = new BigInteger[program.columns()];
    for (int j : integers) {
      long value =
          Math.max(bounds.lower[j], Math.min(bounds.upper[j], Math.round(simplex.values()[j])));
      if (NodeBounds.isMissing(value)) {
        return;
      }
      point[j] = BigInteger.valueOf(value);
    }
    if (program.reals().isEmpty()) {
      budget.spend(40L * simplex.lp.byRow.size());
      if (new LinearSystem(point.length, program.rows()).holdsAt(point)) {
        incumbent.offer(Arrays.stream(point).map(Rational::of).toArray(Rational[]::new), source);
      }
    } else {
      DualSimplex.Start start = simplex.save();
      Arrays.stream(integers)
          .forEach(j -> simplex.lp.setBounds(j, point[j].longValue(), point[j].longValue()));
      ExactOptimum exact = solveExactly();
      if (exact.kind == ExactOptimum.Kind.OPTIMAL && !cutoff.excludes(exact.cost())) {
        incumbent.offer(exact.point(), source);
      }
      simplex.restore(start);
    }
    cutoff.update();
  }

  /** Tells the incumbent of the last solve's point. */
  void publish() {
    incumbent.relaxed(Arrays.copyOf(simplex.values(), program.columns()));
  }

  /** The program within the root's bounds, with the cuts that it has. */
  Program tightened() {
    bounds.undo(0);
    List<Range> box = new ArrayList<>(program.box());
    Arrays.stream(integers).forEach(j -> box.set(j, bounds.range(j)));
    return new Program(box, program.reals(), List.copyOf(simplex.lp.rows), program.cost());
  }
}
