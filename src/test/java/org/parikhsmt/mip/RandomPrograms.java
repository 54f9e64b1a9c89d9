package org.parikhsmt.mip;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TEN;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.Range;
import org.parikhsmt.mip.lp.DualSimplex;
import org.parikhsmt.mip.lp.FloatProgram;
import org.parikhsmt.mip.program.NodeBounds;
import org.parikhsmt.mip.program.Program;
import org.parikhsmt.simplex.RationalPoint;
import org.parikhsmt.simplex.Simplex;
import org.parikhsmt.term.Rational;

/** Small programs, and their optima by trying every integer point with the exact simplex. */
public final class RandomPrograms {
  private RandomPrograms() {}

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }

  private static Constraint row(long[] coefficients, Range sides) {
    return Constraint.of(LinearForm.dense(coefficients), sides, Origin.NONE);
  }

  /** Integer columns are bounded, and real ones may be anything. Most rows hold at one point. */
  public static Program general(Random random, int integers, int reals) {
    int n = integers + reals;
    long[] planted = random.longs(n, 0, 2).toArray();
    List<Range> box = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      Range range =
          random.nextBoolean()
              ? new Range(ZERO, ONE)
              : new Range(big(-random.nextInt(2)), big(1L + random.nextInt(3)));
      box.add(
          j < integers
              ? range
              : List.of(range, range, Range.NATURAL, Range.atMost(TWO), Range.ALL)
                  .get(random.nextInt(5)));
    }
    List<Constraint> rows = new ArrayList<>();
    for (int i = random.nextInt(1, n + 3); i > 0; i--) {
      int size = List.of(1, 1, 9, 9, 100_000).get(random.nextInt(5));
      long[] coefficients =
          random.longs(n, -size, size + 1L).map(c -> random.nextInt(3) == 0 ? 0 : c).toArray();
      BigInteger at = big(IntStream.range(0, n).mapToLong(j -> coefficients[j] * planted[j]).sum());
      BigInteger side =
          at.add(big(random.nextInt(size + 1) - (random.nextInt(12) == 0 ? size : 0L)));
      rows.add(
          row(
              coefficients,
              random.nextInt(5) == 0
                  ? new Range(at, random.nextBoolean() ? at : at.max(side))
                  : Range.atMost(side)));
    }
    BitSet real = new BitSet();
    real.set(integers, n);
    return new Program(
        box,
        real,
        rows,
        new RealSum(new Affine(LinearForm.dense(random.longs(n, -9, 10).toArray()), TEN), TWO));
  }

  /** Lot sizing: for each period a switch, a real lot and a real stock. */
  public static Program lots(Random random, int periods) {
    int n = 3 * periods;
    List<Range> box = new ArrayList<>();
    List<Constraint> rows = new ArrayList<>();
    long[] costs = new long[n];
    BitSet reals = new BitSet();
    for (int t = 0; t < periods; t++) {
      box.addAll(List.of(new Range(ZERO, ONE), Range.NATURAL, Range.NATURAL));
      reals.set(3 * t + 1, 3 * t + 3);
      long[] flow = new long[n];
      flow[3 * t + 1] = 3;
      flow[3 * t + 2] = -3;
      flow[Math.max(0, 3 * t - 1)] = t == 0 ? 0 : 3;
      long[] open = new long[n];
      open[3 * t] = -random.nextInt(12, 40);
      open[3 * t + 1] = 1;
      rows.add(row(flow, Range.point(big(random.nextInt(1, 30)))));
      rows.add(row(open, Range.atMost(ZERO)));
      costs[3 * t] = random.nextInt(10, 40);
      costs[3 * t + 2] = random.nextInt(1, 4);
    }
    return new Program(
        box, reals, rows, new RealSum(new Affine(LinearForm.dense(costs), ZERO), ONE));
  }

  /**
   * A heaviest set of nodes without an edge, whose relaxation has cliques and odd cycles to cut.
   */
  public static Program packing(Random random, int nodes) {
    List<Constraint> rows = new ArrayList<>();
    for (int edge = 0; edge < 2 * nodes; edge++) {
      long[] ends = new long[nodes];
      ends[edge % nodes] = 1;
      ends[(edge + random.nextInt(1, nodes)) % nodes] = 1;
      rows.add(row(ends, Range.atMost(ONE)));
    }
    Affine cost = new Affine(LinearForm.dense(random.longs(nodes, -9, -5).toArray()), ZERO);
    return new Program(
        Collections.nCopies(nodes, new Range(ZERO, ONE)),
        new BitSet(),
        rows,
        new RealSum(cost, ONE));
  }

  public static Program any(Random random) {
    return switch (random.nextInt(6)) {
      case 0 -> lots(random, random.nextInt(2, 6));
      case 1 -> packing(random, random.nextInt(4, 9));
      default -> general(random, random.nextInt(1, 5), random.nextInt(3));
    };
  }

  /** "infeasible", "unbounded", or the least cost. */
  public static String outcome(Program program) {
    List<Optional<Rational>> minima = minima(program, program.cost());
    if (minima.isEmpty() || minima.contains(Optional.<Rational>empty())) {
      return minima.isEmpty() ? "infeasible" : "unbounded";
    }
    return minima.stream()
        .map(Optional::orElseThrow)
        .min(Comparator.naturalOrder())
        .orElseThrow()
        .toString();
  }

  /**
   * The least value of a sum at each integer point that has a solution; empty where it has none.
   */
  public static List<Optional<Rational>> minima(Program program, RealSum sum) {
    List<Optional<Rational>> minima = new ArrayList<>();
    int open =
        IntStream.range(0, program.columns())
            .filter(j -> !program.reals().get(j) && !program.box().get(j).isPoint())
            .findFirst()
            .orElse(-1);
    if (open >= 0) {
      Range range = program.box().get(open);
      for (BigInteger value = range.least(); range.contains(value); value = value.add(ONE)) {
        List<Range> box = new ArrayList<>(program.box());
        box.set(open, Range.point(value));
        if (program.rows().stream()
            .noneMatch(row -> row.form().span(box::get).intersect(row.range()).isEmpty())) {
          minima.addAll(minima(program.within(box), sum));
        }
      }
      return minima;
    }
    Simplex simplex = new Simplex(Budget.unlimited());
    boolean possible = true;
    for (Range range : program.box()) {
      possible &= confine(simplex, simplex.addReal(), range);
    }
    for (Constraint row : program.rows()) {
      possible &=
          row.form().size() == 0
              ? row.admits(ZERO)
              : confine(simplex, simplex.addSlack(row.form()), row.range());
    }
    int objective = simplex.addSlack(sum.numerator().form());
    if (possible && simplex.check()) {
      minima.add(
          simplex.optimise(objective, false)
              ? Optional.of(
                  new RationalPoint(simplex)
                      .standard(objective)
                      .plus(Rational.of(sum.numerator().constant()))
                      .times(Rational.of(ONE, sum.denominator())))
              : Optional.empty());
    }
    return minima;
  }

  private static boolean confine(Simplex simplex, int variable, Range range) {
    return (range.lower() == null
            || simplex.assertBound(variable, false, Int.of(range.lower()), -1))
        && (range.upper() == null
            || simplex.assertBound(variable, true, Int.of(range.upper()), -1));
  }

  public static boolean holds(Program program, Rational[] point) {
    return IntStream.range(0, point.length)
            .allMatch(j -> program.reals().get(j) || point[j].isWhole())
        && program.system().constraints().stream()
            .allMatch(
                row -> {
                  Rational value = new RealSum(new Affine(row.form(), ZERO), ONE).valueAt(point);
                  return row.admits(value.floor()) && row.admits(value.ceiling());
                });
  }

  /** The relaxation within the program's own bounds. */
  public static DualSimplex relaxation(Program program, Budget budget) {
    FloatProgram lp =
        new FloatProgram(
            program.columns(), program.reals(), program.rows(), program.cost().numerator().form());
    NodeBounds bounds = new NodeBounds(program, budget);
    IntStream.range(0, lp.n).forEach(j -> lp.setBounds(j, bounds.lower[j], bounds.upper[j]));
    return new DualSimplex(lp, budget);
  }
}
