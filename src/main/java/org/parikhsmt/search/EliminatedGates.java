package org.parikhsmt.search;

import static org.parikhsmt.tuning.Parameter.ELIMINATION_GROWTH;
import static org.parikhsmt.tuning.Parameter.ELIMINATION_START;
import static org.parikhsmt.tuning.Parameter.ELIMINATION_WORK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.IntList;
import org.parikhsmt.tuning.Tuning;

/**
 * Eliminates the variables that only clauses read, such as those of gates, by {@link Resolution}.
 * It keeps their clauses, to give them values in a model, and to bring them back if the problem
 * comes to mention them again. All of this happens outside any scope, at level 0.
 */
final class EliminatedGates {
  private final Trail trail;
  private final Clauses clauses;
  private final Activity activity;
  private final Tuning tuning;

  /** The variables that may go. */
  final BitSet candidates = new BitSet();

  private final BitSet gone = new BitSet();
  private final List<int[]> removed = new ArrayList<>();

  /** By literal, the values in the last model, eliminated variables included. */
  private byte[] model = new byte[0];

  private long due;

  EliminatedGates(Trail trail, Clauses clauses, Activity activity, Tuning tuning) {
    this.trail = trail;
    this.clauses = clauses;
    this.activity = activity;
    this.tuning = tuning;
    due = tuning.get(ELIMINATION_START);
  }

  boolean isDue(long conflicts) {
    return conflicts >= due && !candidates.isEmpty();
  }

  boolean isGone(int literal) {
    return trail.eliminated > 0 && gone.get(literal >> 1);
  }

  /** Runs a round, with everything propagated. Returns the clauses that the caller must add. */
  List<int[]> eliminate(long conflicts) {
    due = tuning.get(ELIMINATION_GROWTH) * (conflicts + 1);
    Resolution round = new Resolution(trail.variables, tuning);
    IntList given = clauses.all(true);
    IntList sources = new IntList();
    IntList doomed = new IntList();
    for (int i = 0; i < given.size(); i++) {
      int[] open = unassigned(given.get(i));
      (open == null ? doomed : sources).add(given.get(i));
      if (open != null) {
        round.add(open);
      }
    }
    round.run(candidates, round.work + tuning.get(ELIMINATION_WORK));
    clauses.work += round.work;
    for (int i = 0; i < sources.size(); i++) {
      if (round.clauses.get(i) == null) {
        doomed.add(sources.get(i));
      }
    }
    clauses.remove(doomed, true);
    gone.or(round.eliminated);
    round.eliminated.stream().forEach(activity::remove);
    trail.eliminated = gone.cardinality();
    removed.addAll(round.removed);
    dropLearnt();
    List<int[]> fresh = new ArrayList<>();
    round.clauses.subList(sources.size(), round.clauses.size()).stream()
        .filter(Objects::nonNull)
        .forEach(fresh::add);
    return fresh;
  }

  /** The literals of a clause that have no value; null if one is true. */
  private int @Nullable [] unassigned(int clause) {
    int[] literals = clauses.literals(clause);
    int size = 0;
    for (int literal : literals) {
      if (trail.values[literal] > 0) {
        return null;
      }
      literals[size] = literal;
      size += trail.values[literal] == 0 ? 1 : 0;
    }
    return size == literals.length ? literals : Arrays.copyOf(literals, size);
  }

  private void dropLearnt() {
    IntList learnt = clauses.all(false);
    IntList doomed = new IntList();
    for (int i = 0; i < learnt.size(); i++) {
      if (Arrays.stream(clauses.literals(learnt.get(i))).anyMatch(this::isGone)) {
        doomed.add(learnt.get(i));
      }
    }
    clauses.remove(doomed, false);
  }

  /** Brings every variable back. Returns the clauses that the caller must add. */
  List<int[]> restore() {
    List<int[]> back = List.copyOf(removed);
    gone.stream().forEach(activity::insert);
    gone.clear();
    removed.clear();
    trail.eliminated = 0;
    return back;
  }

  /**
   * From the last clause back, an eliminated variable takes the value that a false clause needs.
   */
  void extendModel() {
    if (trail.eliminated == 0) {
      return;
    }
    model = trail.values.clone();
    gone.stream().forEach(variable -> set(2 * variable + 1));
    for (int i = removed.size() - 1; i >= 0; i--) {
      boolean holds = false;
      for (int literal : removed.get(i)) {
        holds |= model[literal] > 0;
      }
      if (!holds) {
        set(removed.get(i)[0]);
      }
    }
    clauses.work += 20L * removed.size();
  }

  private void set(int literal) {
    model[literal] = 1;
    model[literal ^ 1] = -1;
  }

  boolean holds(int literal) {
    return (isGone(literal) ? model : trail.values)[literal] > 0;
  }
}
