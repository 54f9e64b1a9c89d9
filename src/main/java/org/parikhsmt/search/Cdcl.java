package org.parikhsmt.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.math.IntList;
import org.parikhsmt.tuning.SelfChecks;
import org.parikhsmt.tuning.Tuning;

/**
 * Conflict-driven clause learning modulo theories, with assumptions and scopes. Popping a scope
 * drops every variable, clause and level-0 fact that came after its push.
 */
public final class Cdcl {

  /** How a search ended. */
  public enum Status {
    SATISFIABLE,
    UNSATISFIABLE,

    /** A theory could not judge a candidate. */
    GAVE_UP
  }

  private record Scope(int variables, int trailSize, int thresholds, boolean refuted) {}

  private final Trail trail = new Trail();
  private final List<Theory> theories = new ArrayList<>();
  private final SelfChecks checks = new SelfChecks();
  private final Clauses clauses;
  private final Thresholds thresholds;
  private final Decider decider;
  private final Upkeep upkeep;
  private final EliminatedGates gates;
  private final Restarts restarts;
  private final ConflictAnalysis analysis;
  private final Deque<Scope> scopes = new ArrayDeque<>();
  private final Deque<IntList> lemmas = new ArrayDeque<>();
  private final IntList conflict = new IntList();

  private @Nullable Antecedents antecedents;
  private IntList failed = new IntList();
  private boolean refuted;
  private long conflicts;
  private long decisions;

  /** A seed other than 0 shuffles the initial order of the variables. */
  public Cdcl(Tuning tuning, long seed) {
    this(tuning, false, seed);
  }

  /** With target phases, decisions follow the longest assignment that had no conflict. */
  public Cdcl(Tuning tuning, boolean targetPhases, long seed) {
    clauses = new Clauses(trail, tuning);
    thresholds = new Thresholds(trail);
    restarts = new Restarts(tuning);
    decider =
        new Decider(trail, clauses, theories, restarts, tuning, new Phases(targetPhases), seed);
    analysis = new ConflictAnalysis(trail, clauses, thresholds, decider.activity, theories, tuning);
    upkeep = new Upkeep(clauses, new Vivifier(trail, clauses, analysis, decider.activity), tuning);
    gates = new EliminatedGates(trail, clauses, decider.activity, tuning);
  }

  /** Adds a theory, outside any scope. Cheaper ones should come first. */
  public void addTheory(Theory theory) {
    assert scopes.isEmpty();
    theories.add(theory);
  }

  /** Reports every derivation from now on. To be called before the first clause. */
  public void record(Recorder recorder) {
    antecedents = new Antecedents(recorder, trail, clauses, analysis);
  }

  public Trail trail() {
    return trail;
  }

  /** Adds a variable, also during a search, and returns its positive literal. */
  public int newLiteral() {
    int variable = trail.addVariable();
    clauses.addVariable(variable);
    decider.addVariable(variable);
    gates.candidates.clear(variable);
    return 2 * variable;
  }

  /** The same for a variable that may be eliminated. Only {@link #holds} gives its value. */
  public int newGate() {
    int literal = newLiteral();
    gates.candidates.set(literal >> 1);
    return literal;
  }

  /** Keeps the variable of a gate on the trail from now on. */
  public void keep(int literal) {
    gates.candidates.clear(literal >> 1);
    if (gates.isGone(literal)) {
      restore();
    }
  }

  private void restore() {
    rewind();
    if (trail.eliminated > 0) {
      gates.restore().forEach(clause -> integrate(IntList.of(clause)));
    }
  }

  /** Whether a literal is true in the model just found. */
  public boolean holds(int literal) {
    return gates.holds(literal);
  }

  /** Adds a clause, also during a search. The list is taken over. */
  public void addClause(IntList literals) {
    for (int i = 0; trail.eliminated > 0 && i < literals.size(); i++) {
      if (gates.isGone(literals.get(i))) {
        restore();
      }
    }
    if (trail.level() == 0) {
      integrate(literals);
    } else {
      lemmas.add(literals);
    }
  }

  /** Adds {@code sum of weight * literal >= bound} over distinct variables, between searches. */
  public void addThreshold(int[] literals, long[] weights, long bound) {
    for (int literal : literals) {
      keep(literal);
    }
    refuted |= !thresholds.add(literals, weights, bound);
  }

  /** Takes back every decision; needed after a search, before the problem changes. */
  public void rewind() {
    backtrack(0);
    while (!lemmas.isEmpty()) {
      integrate(lemmas.remove());
    }
  }

  /** Goes back to before a literal's level, so that the theories read it again. */
  public void retract(int literal) {
    backtrack(Math.max(0, trail.levelOf(literal) - 1));
  }

  public void push() {
    restore();
    refuted = refuted || propagate() >= 0;
    scopes.push(new Scope(trail.variables, trail.size, thresholds.count(), refuted));
    for (Theory theory : theories) {
      theory.push();
    }
  }

  public void pop() {
    rewind();
    clauses.dropScope(scopes.size());
    Scope scope = scopes.pop();
    unassign(scope.trailSize());
    thresholds.truncate(scope.thresholds());
    while (trail.variables > scope.variables()) {
      decider.activity.remove(--trail.variables);
    }
    refuted = scope.refuted();
    for (int i = theories.size() - 1; i >= 0; i--) {
      theories.get(i).pop();
    }
    clauses.collectGarbage();
  }

  /** After an unsatisfiable search, assumptions that cannot hold together. */
  public IntList failedAssumptions() {
    return failed;
  }

  /** Searches. If the budget interrupts it, it can be called again to go on. */
  public Status search(IntList assumptions, Budget budget, Counters statistics) {
    long conflictsBefore = conflicts;
    long decisionsBefore = decisions;

    for (int i = 0; i < assumptions.size(); i++) {
      keep(assumptions.get(i));
    }
    try {
      Status status = null;
      while (status == null) {
        long work = 50 + clauses.work + thresholds.work + analysis.work;
        upkeep.onPropagation(clauses.work);
        clauses.work = 0;
        thresholds.work = 0;
        analysis.work = 0;
        budget.spend(work);
        status = step(assumptions);
      }
      return status;
    } finally {
      statistics.add("conflicts", conflicts - conflictsBefore);
      statistics.add("decisions", decisions - decisionsBefore);
    }
  }

  private @Nullable Status step(IntList assumptions) {
    if (refuted) {
      failed = new IntList();
      return Status.UNSATISFIABLE;
    }
    if (!lemmas.isEmpty()) {
      integrate(lemmas.remove());
      return null;
    }
    int falsified = propagate();
    if (falsified >= 0) {
      learn(falsified);
    } else if (gates.isDue(conflicts) && scopes.isEmpty() && antecedents == null) {
      backtrack(0);
      gates.eliminate(conflicts).forEach(clause -> integrate(IntList.of(clause)));
    } else if (restarts.due()) {
      restart(assumptions.size());
    } else if (trail.level() < assumptions.size()) {
      return assume(assumptions.get(trail.level()));
    } else if (trail.isComplete()) {
      return complete();
    } else {
      decisions++;
      trail.decide(decider.next(conflicts));
    }
    return null;
  }

  private void restart(int assumptions) {
    // A recorder would not hear how the shorter clauses follow.
    if (upkeep.isVivifyDue() && antecedents == null) {
      backtrack(0);
      IntList facts = upkeep.vivify(scopes.size());
      while (!facts.isEmpty()) {
        lemmas.add(IntList.of(facts.pop()));
      }
    } else if (!trail.isComplete()) {
      backtrack(decider.repeatedLevel(assumptions));
    }
  }

  /** Puts a complete assignment to the theories, up to the first that does not accept it. */
  private @Nullable Status complete() {
    assert !SelfChecks.ON || isSound();
    conflict.clear();
    Theory.Finding finding = Theory.Finding.CONSISTENT;
    for (int i = 0; i < theories.size() && finding == Theory.Finding.CONSISTENT; i++) {
      finding = call(i).complete(conflict);
    }
    return switch (finding) {
      case CONSISTENT -> {
        gates.extendModel();
        yield Status.SATISFIABLE;
      }
      case GAVE_UP -> Status.GAVE_UP;
      case CONFLICT -> {
        learn(conflictClause());
        yield null;
      }
      case REFINED -> null;
    };
  }

  private Theory call(int theory) {
    trail.speaker = Trail.BY_THEORY - theory;
    return theories.get(theory);
  }

  private int conflictClause() {
    assert trail.holdBefore(conflict, 0, trail.size)
        : "a conflict holds a literal that is not true";
    return analysis.refusing(conflict);
  }

  private boolean isSound() {
    return trail.isSound() && clauses.isSound() && thresholds.isSound();
  }

  /** Cheap propagators first; returns a false clause, or -1. */
  private int propagate() {
    conflict.clear();
    do {
      int falsified = clauses.propagate();
      if (falsified >= 0) {
        return falsified;
      }
      boolean consistent = thresholds.propagate(conflict);
      for (int i = 0; consistent && i < theories.size() && clauses.isPropagated(); i++) {
        consistent = call(i).propagate(conflict);
      }
      if (!consistent) {
        return conflictClause();
      }
    } while (!clauses.isPropagated());
    assert !checks.due(trail.variables + clauses.words() / 4) || isSound();
    return -1;
  }

  private @Nullable Status assume(int literal) {
    if (trail.values[literal] < 0) {
      failed = analysis.decisionsBehind(literal ^ 1);
      failed.add(literal);
      return Status.UNSATISFIABLE;
    }
    trail.starts.add(trail.size);
    if (trail.values[literal] == 0) {
      trail.assign(literal, Trail.DECIDED);
    }
    return null;
  }

  private void learn(int falsified) {
    conflicts++;
    int level = 0;
    for (int i = 0; i < clauses.arena[falsified]; i++) {
      level = Math.max(level, trail.levelOf(clauses.arena[falsified + Clauses.HEADER + i]));
    }
    if (level == 0) {
      report(new IntList(), falsified);
      refuted = true;
      return;
    }
    backtrack(level);
    decider.onConflict();
    analysis.analyse(falsified);
    IntList learnt = analysis.learnt;
    report(learnt, falsified);
    boolean unit = learnt.size() == 1;
    backtrack(unit ? 0 : trail.levelOf(learnt.get(1)));
    trail.assign(
        learnt.get(0), unit ? Trail.DECIDED : clauses.add(learnt, analysis.glue, scopes.size()));
    decider.activity.decay();
    restarts.onConflict(analysis.glue);
    upkeep.onConflict(conflicts);
  }

  private void report(IntList learnt, int falsified) {
    if (antecedents != null) {
      antecedents.learnt(learnt, falsified);
    }
  }

  /** Adds a permanent clause under any assignment, going back as far as the watches require. */
  private void integrate(IntList literals) {
    if (refuted || !normalise(literals)) {
      return;
    }
    if (literals.size() < 2) {
      backtrack(0);
      refuted = literals.isEmpty();
      if (!refuted) {
        trail.assign(literals.get(0), Trail.DECIDED);
      }
      return;
    }
    moveBestTo(literals, 0);
    moveBestTo(literals, 1);
    int first = literals.get(0);
    int second = literals.get(1);
    int clause = clauses.add(literals, 0, scopes.size());
    if (trail.values[second] < 0
        && (trail.values[first] <= 0 || trail.levelOf(first) > trail.levelOf(second))) {
      backtrack(trail.levelOf(second));
      if (trail.values[first] == 0) {
        trail.assign(first, clause);
      } else {
        learn(clause);
      }
    }
  }

  /** Drops repeated literals and those false at level 0; false if the clause always holds. */
  private boolean normalise(IntList literals) {
    int[] sorted = literals.toArray();
    Arrays.sort(sorted);
    literals.clear();
    for (int literal : sorted) {
      int value =
          trail.values[literal] != 0 && trail.levelOf(literal) == 0 ? trail.values[literal] : 0;
      int previous = literals.isEmpty() ? -1 : literals.last();
      if (value > 0 || previous == (literal ^ 1)) {
        return false;
      }
      if (value == 0 && previous != literal) {
        literals.add(literal);
      }
    }
    if (antecedents != null) {
      antecedents.shortened(sorted, literals);
    }
    return true;
  }

  /** The best watch is a literal that is not false, or else the one falsified last. */
  private void moveBestTo(IntList literals, int place) {
    for (int i = place + 1; i < literals.size() && trail.values[literals.get(place)] < 0; i++) {
      int literal = literals.get(i);
      if (trail.values[literal] >= 0
          || trail.levelOf(literal) > trail.levelOf(literals.get(place))) {
        literals.set(i, literals.get(place));
        literals.set(place, literal);
      }
    }
  }

  private void backtrack(int level) {
    if (level < trail.level()) {
      unassign(trail.starts.get(level));
      trail.starts.truncate(level);
    }
  }

  private void unassign(int position) {
    clauses.backtrack(position);
    thresholds.backtrack(position);
    for (int i = 0; i < theories.size(); i++) {
      theories.get(i).backtrack(position);
    }
    while (trail.size > position) {
      decider.onUnassigned(trail.unassignLast());
    }
  }
}
