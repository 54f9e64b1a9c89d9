package org.parikhsmt.integer;

import static org.parikhsmt.tuning.Parameter.ENUMERATION_COLUMNS;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.Emptiness;
import org.parikhsmt.automaton.FastSearch;
import org.parikhsmt.automaton.Trimmed;
import org.parikhsmt.lattice.BlockReduction;
import org.parikhsmt.lattice.Enumeration;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;

/**
 * Looks for a solution of a bounded system among the integer solutions of its rows that lie nearest
 * to the centre of its box, after Aardal, Hurkens and Lenstra, and Wassermann.
 *
 * <p>Rounds alternate block reduction of the {@link CentredLattice} with a pruned enumeration.
 * Rounding and pruning can both lose a solution, so this search never refutes; it gives up at its
 * price. It is no automaton, but is priced and chosen like their searches.
 */
public final class LatticeEnumeration extends FastSearch {

  static final String NAME = "lattice";
  private static final int MOST_RANGE_BITS = 36;
  private static final Emptiness NOT_FOUND =
      new Emptiness.Undecided("the lattice search found no solution");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  protected List<Plan> candidates(Trimmed system) {
    int n = system.columns();
    if (Math.max(n, system.rows()) > system.budget().tuned(ENUMERATION_COLUMNS)
        || !system.isBounded()) {
      return List.of();
    }
    double bits = 0;
    for (int j = 0; j < system.rows(); j++) {
      int most = 0;
      for (int i = 0; i < n; i++) {
        most = Math.max(most, system.coefficient(j, i).bitLength());
      }
      bits += most;
    }
    for (int i = 0; i < n; i++) {
      if (system.range(i).bitLength() > MOST_RANGE_BITS) {
        return List.of();
      }
    }
    double reduction = 1e6 + (n + 20.0) * n * n * (4.0 * n + 5 * bits);
    double thorough = reduction + Math.pow(2, 0.42 * (n - system.rows()) + 6);
    double bytes = 400.0 * (n + 1) * (n + system.rows() + 1) * (1 + bits / 2000);
    return thorough < 8 * reduction
        ? List.of(plan(system, thorough, bytes))
        : List.of(plan(system, 2 * reduction, bytes), plan(system, thorough, bytes));
  }

  private Plan plan(Trimmed system, double work, double bytes) {
    return priced(
        false,
        work,
        bytes,
        (threads, budget, statistics) -> {
          Supplier<@Nullable Emptiness> task = () -> search(system, budget, statistics);
          return budget.<Emptiness>attempt((long) work, task).orElse(NOT_FOUND);
        });
  }

  private static @Nullable Emptiness search(Trimmed system, Budget budget, Counters statistics) {
    CentredLattice kernel = CentredLattice.of(system, budget).orElse(null);
    if (kernel == null) {
      return null;
    }
    int dimension = kernel.dimension();
    BlockReduction reduction = new BlockReduction(kernel.lattice(), dimension, budget);
    SplittableRandom random = new SplittableRandom(dimension);
    double waist = 0.25;
    double growth = 1;
    for (int round = 0; ; round++) {
      long before = budget.spent();
      int block = Math.min(2 + 8 * round, Math.max(20, Math.min(30, dimension / 2 - 6)));
      if ((round > 4 && !reduction.shuffle(random))
          || !reduction.reduce(block)
          || !kernel.lattice().sizeReduce(dimension)) {
        return null;
      }
      // Enumerating for about as long as reducing keeps either from wasting more than half.
      long nodes = (1000 + 2 * (budget.spent() - before)) / Enumeration.WORK_PER_NODE;
      double[] limits = limits(dimension, kernel.squaredRadius(growth), waist);
      Enumeration enumeration = new Enumeration(kernel.lattice(), 0, dimension, limits, budget);
      boolean found = enumeration.near(dimension, nodes, kernel::tryPoint);
      statistics.add("states", enumeration.nodes());
      if (found || dimension == 0) {
        return kernel.solution();
      }
      // The nodes grow about as the waist to the power of a quarter of the dimension.
      double spare = Math.min(30, 0.6 * (double) nodes / (double) (enumeration.nodes() + 1));
      double change = Math.pow(spare, 3.0 / (dimension + 10));
      if (spare > 1 && waist == 1 && kernel.isWholeBox(growth)) {
        return null;
      }
      growth = Math.max(1, waist > 0.5 ? growth * change : growth);
      waist = Math.min(1, waist * change);
    }
  }

  /**
   * The squared length allowed once 1, 2, ... coordinates are fixed. A solution's length spreads
   * about evenly over them, and the tree is widest half-way, so that is where pruning pays.
   */
  private static double[] limits(int dimension, double squaredRadius, double waist) {
    double[] limits = new double[dimension];
    for (int k = 0; k < dimension; k++) {
      double fixed = (dimension - k) / (double) dimension;
      double share =
          fixed <= 0.5
              ? waist * (waist * 0.4 + (1 - waist * 0.4) * 2 * fixed)
              : waist + (1 - waist) * (fixed - 0.5) / 0.42;
      limits[k] = squaredRadius * (waist == 1 ? 1 : Math.min(1, share));
    }
    return limits;
  }
}
