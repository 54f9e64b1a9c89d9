package org.parikhsmt.theory.domain;

import static org.parikhsmt.tuning.Parameter.PAIRWISE_HOLDERS;
import static org.parikhsmt.tuning.Parameter.SPARE_VALUES;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.IntList;
import org.parikhsmt.search.Cdcl;

/** The part of a {@code distinct} that is about single values, which clauses propagate best. */
final class ValueClauses {
  private ValueClauses() {}

  /** While the guard holds, no value has two holders, and few enough values have none. */
  static void add(Domain[] domains, long[] starts, int guard, Cdcl cdcl, Budget budget) {
    Map<Long, IntList> holders = new TreeMap<>();
    for (int term = 0; term < domains.length; term++) {
      budget.spend(100L * domains[term].size);
      for (int value = 0; value < domains[term].size; value++) {
        if (cdcl.trail().value(domains[term].is(value)) >= 0) {
          holders
              .computeIfAbsent(starts[term] + value, v -> new IntList())
              .add(domains[term].is(value));
        }
      }
    }
    for (IntList literals : holders.values()) {
      if (literals.size() > budget.tuned(PAIRWISE_HOLDERS)) {
        atMost(1, literals, guard, cdcl);
        continue;
      }
      for (int i = 0; i < literals.size(); i++) {
        for (int k = 0; k < i; k++) {
          cdcl.addClause(IntList.of(guard ^ 1, literals.get(i) ^ 1, literals.get(k) ^ 1));
        }
      }
    }
    int spare = holders.size() - domains.length;
    if (spare < 0) {
      cdcl.addClause(IntList.of(guard ^ 1));
    } else if (spare <= budget.tuned(SPARE_VALUES) && domains.length > 2) {
      IntList unused = new IntList();
      for (IntList literals : holders.values()) {
        unused.add(spare == 0 ? guard ^ 1 : cdcl.newLiteral());
        literals.add(unused.last());
        cdcl.addClause(literals);
      }
      if (spare > 0) {
        atMost(spare, unused, guard, cdcl);
      }
    }
  }

  private static void atMost(int limit, IntList literals, int guard, Cdcl cdcl) {
    int[] negated = new int[literals.size() + 1];
    long[] weights = new long[negated.length];
    Arrays.setAll(negated, i -> (i < literals.size() ? literals.get(i) : guard) ^ 1);
    Arrays.setAll(weights, i -> i < literals.size() ? 1 : literals.size() - limit);
    cdcl.addThreshold(negated, weights, literals.size() - limit);
  }
}
