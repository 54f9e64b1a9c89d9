package org.parikhsmt.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.parikhsmt.math.IntList;
import org.parikhsmt.tuning.Tuning;

class VivifierTest {
  private final Trail trail = new Trail();
  private final Clauses clauses = new Clauses(trail, Tuning.DEFAULT);
  private final Activity activity = new Activity(Tuning.DEFAULT);

  /** Vivifies a learnt clause over five variables, earlier ones first, and returns the facts. */
  private IntList vivify(IntList learnt, IntList... given) {
    for (int variable = 0; variable < 5; variable++) {
      clauses.addVariable(trail.addVariable());
      activity.addVariable(variable, 5 - variable);
    }
    for (IntList clause : given) {
      clauses.add(clause, 0, 0);
    }
    clauses.add(learnt, 2, 0);
    ConflictAnalysis analysis =
        new ConflictAnalysis(
            trail, clauses, new Thresholds(trail), activity, List.of(), Tuning.DEFAULT);
    IntList facts = new Vivifier(trail, clauses, analysis, activity).run(1_000_000, 0);
    assertEquals(0, trail.size);
    return facts;
  }

  @Test
  void dropsTheLiteralsThatAreNotNeeded() {
    assertTrue(vivify(IntList.of(0, 2, 4, 6), IntList.of(0, 4, 8), IntList.of(0, 4, 9)).isEmpty());
    trail.decide(1);
    clauses.propagate();
    assertTrue(trail.value(4) > 0);
  }

  @Test
  void findsAFact() {
    assertArrayEquals(
        new int[] {0}, vivify(IntList.of(0, 2, 4), IntList.of(0, 8), IntList.of(0, 9)).toArray());
  }
}
