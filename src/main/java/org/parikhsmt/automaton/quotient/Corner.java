package org.parikhsmt.automaton.quotient;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.Emptiness;
import org.parikhsmt.automaton.Priced;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.LinearForm;

/**
 * The quotient of several rows by a basis: Gomory's corner relaxation.
 *
 * <p>A row that has a basic unit column to itself constrains no residue, so the group is that of
 * the other rows, the core. A column's length is the share of the bounds' room that it uses up.
 */
final class Corner implements Priced.Runner {
  static final Emptiness OUT_OF_RANGE =
      new Emptiness.Undecided("the quotient's shortest path leaves a variable's range");

  private static final long FIRST_PRIME = 2_147_483_647;
  private static final long SECOND_PRIME = 2_147_483_629;

  private final EquationSystem system;

  /** The basic columns, with the unit columns first and the core's after them. */
  private final int[] basic;

  private final int[] coreRows;
  private final int[] others;
  private long order;

  /** If not null, lengths are the reduced costs, and an accepted word is a cheapest one. */
  @Nullable LinearForm costs;

  static Optional<Corner> of(EquationSystem system, int[] basicColumns, Budget budget) {
    int rows = system.rows().size();
    if (basicColumns.length != rows) {
      return Optional.empty();
    }
    boolean[] isBasic = new boolean[system.columns()];
    for (int column : basicColumns) {
      if (isBasic[column]) {
        return Optional.empty();
      }
      isBasic[column] = true;
    }
    Corner corner = new Corner(system, isBasic);

    // A small determinant is its own residue modulo both primes; a run checks it exactly.
    corner.order = corner.determinant(FIRST_PRIME, budget);
    return corner.order > 0 && corner.order == corner.determinant(SECOND_PRIME, budget)
        ? Optional.of(corner)
        : Optional.empty();
  }

  private Corner(EquationSystem system, boolean[] isBasic) {
    this.system = system;
    int[] occurrences = new int[system.columns()];
    for (LinearForm row : system.rows()) {
      for (int term = 0; term < row.size(); term++) {
        occurrences[row.variableAt(term)]++;
      }
    }
    List<Integer> columns = new ArrayList<>();
    List<Integer> core = new ArrayList<>();
    boolean[] isUnit = new boolean[system.columns()];
    for (int j = 0; j < system.rows().size(); j++) {
      LinearForm row = system.rows().get(j);
      int unit = -1;
      for (int term = 0; term < row.size(); term++) {
        int i = row.variableAt(term);
        if (isBasic[i] && occurrences[i] == 1 && row.coefficientAt(term).abs().bitLength() == 1) {
          unit = i;
        }
      }
      if (unit < 0) {
        core.add(j);
      } else {
        columns.add(unit);
        isUnit[unit] = true;
      }
    }
    IntStream.range(0, isBasic.length).filter(i -> isBasic[i] && !isUnit[i]).forEach(columns::add);
    basic = columns.stream().mapToInt(Integer::intValue).toArray();
    coreRows = core.stream().mapToInt(Integer::intValue).toArray();
    others =
        IntStream.range(0, isBasic.length)
            .filter(i -> !isBasic[i] && !ZERO.equals(system.upper(i)))
            .toArray();
  }

  private long determinant(long prime, Budget budget) {
    return new SmithForm(core(prime, false), prime, budget).determinant();
  }

  /** The core's square modulo a number, and if wanted the other columns and b beside it. */
  private long[][] core(long modulus, boolean whole) {
    int size = coreRows.length;
    BigInteger divisor = BigInteger.valueOf(modulus);
    long[][] matrix = new long[size][whole ? size + others.length + 1 : size];
    for (int j = 0; j < size; j++) {
      for (int c = 0; c < matrix[j].length; c++) {
        BigInteger entry =
            c == size + others.length
                ? system.rightSide().get(coreRows[j])
                : system.coefficient(
                    coreRows[j], c < size ? basic[basic.length - size + c] : others[c - size]);
        matrix[j][c] = entry.mod(divisor).longValue();
      }
    }
    return matrix;
  }

  double work() {
    double entries = basic.length * (system.columns() + 1.0);
    return 2 * Group.work((double) order, others.length) + 80 * entries * (coreRows.length + 1);
  }

  double bytes() {
    return Group.bytes((double) order) + 100.0 * basic.length * (system.columns() + 1);
  }

  @Override
  public Emptiness run(int threads, Budget budget, Counters statistics) {
    Bareiss tableau = new Bareiss(system, basic, budget);
    if (!tableau.determinant().equals(BigInteger.valueOf(order))) {
      return new Emptiness.Undecided("the quotient is too large");
    }
    long[][] matrix = core(order, true);
    int[] orders = new SmithForm(matrix, order, budget).orders();
    int[] proper = IntStream.range(0, orders.length).filter(j -> orders[j] > 1).toArray();
    Group group = new Group(Arrays.stream(proper).map(j -> orders[j]).toArray());
    int[] elements = new int[others.length + 1];
    int[] coordinates = new int[proper.length];
    for (int i = 0; i < elements.length; i++) {
      for (int c = 0; c < proper.length; c++) {
        coordinates[c] = (int) (matrix[proper[c]][orders.length + i] % orders[proper[c]]);
      }
      elements[i] = group.element(coordinates);
    }
    int[] generators = Arrays.copyOf(elements, others.length);
    long[] weights = costs == null ? weights(tableau, budget) : reducedCosts(tableau, costs);
    if (weights == null) {
      return new Emptiness.Undecided("the basis is not optimal, or its costs are too large");
    }
    long[] path =
        group.shortestPath(generators, weights, elements[others.length], budget, statistics);
    return path == null ? new Emptiness.Empty() : complete(tableau, path);
  }

  /** A path has fewer steps than the group has elements, so adding one to each changes no order. */
  private long @Nullable [] reducedCosts(Bareiss tableau, LinearForm form) {
    long[] weights = new long[others.length];
    for (int i = 0; i < others.length; i++) {
      BigInteger cost = form.coefficientOf(others[i]).multiply(tableau.determinant());
      for (int k = 0; k < basic.length; k++) {
        cost = cost.subtract(form.coefficientOf(basic[k]).multiply(tableau.entry(k, others[i])));
      }
      if (cost.signum() < 0 || cost.doubleValue() * (double) order * (double) order > 0x1p60) {
        return null;
      }
      weights[i] = cost.longValue() * order + 1;
    }
    return weights;
  }

  private long[] weights(Bareiss tableau, Budget budget) {
    double[] shares = new double[others.length];
    for (int i = 0; i < others.length; i++) {
      BigInteger upper = system.upper(others[i]);
      shares[i] = upper == null ? 0 : 1 / (1 + upper.doubleValue());
    }
    for (int k = 0; k < basic.length; k++) {
      budget.spend(20L * others.length);
      BigInteger upper = system.upper(basic[k]);
      double unit = (double) order;
      double below = tableau.side(k).doubleValue();
      double above = upper == null ? Double.POSITIVE_INFINITY : upper.doubleValue() * unit - below;
      for (int i = 0; i < others.length; i++) {
        double entry = tableau.entry(k, others[i]).doubleValue();
        shares[i] += Math.abs(entry) / (Math.max(0, entry > 0 ? below : above) + unit);
      }
    }
    double largest = Arrays.stream(shares).max().orElse(0);
    long[] weights = new long[others.length];
    Arrays.setAll(weights, i -> 1 + (long) (shares[i] / largest * 0x1p30));
    return weights;
  }

  private Emptiness complete(Bareiss tableau, long[] path) {
    BigInteger[] counts = new BigInteger[system.columns()];
    Arrays.fill(counts, ZERO);
    for (int i = 0; i < others.length; i++) {
      counts[others[i]] = BigInteger.valueOf(path[i]);
    }
    for (int k = 0; k < basic.length; k++) {
      BigInteger rest = tableau.side(k);
      for (int column : others) {
        rest = rest.subtract(tableau.entry(k, column).multiply(counts[column]));
      }
      counts[basic[k]] = rest.divide(tableau.determinant());
    }
    return system.holdsAt(counts) ? new Emptiness.Accepted(List.of(counts)) : OUT_OF_RANGE;
  }
}
