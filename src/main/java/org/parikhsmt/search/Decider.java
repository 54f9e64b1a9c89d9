package org.parikhsmt.search;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.tuning.Tuning;

/** Chooses the next decision: what a theory suggests, or else the most active variable. */
final class Decider {
  final Activity activity;
  private final Phases phases;
  private final Trail trail;
  private final Clauses clauses;
  private final List<Theory> theories;
  private final Restarts restarts;
  private final @Nullable SplittableRandom random;

  Decider(
      Trail trail,
      Clauses clauses,
      List<Theory> theories,
      Restarts restarts,
      Tuning tuning,
      Phases phases,
      long seed) {
    this.trail = trail;
    this.clauses = clauses;
    this.theories = theories;
    this.restarts = restarts;
    activity = new Activity(tuning);
    this.phases = phases;
    random = seed == 0 ? null : new SplittableRandom(seed);
  }

  void addVariable(int variable) {
    activity.addVariable(variable, random == null ? 0 : 1e-6 * random.nextDouble());
    phases.addVariable(variable);
  }

  void onUnassigned(int literal) {
    phases.save(literal);
    activity.insert(literal >> 1);
  }

  /** With the trail at the level of the conflict. */
  void onConflict() {
    phases.onConflict(trail, restarts.periods());
  }

  /** Some variable must be unassigned. */
  int next(long conflicts) {
    int literal = -1;
    for (int i = 0; literal < 0 && i < theories.size(); i++) {
      literal = theories.get(i).suggest(conflicts);
    }
    return literal < 0 ? signed(mostActive()) : literal;
  }

  /**
   * The level up to which a restart would make the same decisions again (van der Tak and others
   * 2011). Some variable must be unassigned.
   */
  int repeatedLevel(int assumptions) {
    int next = mostActive();
    int kept = assumptions;
    while (kept < trail.level()
        && activity.precedes(trail.literals[trail.starts.get(kept)] >> 1, next)) {
      kept++;
    }
    return kept;
  }

  private int mostActive() {
    int variable = activity.top();
    while (trail.values[2 * variable] != 0) {
      activity.remove(variable);
      clauses.work += 40;
      variable = activity.top();
    }
    return variable;
  }

  private int signed(int variable) {
    int literal = phases.literal(variable);
    for (int i = 0; i < theories.size(); i++) {
      literal = theories.get(i).prefer(literal, restarts.trustsPhases());
    }
    return literal;
  }
}
