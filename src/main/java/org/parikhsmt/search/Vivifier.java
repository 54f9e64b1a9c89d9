package org.parikhsmt.search;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.IntList;

/**
 * Shortens learnt clauses by denying their literals one by one until the rest follow (Luo and
 * others 2017). It propagates clauses alone, and leaves the trail as it found it, so no theory
 * hears of it.
 */
final class Vivifier {
  private final Trail trail;
  private final Clauses clauses;
  private final ConflictAnalysis analysis;
  private final Comparator<Integer> order;

  Vivifier(Trail trail, Clauses clauses, ConflictAnalysis analysis, Activity activity) {
    this.trail = trail;
    this.clauses = clauses;
    this.analysis = analysis;
    order =
        (a, b) ->
            Boolean.compare(activity.precedes(b >> 1, a >> 1), activity.precedes(a >> 1, b >> 1));
  }

  /** At level 0, with everything propagated. Returns the literals that turned out to be facts. */
  IntList run(long work, int scope) {
    IntList candidates = clauses.unvivified();
    IntList replaced = new IntList();
    IntList facts = new IntList();
    for (long end = clauses.work + work; !candidates.isEmpty() && clauses.work < end; ) {
      int clause = candidates.pop();
      clauses.markVivified(clause);
      IntList denied = denial(clause);
      if (denied != null && denied.size() < clauses.arena[clause]) {
        replaced.add(clause);
        for (int i = 0; i < denied.size(); i++) {
          denied.set(i, denied.get(i) ^ 1);
        }
        if (denied.size() == 1) {
          facts.addAll(denied);
        } else {
          clauses.markVivified(
              clauses.add(denied, Math.min(denied.size(), clauses.glue(clause)), scope));
        }
      }
    }
    clauses.remove(replaced, false);
    return facts;
  }

  /**
   * Negations of some of the clause's literals that cannot hold together; null if it always holds.
   */
  private @Nullable IntList denial(int clause) {
    Integer[] literals = new Integer[clauses.arena[clause]];
    Arrays.setAll(literals, i -> clauses.arena[clause + Clauses.HEADER + i]);
    Arrays.sort(literals, order);
    int facts = trail.size;
    IntList denied = null;
    for (int i = 0; denied == null && i < literals.length; i++) {
      int literal = literals[i];
      if (trail.values[literal] == 0) {
        trail.decide(literal ^ 1);
        int falsified = clauses.propagate();
        denied = falsified < 0 ? null : analysis.decisionsBehindClause(falsified);
      } else if (trail.values[literal] > 0 && trail.levelOf(literal) == 0) {
        break;
      } else if (trail.values[literal] > 0) {
        denied = analysis.decisionsBehind(literal);
        denied.add(literal ^ 1);
      }
    }
    clauses.backtrack(facts);
    while (trail.size > facts) {
      trail.unassignLast();
    }
    trail.starts.clear();
    return denied;
  }
}
