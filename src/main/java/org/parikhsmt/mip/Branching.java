package org.parikhsmt.mip;

import static org.parikhsmt.tuning.Parameter.BRANCHING_LOOKAHEAD;
import static org.parikhsmt.tuning.Parameter.RELIABLE_RECORD;
import static org.parikhsmt.tuning.Parameter.TRIAL_SHARE;

import java.util.Arrays;
import java.util.Comparator;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.mip.program.NodeBounds;

/**
 * Chooses the column to branch on, by what branching on it has added to the cost so far. A column
 * with too short a record is tried out first (reliability branching: Achterberg, Koch and Martin
 * 2005). Where costs tell nothing, the conflicts and the propagation that it has caused decide.
 */
final class Branching {
  /**
   * Means of a quantity for each {@linkplain NodeBounds#end end}, and in the last place for all.
   */
  private static final class History {
    final double[] sums;
    final int[] counts;

    History(int ends) {
      sums = new double[ends + 1];
      counts = new int[ends + 1];
    }

    void record(int end, double amount) {
      for (int index : new int[] {end, sums.length - 1}) {
        sums[index] += amount;
        counts[index]++;
      }
    }

    /** Relative to the mean of all, which stands in for an empty record. */
    double relative(int end) {
      return counts[end] == 0 ? 1 : sums[end] / counts[end] / mean();
    }

    double mean() {
      return (1e-9 + sums[sums.length - 1]) / Math.max(1, counts[sums.length - 1]);
    }
  }

  private final NodeRelaxation node;
  private final Budget budget;
  private final History gains;
  private final History conflicts;
  private final History inferences;
  private final double[] scores;
  private long trialWork;

  Branching(NodeRelaxation node, Budget budget) {
    this.node = node;
    this.budget = budget;
    scores = new double[node.program.columns()];
    gains = new History(2 * scores.length);
    conflicts = new History(2 * scores.length);
    inferences = new History(2 * scores.length);
  }

  void recordGain(int end, double gainPerUnit) {
    gains.record(end, Math.max(0, gainPerUnit));
  }

  void recordOutcome(int end, int implied, boolean failed) {
    inferences.record(end, implied);
    conflicts.record(end, failed ? 1 : 0);
  }

  /** The gain that moving an end by some distance is expected to bring, relative to the mean. */
  double expected(int end, double distance) {
    return gains.relative(end) * distance;
  }

  /**
   * The relaxation must be at its optimum, with a fractional column. It has had that much work in
   * all.
   */
  int choose(long work) {
    Integer[] columns = Arrays.stream(node.fractional.toArray()).boxed().toArray(Integer[]::new);
    for (int j : columns) {
      scores[j] = score(j, expected(2 * j + 1, fraction(j)), expected(2 * j, 1 - fraction(j)));
    }
    Arrays.sort(columns, Comparator.comparingDouble(j -> -scores[j]));
    budget.spend(150L * columns.length);
    boolean mayTry = node.simplex.lp.objective.size() > 0;
    int best = columns[0];
    double bestScore = -1;
    for (int c = 0, idle = 0;
        c < columns.length && idle < budget.tuned(BRANCHING_LOOKAHEAD);
        c++, idle++) {
      int j = columns[c];
      boolean unsure =
          Math.min(gains.counts[2 * j], gains.counts[2 * j + 1]) < budget.tuned(RELIABLE_RECORD);
      if (mayTry
          && unsure
          && (double) trialWork < (double) work * budget.tuning().fraction(TRIAL_SHARE)) {
        double down = trial(j, true);
        double up = down == Double.POSITIVE_INFINITY ? down : trial(j, false);
        if (up == Double.POSITIVE_INFINITY) {
          return j;
        }
        scores[j] = score(j, down / gains.mean(), up / gains.mean());
      }
      if (scores[j] > bestScore) {
        best = j;
        bestScore = scores[j];
        idle = 0;
      }
    }
    return best;
  }

  double fraction(int column) {
    return node.simplex.values()[column] - Math.floor(node.simplex.values()[column]);
  }

  /** The gain of a branch; infinite if it seems to hold nothing better. */
  private double trial(int column, boolean upper) {
    long before = budget.spent();
    long bound = (long) Math.floor(node.simplex.values()[column]) + (upper ? 0 : 1);
    double cost = node.simplex.trial(column, upper, bound, node.cutoff.clear());
    trialWork += budget.spent() - before;
    double gain = Math.max(0, cost - node.simplex.objective());
    if (Double.isFinite(gain)) {
      recordGain(
          NodeBounds.end(column, upper), gain / (upper ? fraction(column) : 1 - fraction(column)));
    }
    return cost > node.cutoff.clear() ? Double.POSITIVE_INFINITY : gain;
  }

  private double score(int column, double down, double up) {
    double failing = conflicts.relative(2 * column) + conflicts.relative(2 * column + 1);
    double implying = inferences.relative(2 * column) * inferences.relative(2 * column + 1);
    double balance = Math.min(fraction(column), 1 - fraction(column));
    return Math.max(1e-4, down) * Math.max(1e-4, up) * (1 + 0.1 * failing)
        + 1e-6 * (1 + implying + failing) * balance;
  }
}
