package org.parikhsmt.search;

import static org.parikhsmt.tuning.Parameter.REDUCTION_GROWTH;
import static org.parikhsmt.tuning.Parameter.REDUCTION_INTERVAL;
import static org.parikhsmt.tuning.Parameter.VIVIFY_SHARE;

import org.parikhsmt.math.IntList;
import org.parikhsmt.tuning.Tuning;

/** When the learnt clauses are reduced, and when and for how long they are vivified. */
final class Upkeep {
  private final Clauses clauses;
  private final Vivifier vivifier;
  private final Tuning tuning;
  private long nextReduction;
  private int reductions;
  private boolean vivifyDue;

  /** The work of propagation since clauses were last vivified. */
  private long propagationWork;

  Upkeep(Clauses clauses, Vivifier vivifier, Tuning tuning) {
    this.clauses = clauses;
    this.vivifier = vivifier;
    this.tuning = tuning;
    nextReduction = tuning.get(REDUCTION_INTERVAL);
  }

  void onPropagation(long work) {
    propagationWork += work;
  }

  void onConflict(long conflicts) {
    if (conflicts >= nextReduction) {
      nextReduction =
          conflicts
              + tuning.get(REDUCTION_INTERVAL)
              + (long) tuning.get(REDUCTION_GROWTH) * ++reductions;
      clauses.reduce();
      vivifyDue = true;
    }
    clauses.collectGarbage();
  }

  boolean isVivifyDue() {
    return vivifyDue;
  }

  /** Like {@link Vivifier#run}, for its share of the work. */
  IntList vivify(int scope) {
    IntList facts =
        vivifier.run((long) (tuning.fraction(VIVIFY_SHARE) * (double) propagationWork), scope);
    vivifyDue = false;
    propagationWork = 0;
    return facts;
  }
}
