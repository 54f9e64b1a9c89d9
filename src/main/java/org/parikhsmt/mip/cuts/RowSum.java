package org.parikhsmt.mip.cuts;

import org.parikhsmt.math.IntList;
import org.parikhsmt.mip.lp.SparseLines;

/**
 * A sparse vector over the variables of a program, built from multiples of its scaled equations.
 */
final class RowSum {
  final double[] entries;

  /** The variables that have been touched, each once. */
  final IntList support = new IntList();

  private final Site site;
  private final boolean[] listed;

  RowSum(Site site) {
    this.site = site;
    entries = new double[site.value.length];
    listed = new boolean[entries.length];
  }

  void clear() {
    while (!support.isEmpty()) {
      entries[support.last()] = 0;
      listed[support.pop()] = false;
    }
  }

  void add(int variable, double amount) {
    double sum = entries[variable] + amount;
    entries[variable] = Math.abs(sum) < 1e-11 * Math.abs(amount) ? 0 : sum;
    if (!listed[variable]) {
      listed[variable] = true;
      support.add(variable);
    }
  }

  /** The entry of the row's logical variable is then its multiplier. */
  void addRow(int row, double multiplier) {
    SparseLines rows = site.lp.byRow;
    add(site.lp.n + row, multiplier);
    for (int p = rows.start[row]; p < rows.start[row + 1]; p++) {
      add(rows.index[p], multiplier * rows.value[p]);
    }
    site.budget.spend(10 + 5L * rows.length(row));
  }

  void copy(RowSum other) {
    clear();
    for (int s = 0; s < other.support.size(); s++) {
      add(other.support.get(s), other.entries[other.support.get(s)]);
    }
    site.budget.spend(6L * support.size());
  }
}
