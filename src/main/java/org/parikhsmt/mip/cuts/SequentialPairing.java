package org.parikhsmt.mip.cuts;

import java.util.ArrayList;
import java.util.List;

/**
 * Combines inequalities {@code sum of c * t >= b} over distances from bounds, in the order of
 * rising b (Guan, Ahmed and Nemhauser 2007). Each coefficient becomes the greatest so far, but that
 * of an integer rises by no more than b does. Along a path of flow rows this gives the inequalities
 * of lot sizing.
 */
final class SequentialPairing {
  private final Site site;
  private final RowSum weights;
  private final DistanceCut cut;
  private final List<Multiples> path = new ArrayList<>();
  private double side;

  SequentialPairing(Site site) {
    this.site = site;
    weights = new RowSum(site);
    cut = new DistanceCut(site);
  }

  void clear() {
    weights.clear();
    path.clear();
    side = 0;
  }

  /**
   * Adds an equation, read as such an inequality, and offers the cut so far. False if the path
   * should end.
   */
  boolean add(RowSum equation) {
    double next = 0;
    site.budget.spend(20L * (equation.support.size() + weights.support.size()));
    for (int s = 0; s < equation.support.size(); s++) {
      int k = equation.support.get(s);
      next -=
          equation.entries[k] == 0
              ? 0
              : equation.entries[k]
                  / site.lp.scale[k]
                  * (site.isHigh(k) ? site.upper[k] : site.lower[k]);
    }
    if (!Double.isFinite(next) || next < side + 1e-9) {
      return Double.isFinite(next) && !path.isEmpty();
    }
    for (int s = 0; s < equation.support.size(); s++) {
      int k = equation.support.get(s);
      double more =
          (site.isHigh(k) ? -1 : 1) * equation.entries[k] / site.lp.scale[k] - weights.entries[k];
      if (more > 0 && site.lower[k] < site.upper[k]) {
        weights.add(k, site.whole.get(k) ? Math.min(more, next - side) : more);
      }
    }
    side = next;
    path.add(new Multiples(equation, 1, site));
    double violation = side;
    for (int s = 0; s < weights.support.size(); s++) {
      violation -= weights.entries[weights.support.get(s)] * site.distance(weights.support.get(s));
    }
    if (violation > 1e-4 * side) {
      offer(violation);
    }
    return true;
  }

  private void offer(double violation) {
    cut.clear();
    for (int s = 0; s < weights.support.size(); s++) {
      int k = weights.support.get(s);
      cut.add(k, site.isHigh(k), weights.entries[k]);
    }
    List<Multiples> steps = List.copyOf(path);
    cut.offer(violation, () -> new ExactCut(site, site::isHigh).paired(steps));
  }
}
