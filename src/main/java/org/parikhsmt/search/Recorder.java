package org.parikhsmt.search;

import java.util.List;

/** Hears how the search comes by its clauses. It must not be used with scopes or thresholds. */
public interface Recorder {
  /**
   * A clause follows by unit propagation from the unit clauses so far and the antecedents, in their
   * order. Each of those was added, was derived before, or is a theory's conflict or explanation.
   */
  void derived(int[] clause, List<int[]> antecedents);
}
