package org.parikhsmt.search;

import static org.parikhsmt.tuning.Parameter.CORE_GLUE;
import static org.parikhsmt.tuning.Parameter.GARBAGE_WORDS;
import static org.parikhsmt.tuning.Parameter.REDUCTION_KEEPS;
import static org.parikhsmt.tuning.Parameter.TIER_GLUE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.parikhsmt.math.IntList;
import org.parikhsmt.tuning.Tuning;

/**
 * All clauses in one array, with two watched literals each.
 *
 * <p>A reference is the index of a header of size, flags, scope and the position at which the last
 * search for a watch ended; the literals follow, the watched ones first. A watch is a pair of a
 * reference, complemented for a binary clause, and a literal that satisfies the clause if true.
 */
final class Clauses {
  static final int HEADER = 4;
  private static final int FLAGS = 1;
  private static final int SCOPE = 2;
  private static final int CURSOR = 3;

  private static final int DELETED = 1;
  private static final int USED = 2;

  /** Used before the last reduction, but not since. */
  private static final int SPARED = 4;

  private static final int VIVIFIED = 8;
  private static final int GLUE_SHIFT = 4;

  private static final int[] NO_WATCHES = {};

  int[] arena = new int[1024];
  long work;
  private int top;
  private int wasted;
  private int[][] watches = new int[32][];
  private int[] watchCounts = new int[32];
  private final IntList permanent = new IntList();
  private final IntList learnt = new IntList();
  private final Trail trail;
  private final Tuning tuning;
  private int head;

  Clauses(Trail trail, Tuning tuning) {
    this.tuning = tuning;
    this.trail = trail;
  }

  void addVariable(int variable) {
    if (2 * variable == watches.length) {
      watches = Arrays.copyOf(watches, 4 * variable);
      watchCounts = Arrays.copyOf(watchCounts, 4 * variable);
    }
    Arrays.fill(watches, 2 * variable, 2 * variable + 2, NO_WATCHES);
    Arrays.fill(watchCounts, 2 * variable, 2 * variable + 2, 0);
  }

  /** Adds and watches a clause of two or more literals; glue 0 makes it permanent. */
  int add(IntList literals, int glue, int scope) {
    int clause = allocate(literals);
    arena[clause + FLAGS] = glue << GLUE_SHIFT | USED;
    arena[clause + SCOPE] = scope;
    (glue == 0 ? permanent : learnt).add(clause);
    attach(clause);
    return clause;
  }

  /** Stores an unwatched clause, which lasts for as long as it is a reason. */
  int temporary(IntList literals) {
    wasted += HEADER + literals.size();
    return allocate(literals);
  }

  private int allocate(IntList literals) {
    int clause = top;
    top += HEADER + literals.size();
    if (top > arena.length) {
      arena = Arrays.copyOf(arena, top + top / 2);
    }
    arena[clause] = literals.size();
    arena[clause + FLAGS] = 0;
    arena[clause + CURSOR] = 2;
    for (int i = 0; i < literals.size(); i++) {
      arena[clause + HEADER + i] = literals.get(i);
    }
    return clause;
  }

  private void attach(int clause) {
    int tagged = arena[clause] == 2 ? ~clause : clause;
    watch(arena[clause + HEADER], tagged, arena[clause + HEADER + 1]);
    watch(arena[clause + HEADER + 1], tagged, arena[clause + HEADER]);
  }

  private void watch(int literal, int clause, int blocker) {
    int count = watchCounts[literal];
    if (count == watches[literal].length) {
      watches[literal] = Arrays.copyOf(watches[literal], Math.max(4, 2 * count));
    }
    watches[literal][count] = clause;
    watches[literal][count + 1] = blocker;
    watchCounts[literal] = count + 2;
  }

  int glue(int clause) {
    return arena[clause + FLAGS] >> GLUE_SHIFT;
  }

  /** Notes that a learnt clause took part in a conflict, at which it had this glue. */
  void touch(int clause, int glue) {
    arena[clause + FLAGS] =
        Math.min(glue, glue(clause)) << GLUE_SHIFT | USED | (arena[clause + FLAGS] & VIVIFIED);
  }

  boolean isPropagated() {
    return head == trail.size;
  }

  void backtrack(int position) {
    head = Math.min(head, position);
  }

  /** Unit propagation; returns a false clause, or -1. */
  int propagate() {
    int conflict = -1;
    while (conflict < 0 && head < trail.size) {
      conflict = visit(trail.literals[head++] ^ 1);
    }
    return conflict;
  }

  private int visit(int falsified) {
    byte[] values = trail.values;
    int[] store = arena;
    int[] list = watches[falsified];
    int count = watchCounts[falsified];
    int kept = 0;
    work += 25 + 3L * count;
    for (int i = 0; i < count; i += 2) {
      int clause = list[i];
      int other = list[i + 1];
      if (values[other] <= 0 && clause >= 0) {
        int first = clause + HEADER;
        other = store[first] ^ store[first + 1] ^ falsified;
        int found = values[other] > 0 ? -1 : findWatch(store, values, clause);
        if (found >= 0) {
          int literal = store[found];
          store[first] = other;
          store[first + 1] = literal;
          store[found] = falsified;
          watch(literal, clause, other);
          continue;
        }
      }
      list[kept++] = clause;
      list[kept++] = other;
      if (values[other] == 0) {
        trail.assign(other, clause < 0 ? ~clause : clause);
      } else if (values[other] < 0) {
        System.arraycopy(list, i + 2, list, kept, count - i - 2);
        watchCounts[falsified] = kept + count - i - 2;
        return clause < 0 ? ~clause : clause;
      }
    }
    watchCounts[falsified] = kept;
    return -1;
  }

  /** Resuming where the last search ended keeps long clauses linear (Gent 2013). */
  private static int findWatch(int[] store, byte[] values, int clause) {
    int first = clause + HEADER;
    int size = store[clause];
    int k = store[clause + CURSOR];
    for (int left = size - 2; left > 0; left--) {
      if (values[store[first + k]] >= 0) {
        store[clause + CURSOR] = k;
        return first + k;
      }
      k = k + 1 == size ? 2 : k + 1;
    }
    return -1;
  }

  /**
   * Deletes most of the learnt clauses that have not been used since the last time, highest glue
   * first. Reasons and clauses of the lowest glue stay.
   */
  void reduce() {
    long[] ranked = new long[learnt.size()];
    int count = 0;
    for (int i = 0; i < learnt.size(); i++) {
      int clause = learnt.get(i);
      boolean used = (arena[clause + FLAGS] & USED) != 0;
      boolean spared = (arena[clause + FLAGS] & SPARED) != 0;
      arena[clause + FLAGS] &= ~(USED | SPARED);
      arena[clause + FLAGS] |= used && glue(clause) <= tuning.get(TIER_GLUE) ? SPARED : 0;
      if (!used && !spared && glue(clause) > tuning.get(CORE_GLUE) && !isReason(clause)) {
        ranked[count++] = (long) glue(clause) << 32 | (Integer.MAX_VALUE - clause);
      }
    }
    Arrays.sort(ranked, 0, count);
    IntList doomed = new IntList();
    for (int i = count / tuning.get(REDUCTION_KEEPS); i < count; i++) {
      doomed.add(Integer.MAX_VALUE - (int) ranked[i]);
    }
    remove(doomed, false);
  }

  /** The learnt clauses of low glue that {@link #markVivified} has not had, latest last. */
  IntList unvivified() {
    IntList found = new IntList();
    for (int i = 0; i < learnt.size(); i++) {
      int clause = learnt.get(i);
      if (arena[clause] > 2
          && (arena[clause + FLAGS] & VIVIFIED) == 0
          && glue(clause) <= tuning.get(TIER_GLUE)) {
        found.add(clause);
      }
    }
    return found;
  }

  void markVivified(int clause) {
    arena[clause + FLAGS] |= VIVIFIED;
  }

  /** The clauses that were given, or else those that were learnt. The caller must not change it. */
  IntList all(boolean given) {
    return given ? permanent : learnt;
  }

  int[] literals(int clause) {
    return Arrays.copyOfRange(arena, clause + HEADER, clause + HEADER + arena[clause]);
  }

  /** Deletes some of the clauses that were given, or some of the others. */
  void remove(IntList doomed, boolean given) {
    delete(doomed);
    IntList list = all(given);
    int kept = 0;
    for (int i = 0; i < list.size(); i++) {
      if (!isDeleted(list.get(i))) {
        list.set(kept++, list.get(i));
      }
    }
    list.truncate(kept);
  }

  /** Deletes every clause that was added or learnt in this scope or a deeper one. */
  void dropScope(int scope) {
    IntList doomed = new IntList();
    for (IntList list : List.of(permanent, learnt)) {
      while (!list.isEmpty() && arena[list.last() + SCOPE] >= scope) {
        doomed.add(list.pop());
      }
    }
    delete(doomed);
  }

  private boolean isReason(int clause) {
    for (int i = 0; i < 2; i++) {
      int literal = arena[clause + HEADER + i];
      if (trail.values[literal] > 0 && trail.reasons[literal >> 1] == clause) {
        return true;
      }
    }
    return false;
  }

  private boolean isDeleted(int clause) {
    return (arena[clause + FLAGS] & DELETED) != 0;
  }

  private void delete(IntList doomed) {
    BitSet watched = new BitSet();
    for (int i = 0; i < doomed.size(); i++) {
      int clause = doomed.get(i);
      arena[clause + FLAGS] |= DELETED;
      wasted += HEADER + arena[clause];
      watched.set(arena[clause + HEADER]);
      watched.set(arena[clause + HEADER + 1]);
    }
    for (int literal = watched.nextSetBit(0);
        literal >= 0;
        literal = watched.nextSetBit(literal + 1)) {
      int[] list = watches[literal];
      int kept = 0;
      for (int i = 0; i < watchCounts[literal]; i += 2) {
        if (!isDeleted(list[i] < 0 ? ~list[i] : list[i])) {
          list[kept++] = list[i];
          list[kept++] = list[i + 1];
        }
      }
      watchCounts[literal] = kept;
    }
  }

  /**
   * Compacts the arena if more than half of it is garbage. No reference outside the trail survives.
   */
  void collectGarbage() {
    if (wasted < tuning.get(GARBAGE_WORDS) + top / 2) {
      return;
    }
    int[] old = arena;
    arena = new int[top - wasted + tuning.get(GARBAGE_WORDS)];
    top = 0;
    wasted = 0;
    Arrays.fill(watchCounts, 0);
    for (IntList list : List.of(permanent, learnt)) {
      for (int i = 0; i < list.size(); i++) {
        list.set(i, relocate(old, list.get(i)));
        attach(list.get(i));
      }
    }
    int live = top;
    for (int i = 0; i < trail.size; i++) {
      int variable = trail.literals[i] >> 1;
      if (trail.reasons[variable] >= 0) {
        trail.reasons[variable] = relocate(old, trail.reasons[variable]);
      }
    }
    wasted = top - live;
  }

  /** Leaves the new reference, complemented, in place of the old size. */
  private int relocate(int[] old, int clause) {
    if (old[clause] >= 0) {
      int length = HEADER + old[clause];
      if (top + length > arena.length) {
        arena = Arrays.copyOf(arena, 2 * (top + length));
      }
      System.arraycopy(old, clause, arena, top, length);
      old[clause] = ~top;
      top += length;
    }
    return ~old[clause];
  }

  int words() {
    return top - wasted;
  }

  /**
   * The invariant once propagation is done: exactly the first two literals of each clause watch it,
   * no clause is false or unit, and each reason implies its literal.
   */
  boolean isSound() {
    int watched = 0;
    for (int literal = 0; literal < 2 * trail.variables; literal++) {
      for (int i = 0; i < watchCounts[literal]; i += 2, watched++) {
        int clause = Math.max(watches[literal][i], ~watches[literal][i]);
        assert !isDeleted(clause) : "a deleted clause is watched";
        assert arena[clause + HEADER] == literal || arena[clause + HEADER + 1] == literal
            : "a watch is not among the first two literals";
      }
    }
    for (IntList list : List.of(permanent, learnt)) {
      for (int i = 0; i < list.size(); i++) {
        assert count(list.get(i), 1, trail.size) > 0
                || count(list.get(i), -1, trail.size) <= arena[list.get(i)] - 2
            : "a false or unit clause was missed";
      }
    }
    for (int position = 0; position < trail.size; position++) {
      int literal = trail.literals[position];
      int reason = trail.reasons[literal >> 1];
      assert reason < 0
              || trail.levelOf(literal) == 0
              || (count(reason, -1, position) == arena[reason] - 1
                  && count(reason, 1, position + 1) == 1)
          : "a reason does not imply its literal";
    }
    return watched == 2 * (permanent.size() + learnt.size());
  }

  /** How many literals of a clause had a value before a position. */
  private int count(int clause, int value, int before) {
    int count = 0;
    for (int i = clause + HEADER; i < clause + HEADER + arena[clause]; i++) {
      count += trail.values[arena[i]] == value && trail.positions[arena[i] >> 1] < before ? 1 : 0;
    }
    return count;
  }
}
