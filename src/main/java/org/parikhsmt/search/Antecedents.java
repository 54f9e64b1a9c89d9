package org.parikhsmt.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.parikhsmt.math.IntList;

/** Reads off the trail, for a {@link Recorder}, what each new clause rests on. */
final class Antecedents {
  private final Recorder recorder;
  private final Trail trail;
  private final Clauses clauses;
  private final ConflictAnalysis analysis;

  /** How many facts of level 0 have been reported. */
  private int facts;

  Antecedents(Recorder recorder, Trail trail, Clauses clauses, ConflictAnalysis analysis) {
    this.recorder = recorder;
    this.trail = trail;
    this.clauses = clauses;
    this.analysis = analysis;
  }

  /** The clause has lost literals that are false at level 0. */
  void shortened(int[] given, IntList kept) {
    if (kept.size() < given.length) {
      reportFacts();
      recorder.derived(kept.toArray(), List.of(given));
    }
  }

  /** To be called before the trail goes back. */
  void learnt(IntList learnt, int conflict) {
    reportFacts();
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < learnt.size(); i++) {
      seen.add(learnt.get(i) >> 1);
    }
    // By position, the reasons between the learnt clause and the conflict.
    NavigableMap<Integer, int[]> reasons = new TreeMap<>(Map.of(trail.size, literals(conflict)));
    for (Deque<int[]> open = new ArrayDeque<>(reasons.values()); !open.isEmpty(); ) {
      for (int literal : open.pop()) {
        if (trail.levelOf(literal) > 0 && seen.add(literal >> 1)) {
          open.push(literals(analysis.reasonOf(literal >> 1)));
          reasons.put(trail.positionOf(literal), open.element());
        }
      }
    }
    recorder.derived(learnt.toArray(), new ArrayList<>(reasons.values()));
  }

  private void reportFacts() {
    for (; facts < (trail.level() == 0 ? trail.size : trail.starts.get(0)); facts++) {
      int literal = trail.literals[facts];
      if (trail.reasons[literal >> 1] != Trail.DECIDED) {
        recorder.derived(new int[] {literal}, List.of(literals(analysis.reasonOf(literal >> 1))));
      }
    }
  }

  private int[] literals(int clause) {
    return clauses.literals(clause);
  }
}
