package org.parikhsmt.mip.lp;

import org.parikhsmt.math.IntList;

/**
 * Chooses the variable that enters the basis. It passes the breakpoints of boxed variables, which
 * then flip to their other bound, for as long as the dual objective still rises. Breakpoints that
 * are equal within the tolerance form a group, whose largest pivot counts (Harris 1973; Koberstein
 * 2005).
 */
final class RatioTest {
  private static final double LEAST_PIVOT = 1e-9;

  /** The candidates; after a choice, the first {@link #flips} of them are to be flipped. */
  final int[] candidates;

  int flips;
  long work;

  private final Basis basis;
  private final double[] sizes;
  private final double[] slacks;
  private final IntList groupStarts = new IntList();
  private final IntList groupBests = new IntList();

  RatioTest(Basis basis) {
    this.basis = basis;
    candidates = new int[basis.place.length];
    sizes = new double[candidates.length];
    slacks = new double[candidates.length];
  }

  /**
   * Returns -1 if no variable can bring the row to its bound.
   *
   * @param row the pivot row
   * @param support the variables that are in it and not basic
   * @param excess how far its basic variable is above its range; negative if below
   */
  int choose(double[] row, IntList support, double excess) {
    int count = collect(row, support, Math.signum(excess));
    double slope = Math.abs(excess);
    double largest = 0;
    groupStarts.clear();
    groupBests.clear();
    for (int done = 0; slope > Basis.TOLERANCE || done == 0; ) {
      if (done == count) {
        return -1;
      }
      work += 5L * (count - done);
      double limit = Double.POSITIVE_INFINITY;
      for (int c = done; c < count; c++) {
        if (slacks[c] + Basis.TOLERANCE / 2 < limit * sizes[c]) {
          limit = (slacks[c] + Basis.TOLERANCE / 2) / sizes[c];
        }
      }
      int best = done;
      groupStarts.add(done);
      for (int c = done; c < count; c++) {
        if (!(slacks[c] > limit * sizes[c] * (1 + 1e-12))) {
          swap(c, done);
          slope -= sizes[done] * (basis.upper[candidates[done]] - basis.lower[candidates[done]]);
          best = sizes[done] > sizes[best] ? done : best;
          done++;
        }
      }
      groupBests.add(best);
      largest = Math.max(largest, sizes[best]);
    }
    // A shorter step is better than a pivot that is much smaller than it need be.
    int group = groupBests.size() - 1;
    while (sizes[groupBests.get(group)] < Math.min(0.1 * largest, 0.01)) {
      group--;
    }
    flips = groupStarts.get(group);
    return candidates[groupBests.get(group)];
  }

  private int collect(double[] row, IntList support, double sign) {
    int count = 0;
    for (int s = 0; s < support.size(); s++) {
      int k = support.get(s);
      double size = sign * row[k];
      if (size > 0
          ? size > LEAST_PIVOT && basis.value[k] < basis.upper[k]
          : size < -LEAST_PIVOT && basis.value[k] > basis.lower[k]) {
        candidates[count] = k;
        sizes[count] = Math.abs(size);
        slacks[count++] = Math.max(0, size > 0 ? basis.reduced[k] : -basis.reduced[k]);
      }
    }
    work += 6L * support.size();
    return count;
  }

  private void swap(int a, int b) {
    int candidate = candidates[a];
    double size = sizes[a];
    double slack = slacks[a];
    candidates[a] = candidates[b];
    sizes[a] = sizes[b];
    slacks[a] = slacks[b];
    candidates[b] = candidate;
    sizes[b] = size;
    slacks[b] = slack;
  }
}
