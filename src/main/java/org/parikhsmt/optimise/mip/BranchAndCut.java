package org.parikhsmt.optimise.mip;

import static java.math.BigInteger.ONE;
import static org.parikhsmt.tuning.Parameter.CUT_ROUNDS;
import static org.parikhsmt.tuning.Parameter.PURGE_NODES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.Integers;
import org.parikhsmt.math.Range;

/**
 * Minimises a {@link Program}: cuts at the root, then dives from the open node with the least
 * bound. A node is dropped, and a variable fixed by its reduced cost, only on a {@link SafeBound}.
 */
public final class BranchAndCut {
  /** What the search shares with other methods. */
  public interface Incumbent {
    /** The cost of the best solution known. */
    BigInteger cost();

    /** Takes a solution of the program. */
    void offer(BigInteger[] point);

    /** Notes that no better solution costs less than this. */
    void raise(BigInteger bound);
  }

  /** Bounds beyond those of the root, newest first. */
  private record Narrowing(int variable, boolean upper, long value, @Nullable Narrowing rest) {}

  /**
   * An open node.
   *
   * @param bound proved, on the cost's form
   * @param estimate its parent's cost in floating point
   * @param distance how far its branch has moved the variable
   */
  private record Node(
      @Nullable Narrowing path, long bound, double estimate, double distance, long serial) {}

  private final Program program;
  private final Incumbent incumbent;
  private final Budget budget;
  private final Counters counters;
  private final LinearSystem system;

  /** The cost is its constant plus this unit times the form with these coefficients. */
  private final BigInteger unit;

  private final long[] costs;
  private final long[] rootLower;
  private final long[] rootUpper;
  private final int givenRows;
  private final int precision;
  private final FloatSimplex lp;
  private final Pseudocosts pseudocosts;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::estimate).thenComparingLong(node -> -node.serial()));

  /** How many open nodes have each bound. */
  private final TreeMap<Long, Integer> bounds = new TreeMap<>();

  private @Nullable Node diving;
  private long nodes;
  private int rounds;
  private int stalledRounds;
  private double rootCost = Double.NEGATIVE_INFINITY;

  /** Null if the program's numbers are too large for machine words. */
  public static @Nullable BranchAndCut of(
      Program program, Incumbent incumbent, Budget budget, Counters counters) {
    List<WordRow> pool = new ArrayList<>();
    for (Constraint given : program.rows()) {
      budget.spend(8 * given.form().cost());
      Constraint row = WordRow.tightened(given, program.box()).normalised(budget);
      WordRow words = WordRow.of(row.form(), row.range(), program.box());
      if (words == null) {
        return null;
      }
      pool.add(words);
    }
    BigInteger unit = program.cost().form().gcd(budget).max(ONE);
    WordRow cost = WordRow.of(program.cost().form().dividedBy(unit), Range.ALL, program.box());
    boolean fits =
        program.box().stream()
            .allMatch(
                range ->
                    range.least().abs().max(range.greatest().abs()).doubleValue()
                        < WordRow.LARGEST);
    return cost == null || !fits
        ? null
        : new BranchAndCut(program, pool, cost, unit, incumbent, budget, counters);
  }

  private BranchAndCut(
      Program program,
      List<WordRow> pool,
      WordRow cost,
      BigInteger unit,
      Incumbent incumbent,
      Budget budget,
      Counters counters) {
    this.program = program;
    this.unit = unit;
    this.incumbent = incumbent;
    this.budget = budget;
    this.counters = counters;
    system = program.system();
    rootLower = program.box().stream().mapToLong(range -> range.least().longValue()).toArray();
    rootUpper = program.box().stream().mapToLong(range -> range.greatest().longValue()).toArray();
    costs = new long[rootLower.length];
    for (int i = 0; i < cost.variables.length; i++) {
      costs[cost.variables[i]] = cost.coefficients[i];
    }
    // Unequal costs keep the dual simplex from stalling; the change is far below one unit in all.
    SplittableRandom random = new SplittableRandom(0);
    double[] perturbed = new double[costs.length];
    Arrays.setAll(
        perturbed,
        j ->
            (double) costs[j]
                + 1e-4
                    * random.nextDouble()
                    / costs.length
                    / (double) (1 + Math.max(Math.abs(rootLower[j]), Math.abs(rootUpper[j]))));
    givenRows = pool.size();
    precision =
        40 + program.box().stream().mapToInt(range -> range.size().bitLength()).max().orElse(0);
    lp = new FloatSimplex(perturbed, pool, rootLower.clone(), rootUpper.clone(), budget);
    pseudocosts = new Pseudocosts(costs.length);
    diving = opened(null, cost.lower, Double.NEGATIVE_INFINITY, 0);
  }

  /** Goes on for about that much work; true once no better solution is left. */
  public boolean advance(long work) {
    long stop = budget.spent() + work;
    while (!bounds.isEmpty() && budget.spent() < stop) {
      Node node = diving != null ? diving : open.remove();
      diving = null;
      if (node.bound() <= cutoff()) {
        visit(node);
      }
      bounds.compute(
          node.bound(), (bound, count) -> count == null || count == 1 ? null : count - 1);
      budget.require(400L * open.size());
    }
    incumbent.raise(
        bounds.isEmpty()
            ? incumbent.cost()
            : unit.multiply(BigInteger.valueOf(bounds.firstKey())).add(program.cost().constant()));
    return bounds.isEmpty();
  }

  /** The greatest value of the form that is better than the incumbent. */
  private long cutoff() {
    return Integers.ceilDiv(incumbent.cost().subtract(program.cost().constant()), unit)
            .min(ONE.shiftLeft(60))
            .longValue()
        - 1;
  }

  private Node opened(@Nullable Narrowing path, long bound, double estimate, double distance) {
    bounds.merge(bound, 1, Integer::sum);
    return new Node(path, bound, estimate, distance, nodes++);
  }

  private void visit(Node node) {
    counters.add("branches", 1);
    if (!enter(node)) {
      return;
    }
    FloatSimplex.End end = lp.solve((double) cutoff() + 0.01);
    Narrowing branch = node.path();
    if (branch != null && node.distance() > 0 && end != FloatSimplex.End.INFEASIBLE) {
      pseudocosts.record(
          branch.variable(),
          !branch.upper(),
          (lp.objective.value - node.estimate()) / node.distance());
    }
    if (end == FloatSimplex.End.INFEASIBLE
        && new SafeBound(
                new long[costs.length],
                lp.failed,
                lp.shortfall(lp.failed) > 0 ? -1 : 1,
                lp,
                precision,
                budget)
            .refutes()) {
      return;
    }
    double[] point = lp.point();
    int variable = pseudocosts.choose(point, lp.lower, lp.upper);
    if (variable < 0) {
      offer(point);
    }
    SafeBound safe = new SafeBound(costs, lp.objective, 1, lp, precision, budget);
    Int least = safe.least();
    Int room = Int.of(cutoff()).times(Int.of(1L << safe.shift)).minus(least);
    if (room.signum() < 0) {
      return;
    }
    Int proved = least.ceilDiv(Int.of(1L << safe.shift));
    long bound = proved.compareTo(Int.of(node.bound())) > 0 ? proved.small() : node.bound();
    if (branch == null && end == FloatSimplex.End.OPTIMAL && variable >= 0 && addCuts()) {
      diving = opened(null, bound, node.estimate(), 0);
      return;
    }
    branch(fixByReducedCosts(safe, room, branch), bound, variable, point);
  }

  private boolean enter(Node node) {
    System.arraycopy(rootLower, 0, lp.lower, 0, costs.length);
    System.arraycopy(rootUpper, 0, lp.upper, 0, costs.length);
    long work = 200 + 10L * costs.length;
    for (Narrowing step = node.path(); step != null; step = step.rest()) {
      narrow(step);
      work += 5;
    }
    budget.spend(work);
    if (nodes % budget.tuned(PURGE_NODES) < 2) {
      lp.purge();
    }
    return IntStream.range(0, costs.length).allMatch(j -> lp.lower[j] <= lp.upper[j]);
  }

  private Narrowing narrow(Narrowing step) {
    if (step.upper()) {
      lp.upper[step.variable()] = Math.min(lp.upper[step.variable()], step.value());
    } else {
      lp.lower[step.variable()] = Math.max(lp.lower[step.variable()], step.value());
    }
    return step;
  }

  private void offer(double[] point) {
    BigInteger[] rounded = new BigInteger[point.length];
    Arrays.setAll(
        rounded,
        j ->
            BigInteger.valueOf(Math.max(lp.lower[j], Math.min(lp.upper[j], Math.round(point[j])))));
    budget.spend(200L * system.constraints().size());
    if (system.holdsAt(rounded)) {
      incumbent.offer(rounded);
    }
  }

  /** Whether it has added cuts; it stops when three rounds in a row have gained next to nothing. */
  private boolean addCuts() {
    stalledRounds =
        lp.objective.value - rootCost > 1e-4 * (1 + Math.abs(lp.objective.value))
            ? 0
            : stalledRounds + 1;
    rootCost = lp.objective.value;
    List<WordRow> cuts =
        rounds++ < budget.tuned(CUT_ROUNDS) && stalledRounds < 3
            ? RoundingCuts.separate(lp, givenRows, program.box(), budget)
            : List.of();
    lp.dropSlackRowsFrom(givenRows);
    lp.pool.addAll(cuts);
    counters.add("cuts", cuts.size());
    return !cuts.isEmpty();
  }

  /** No variable can move further from its cheap end than the room below the cutoff pays for. */
  private @Nullable Narrowing fixByReducedCosts(
      SafeBound safe, Int room, @Nullable Narrowing given) {
    Narrowing path = given;
    for (int j = 0; j < costs.length && room.isSmall(); j++) {
      long rest = safe.rests[j];
      if (rest != 0
          && lp.lower[j] < lp.upper[j]
          && room.small() / Math.abs(rest) < lp.upper[j] - lp.lower[j]) {
        path =
            narrow(
                new Narrowing(
                    j,
                    rest > 0,
                    (rest > 0 ? lp.lower[j] : lp.upper[j]) + room.small() / rest,
                    path));
      }
    }
    return path;
  }

  /** Without a fractional variable, rounding has misled the tableau, and any open one will do. */
  private void branch(@Nullable Narrowing path, long bound, int fractional, double[] point) {
    int variable =
        fractional >= 0 && lp.lower[fractional] < lp.upper[fractional]
            ? fractional
            : IntStream.range(0, costs.length)
                .filter(j -> lp.lower[j] < lp.upper[j])
                .findFirst()
                .orElse(-1);
    if (variable < 0) {
      offer(point);
      return;
    }
    long floor =
        variable == fractional
            ? Math.max(
                lp.lower[variable],
                Math.min(lp.upper[variable] - 1, (long) Math.floor(point[variable])))
            : Math.floorDiv(lp.lower[variable] + lp.upper[variable], 2);
    double fraction = variable == fractional ? point[variable] - (double) floor : Double.NaN;
    Node below =
        opened(new Narrowing(variable, true, floor, path), bound, lp.objective.value, fraction);
    Node above =
        opened(
            new Narrowing(variable, false, floor + 1, path),
            bound,
            lp.objective.value,
            1 - fraction);
    diving = fraction > 0.3 ? above : below;
    open.add(fraction > 0.3 ? below : above);
  }
}
