package org.parikhsmt.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.IntList;

/**
 * Propagates constraints {@code sum of weight * literal >= bound} by keeping the slack of each: how
 * much more weight may still become false.
 */
final class Thresholds {
  private static final class Threshold {
    final int[] literals;

    /** Descending. */
    final long[] weights;

    final long initialSlack;
    long slack;

    Threshold(int[] literals, long[] weights, long slack) {
      this.literals = literals;
      this.weights = weights;
      this.initialSlack = slack;
      this.slack = slack;
    }
  }

  /** An entry in the list of a literal, newest first. */
  private record Occurrence(Threshold threshold, long weight, @Nullable Occurrence next) {}

  long work;
  private final Trail trail;
  private final List<Threshold> all = new ArrayList<>();
  private @Nullable Occurrence[] occurrences = new Occurrence[0];
  private Threshold[] reasons = new Threshold[0];
  private int head;

  Thresholds(Trail trail) {
    this.trail = trail;
  }

  int count() {
    return all.size();
  }

  /** Adds, at level 0, a constraint on distinct variables. Returns false if it cannot hold. */
  boolean add(int[] literals, long[] weights, long bound) {
    List<Integer> order = new ArrayList<>();
    long slack = -bound;
    for (int i = 0; i < literals.length; i++) {
      slack += trail.values[literals[i]] < 0 ? 0 : weights[i];
      if (trail.values[literals[i]] == 0) {
        order.add(i);
      }
    }
    if (slack < 0 || order.isEmpty()) {
      return slack >= 0;
    }
    order.sort((a, b) -> Long.compare(weights[b], weights[a]));
    Threshold threshold = new Threshold(new int[order.size()], new long[order.size()], slack);
    if (reasons.length < trail.variables) {
      reasons = Arrays.copyOf(reasons, 2 * trail.variables);
      occurrences = Arrays.copyOf(occurrences, 4 * trail.variables);
    }
    for (int i = 0; i < order.size(); i++) {
      int literal = literals[order.get(i)];
      threshold.literals[i] = literal;
      threshold.weights[i] = weights[order.get(i)];
      occurrences[literal] = new Occurrence(threshold, threshold.weights[i], occurrences[literal]);
    }
    all.add(threshold);
    force(threshold);
    return true;
  }

  void truncate(int count) {
    while (all.size() > count) {
      for (int literal : all.remove(all.size() - 1).literals) {
        occurrences[literal] = requireNonNull(occurrences[literal]).next();
      }
    }
  }

  /**
   * Stops at the first implication. Returns false after appending the true literals of a conflict.
   */
  boolean propagate(IntList conflict) {
    int size = trail.size;
    while (head < size && trail.size == size) {
      Threshold violated = null;
      for (Occurrence o = firstFalsifiedAt(head++); o != null; o = o.next()) {
        Threshold threshold = o.threshold();
        threshold.slack -= o.weight();
        work += 8;
        if (threshold.slack < 0) {
          violated = threshold;
        } else if (threshold.slack < threshold.weights[0]) {
          force(threshold);
        }
      }
      if (violated != null) {
        collect(violated, violated.initialSlack, head, conflict);
        return false;
      }
    }
    return true;
  }

  private @Nullable Occurrence firstFalsifiedAt(int position) {
    int literal = trail.literals[position] ^ 1;
    return literal < occurrences.length ? occurrences[literal] : null;
  }

  private void force(Threshold threshold) {
    for (int i = 0; i < threshold.literals.length && threshold.weights[i] > threshold.slack; i++) {
      int literal = threshold.literals[i];
      work += 3;
      if (trail.values[literal] == 0) {
        reasons[literal >> 1] = threshold;
        trail.assign(literal, Trail.BY_THRESHOLD);
      }
    }
  }

  void explain(int literal, IntList causes) {
    Threshold threshold = reasons[literal >> 1];
    int i = 0;
    while (threshold.literals[i] != literal) {
      i++;
    }
    collect(
        threshold,
        threshold.initialSlack - threshold.weights[i],
        trail.positions[literal >> 1],
        causes);
  }

  /** Appends the heaviest literals, falsified before a position, that together exceed the slack. */
  private void collect(Threshold threshold, long slack, int before, IntList causes) {
    long left = slack;
    for (int i = 0; left >= 0; i++) {
      int literal = threshold.literals[i];
      work += 3;
      if (trail.values[literal] < 0 && trail.positions[literal >> 1] < before) {
        causes.add(literal ^ 1);
        left -= threshold.weights[i];
      }
    }
  }

  void backtrack(int position) {
    while (head > position) {
      for (Occurrence o = firstFalsifiedAt(--head); o != null; o = o.next()) {
        o.threshold().slack += o.weight();
      }
    }
  }

  /** The invariant once propagation is done: each slack is right, and forces nothing more. */
  boolean isSound() {
    for (Threshold threshold : all) {
      long slack = threshold.initialSlack;
      for (int i = 0; i < threshold.literals.length; i++) {
        int value = trail.values[threshold.literals[i]];
        slack -= value < 0 ? threshold.weights[i] : 0;
        if (value == 0 && threshold.weights[i] > threshold.slack) {
          return false;
        }
      }
      if (slack != threshold.slack || slack < 0) {
        return false;
      }
    }
    return true;
  }
}
