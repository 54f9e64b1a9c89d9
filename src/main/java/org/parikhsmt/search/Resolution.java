package org.parikhsmt.search;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.RESOLVED_PAIRS;
import static org.parikhsmt.tuning.Parameter.RESOLVENT_SIZE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.IntList;
import org.parikhsmt.tuning.Tuning;

/**
 * One round of bounded variable elimination with subsumption, on a copy of the clauses (Eén and
 * Biere 2005). A variable goes if the resolvents on it are no more than the clauses that have it.
 */
final class Resolution {
  /** The clauses by number, given ones first; null for one that has gone. */
  final List<int @Nullable []> clauses = new ArrayList<>();

  /** The clauses of the eliminated variables, in order, each with that variable's literal first. */
  final List<int[]> removed = new ArrayList<>();

  final BitSet eliminated = new BitSet();
  long work;

  /** By literal, the numbers of the clauses that have it or once had it. */
  private final IntList[] occurrences;

  private final boolean[] marks;
  private final BitSet touched = new BitSet();
  private final Tuning tuning;

  Resolution(int variables, Tuning tuning) {
    this.tuning = tuning;
    occurrences = new IntList[2 * variables];
    Arrays.setAll(occurrences, literal -> new IntList());
    marks = new boolean[2 * variables];
  }

  void add(int[] clause) {
    work += 60 + 20L * clause.length;
    for (int literal : clause) {
      occurrences[literal].add(clauses.size());
      touched.set(literal >> 1);
    }
    clauses.add(clause);
  }

  /** Eliminates candidates, cheapest first, until none can go or the work has reached a limit. */
  void run(BitSet candidates, long limit) {
    while (work < limit && touched.intersects(candidates)) {
      touched.and(candidates);
      long[] ranked =
          touched.stream()
              .mapToLong(
                  v ->
                      Math.min(1L << 30, (long) live(2 * v).size() * live(2 * v + 1).size()) << 32
                          | v)
              .sorted()
              .toArray();
      touched.clear();
      for (int i = 0; i < ranked.length && work < limit; i++) {
        if (!eliminated.get((int) ranked[i])) {
          eliminate((int) ranked[i]);
        }
      }
    }
  }

  private IntList live(int literal) {
    IntList list = occurrences[literal];
    work += 20 + 5L * list.size();
    int kept = 0;
    for (int i = 0; i < list.size(); i++) {
      if (clauses.get(list.get(i)) != null) {
        list.set(kept++, list.get(i));
      }
    }
    list.truncate(kept);
    return list;
  }

  private int[] clause(int number) {
    return requireNonNull(clauses.get(number));
  }

  private void eliminate(int variable) {
    IntList positive = live(2 * variable);
    IntList negative = live(2 * variable + 1);
    if ((long) positive.size() * negative.size() > tuning.get(RESOLVED_PAIRS)) {
      return;
    }
    List<int[]> resolvents = new ArrayList<>();
    for (int i = 0; i < positive.size(); i++) {
      for (int k = 0; k < negative.size(); k++) {
        int[] resolvent = resolve(clause(positive.get(i)), clause(negative.get(k)), variable);
        if (resolvent != null) {
          resolvents.add(resolvent);
          if (resolvent.length > tuning.get(RESOLVENT_SIZE)
              || resolvents.size() > positive.size() + negative.size()) {
            return;
          }
        }
      }
    }
    eliminated.set(variable);
    retire(2 * variable);
    retire(2 * variable + 1);
    int first = clauses.size();
    resolvents.forEach(this::add);
    // The clauses that subsumption shortens come last, and get their turn too.
    for (int number = first; number < clauses.size(); number++) {
      subsumeBy(number);
    }
  }

  private void retire(int literal) {
    IntList list = occurrences[literal];
    for (int i = 0; i < list.size(); i++) {
      int[] clause = clause(list.get(i)).clone();
      for (int k = 1; k < clause.length; k++) {
        if (clause[k] == literal) {
          clause[k] = clause[0];
          clause[0] = literal;
        }
      }
      removed.add(clause);
      drop(list.get(i));
    }
  }

  private void drop(int number) {
    for (int literal : clause(number)) {
      touched.set(literal >> 1);
    }
    clauses.set(number, null);
  }

  /** Null if it always holds. */
  private int @Nullable [] resolve(int[] a, int[] b, int variable) {
    work += 30 + 6L * (a.length + b.length);
    int[] both = new int[a.length + b.length];
    int size = 0;
    for (int literal : a) {
      marks[literal] = literal >> 1 != variable;
      both[size] = literal;
      size += marks[literal] ? 1 : 0;
    }
    boolean holds = false;
    for (int literal : b) {
      holds |= marks[literal ^ 1];
      both[size] = literal;
      size += marks[literal] || literal >> 1 == variable ? 0 : 1;
    }
    mark(a, false);
    return holds ? null : Arrays.copyOf(both, size);
  }

  private void mark(int[] clause, boolean value) {
    for (int literal : clause) {
      marks[literal] = value;
    }
  }

  /** Drops the clauses that contain this one, and shortens those that do but for one sign. */
  private void subsumeBy(int number) {
    int[] clause = clauses.get(number);
    if (clause == null || clause.length == 0) {
      return;
    }
    int rarest = clause[0];
    for (int literal : clause) {
      rarest = frequency(literal) < frequency(rarest) ? literal : rarest;
    }
    mark(clause, true);
    for (int sign = 0; sign < 2 && frequency(rarest) <= tuning.get(RESOLVED_PAIRS); sign++) {
      for (int other : live(rarest ^ sign).toArray()) {
        if (other != number && clauses.get(other) != null) {
          subsume(clause.length, other);
        }
      }
    }
    mark(clause, false);
  }

  private int frequency(int literal) {
    return occurrences[literal].size() + occurrences[literal ^ 1].size();
  }

  /** The subsuming clause is marked. */
  private void subsume(int size, int number) {
    int[] other = clause(number);
    work += 10 + 3L * other.length;
    int same = 0;
    int opposed = -1;
    for (int i = 0; i < other.length; i++) {
      same += marks[other[i]] ? 1 : 0;
      opposed = marks[other[i] ^ 1] ? i : opposed;
    }
    if (same == size || (same == size - 1 && opposed >= 0)) {
      drop(number);
      if (same < size) {
        int[] shorter = Arrays.copyOf(other, other.length - 1);
        System.arraycopy(other, opposed + 1, shorter, opposed, shorter.length - opposed);
        add(shorter);
      }
    }
  }
}
