package org.parikhsmt.optimise.mip;

/** Chooses a variable to branch on, by what branching on each has added to the cost so far. */
final class Pseudocosts {
  /** At {@code 2 * variable}, downwards; then upwards. The last two are for all variables. */
  private final double[] sums;

  private final int[] counts;

  Pseudocosts(int variables) {
    sums = new double[2 * variables + 2];
    counts = new int[sums.length];
  }

  void record(int variable, boolean up, double gainPerUnit) {
    for (int index : new int[] {2 * variable + (up ? 1 : 0), sums.length - (up ? 1 : 2)}) {
      sums[index] += Math.max(0, gainPerUnit);
      counts[index]++;
    }
  }

  /** One that has not been tried gets twice the mean, so that it soon is. */
  double estimate(int variable, boolean up) {
    int own = 2 * variable + (up ? 1 : 0);
    int all = sums.length - (up ? 1 : 2);
    return counts[own] > 0
        ? sums[own] / counts[own]
        : counts[all] > 0 ? 2 * sums[all] / counts[all] : 1;
  }

  /** The best fractional variable, a two-valued one if possible; -1 if there is none. */
  int choose(double[] point, long[] lower, long[] upper) {
    int best = -1;
    double bestScore = 0;
    boolean twoValued = false;
    for (int j = 0; j < point.length; j++) {
      double fraction = point[j] - Math.floor(point[j]);
      if (Math.min(fraction, 1 - fraction) > 1e-6 && lower[j] < upper[j]) {
        double score =
            Math.max(1e-6, fraction * estimate(j, false))
                * Math.max(1e-6, (1 - fraction) * estimate(j, true));
        if ((upper[j] - lower[j] == 1) == twoValued ? score > bestScore : !twoValued) {
          twoValued = upper[j] - lower[j] == 1;
          best = j;
          bestScore = score;
        }
      }
    }
    return best;
  }
}
