package org.parikhsmt.mip.cuts;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Constraint;

/**
 * A cut that says that a weighted sum of distances from bounds is large, written over the scaled
 * columns.
 */
final class DistanceCut {
  private final Site site;
  private final RowSum sum;

  DistanceCut(Site site) {
    this.site = site;
    sum = new RowSum(site);
  }

  void clear() {
    sum.clear();
  }

  /** Adds a variable's true distance from its upper or its lower bound. */
  void add(int variable, boolean fromUpper, double weight) {
    double scaled = (fromUpper ? weight : -weight) * site.lp.scale[variable];
    if (weight != 0 && variable >= site.lp.n) {
      sum.addRow(variable - site.lp.n, -scaled);
    } else if (weight != 0) {
      sum.add(variable, scaled);
    }
  }

  double length() {
    double squares = Double.MIN_NORMAL;
    for (int s = 0; s < sum.support.size(); s++) {
      int k = sum.support.get(s);
      squares += k < site.lp.n ? sum.entries[k] * sum.entries[k] : 0;
    }
    return Math.sqrt(squares);
  }

  void offer(double violation, Supplier<@Nullable Constraint> exact) {
    double least = 1e-10 * violation;
    int[] columns =
        Arrays.stream(sum.support.toArray())
            .filter(k -> k < site.lp.n && Math.abs(sum.entries[k]) > least)
            .toArray();
    site.budget.spend(300 + 20L * sum.support.size());
    site.found.add(
        new Candidate(
            columns,
            Arrays.stream(columns).mapToDouble(j -> sum.entries[j]).toArray(),
            violation,
            exact));
  }
}
