package org.parikhsmt.search;

import static org.parikhsmt.tuning.Parameter.MINIMISATION_DEPTH;

import java.util.List;
import org.parikhsmt.math.IntList;
import org.parikhsmt.tuning.Tuning;

/** Turns a conflict into a minimised clause at the first unique implication point. */
final class ConflictAnalysis {
  private static final byte SEEN = 1;
  private static final byte REDUNDANT = 2;
  private static final byte NEEDED = 3;

  /** The asserting literal first, and one of the next highest level second. */
  final IntList learnt = new IntList();

  int glue;
  long work;

  private final Trail trail;
  private final Clauses clauses;
  private final Thresholds thresholds;
  private final Activity activity;
  private final List<Theory> theories;
  private final int maxDepth;
  private final IntList marked = new IntList();
  private final IntList causes = new IntList();
  private byte[] marks = new byte[0];
  private long[] levelStamps = new long[0];
  private long stamp;

  ConflictAnalysis(
      Trail trail,
      Clauses clauses,
      Thresholds thresholds,
      Activity activity,
      List<Theory> theories,
      Tuning tuning) {
    this.trail = trail;
    this.clauses = clauses;
    this.thresholds = thresholds;
    this.activity = activity;
    this.theories = theories;
    maxDepth = tuning.get(MINIMISATION_DEPTH);
  }

  /** The clause must be false, with a literal of the current level. */
  void analyse(int conflict) {
    prepare();
    learnt.clear();
    learnt.add(0);
    int position = trail.size;
    int open = resolve(conflict);
    while (true) {
      do {
        position--;
      } while (marks[trail.literals[position] >> 1] == 0);
      if (--open == 0) {
        break;
      }
      open += resolve(reasonOf(trail.literals[position] >> 1));
    }
    learnt.set(0, trail.literals[position] ^ 1);
    minimise();
    unmark();
  }

  /** Marks the clause's new variables, and returns how many are of the current level. */
  private int resolve(int clause) {
    int[] arena = clauses.arena;
    int current = 0;
    int levels = 0;
    stamp++;
    work += 30 + 15L * arena[clause];
    for (int i = clause + Clauses.HEADER, end = i + arena[clause]; i < end; i++) {
      int variable = arena[i] >> 1;
      int level = trail.levels[variable];
      levels += countLevel(level);
      if (marks[variable] == 0 && level > 0) {
        mark(variable, SEEN);
        activity.bump(variable);
        if (level == trail.level()) {
          current++;
        } else {
          learnt.add(arena[i]);
        }
      }
    }
    clauses.touch(clause, levels);
    return current;
  }

  private void minimise() {
    stamp++;
    for (int i = 1; i < learnt.size(); i++) {
      countLevel(trail.levelOf(learnt.get(i)));
    }
    int kept = 1;
    for (int i = 1; i < learnt.size(); i++) {
      if (!isImplied(learnt.get(i) >> 1, 0)) {
        learnt.set(kept++, learnt.get(i));
      }
    }
    learnt.truncate(kept);
    stamp++;
    glue = 1;
    for (int i = 1; i < kept; i++) {
      int literal = learnt.get(i);
      glue += countLevel(trail.levelOf(literal));
      if (trail.levelOf(literal) > trail.levelOf(learnt.get(1))) {
        learnt.set(i, learnt.get(1));
        learnt.set(1, literal);
      }
    }
  }

  /** Whether the variable's value follows from the rest of the learnt clause. */
  private boolean isImplied(int variable, int depth) {
    if (trail.reasons[variable] == Trail.DECIDED
        || levelStamps[trail.levels[variable]] != stamp
        || depth > maxDepth) {
      return false;
    }
    int clause = reasonOf(variable);
    work += 30;
    for (int i = clause + Clauses.HEADER, end = i + clauses.arena[clause]; i < end; i++) {
      int cause = clauses.arena[i] >> 1;
      if (cause != variable && trail.levels[cause] > 0) {
        if (marks[cause] == 0) {
          mark(cause, isImplied(cause, depth + 1) ? REDUNDANT : NEEDED);
        }
        if (marks[cause] == NEEDED) {
          return false;
        }
      }
    }
    return true;
  }

  /** The decisions, all of them assumptions, from which a true literal follows. */
  IntList decisionsBehind(int literal) {
    prepare();
    mark(literal >> 1, SEEN);
    return decisionsBehindMarks();
  }

  /** The decisions that make a clause false. */
  IntList decisionsBehindClause(int clause) {
    prepare();
    markCauses(clause);
    return decisionsBehindMarks();
  }

  private void markCauses(int clause) {
    for (int i = clause + Clauses.HEADER, end = i + clauses.arena[clause]; i < end; i++) {
      if (marks[clauses.arena[i] >> 1] == 0) {
        mark(clauses.arena[i] >> 1, SEEN);
      }
    }
  }

  private IntList decisionsBehindMarks() {
    IntList decisions = new IntList();
    for (int next = 0; next < marked.size(); next++) {
      int variable = marked.get(next);
      if (trail.levels[variable] == 0) {
        continue;
      }
      if (trail.reasons[variable] == Trail.DECIDED) {
        decisions.add(trail.literals[trail.positions[variable]]);
        continue;
      }
      markCauses(reasonOf(variable));
    }
    unmark();
    return decisions;
  }

  /** The reason as a clause; a propagator is asked for it only now, and only once. */
  int reasonOf(int variable) {
    int reason = trail.reasons[variable];
    if (reason < 0) {
      int literal = trail.literals[trail.positions[variable]];
      causes.clear();
      causes.add(literal ^ 1);
      if (reason == Trail.BY_THRESHOLD) {
        thresholds.explain(literal, causes);
      } else {
        theories.get(Trail.BY_THEORY - reason).explain(literal, causes);
      }
      assert trail.holdBefore(causes, 1, trail.positions[variable]) : "a cause comes too late";
      reason = refusing(causes);
      trail.reasons[variable] = reason;
    }
    return reason;
  }

  /** A temporary clause that says that these literals do not all hold. Overwrites them. */
  int refusing(IntList literals) {
    for (int i = 0; i < literals.size(); i++) {
      literals.set(i, literals.get(i) ^ 1);
    }
    return clauses.temporary(literals);
  }

  private int countLevel(int level) {
    boolean first = levelStamps[level] != stamp;
    levelStamps[level] = stamp;
    return first ? 1 : 0;
  }

  private void prepare() {
    if (marks.length < trail.variables) {
      marks = new byte[2 * trail.variables];
    }
    if (levelStamps.length <= trail.level()) {
      levelStamps = new long[2 * trail.level() + 2];
    }
  }

  private void mark(int variable, byte mark) {
    marks[variable] = mark;
    marked.add(variable);
  }

  private void unmark() {
    while (!marked.isEmpty()) {
      marks[marked.pop()] = 0;
    }
  }
}
