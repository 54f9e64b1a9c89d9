package org.parikhsmt.optimise.shop;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * An order of the tasks on each machine of a shop, with every node as early as it allows. Deadlines
 * and other precedences that lead back in time are left out.
 */
final class Timetable {
  /** By node: its start, and the longest path from it to the end, or a large negative number. */
  final long[] heads;

  final long[] tails;

  /** By task: its length, and its neighbours on its machine, or 0. */
  final long[] lengths;

  final int[] previous;
  final int[] next;

  /** By node: the same as heads and tails, without the step to its neighbours on the machine. */
  final long[] ownHeads;

  final long[] ownTails;

  private static final long NONE = Long.MIN_VALUE / 4;
  private final int end;
  private final long[] releases;
  private final Shop.Precedence[][] leaving;
  private final int[] entering;
  private final int[] waiting;
  private final int[] sorted;

  /** By node: where the longest path to it comes from, apart from its machine; or 0. */
  final int[] causes;

  /** Orders each machine by the given starts. */
  Timetable(Shop shop, BigInteger[] starts) {
    int n = shop.nodes();
    end = shop.end;
    heads = new long[n];
    tails = new long[n];
    ownHeads = new long[n];
    ownTails = new long[n];
    lengths = new long[n];
    releases = new long[n];
    previous = new int[n];
    next = new int[n];
    entering = new int[n];
    waiting = new int[n];
    sorted = new int[n];
    causes = new int[n];
    Arrays.fill(releases, NONE);
    List<List<Shop.Precedence>> lists =
        Stream.<List<Shop.Precedence>>generate(ArrayList::new).limit(n).toList();
    for (Shop.Precedence step : shop.precedences) {
      if (step.from() == 0) {
        releases[step.to()] = Math.max(releases[step.to()], step.length());
      } else if (step.to() != 0 && step.length() >= 0) {
        lists.get(step.from()).add(step);
        entering[step.to()]++;
      }
    }
    leaving =
        lists.stream()
            .map(list -> list.toArray(Shop.Precedence[]::new))
            .toArray(Shop.Precedence[][]::new);
    for (Shop.Machine machine : shop.machines) {
      for (int i = 0; i < machine.tasks.length; i++) {
        lengths[machine.tasks[i]] = machine.lengths[i];
      }
      int last = 0;
      for (int task :
          Arrays.stream(machine.tasks)
              .boxed()
              .sorted(Comparator.comparing(task -> starts[task]))
              .toList()) {
        link(last, task);
        last = task;
      }
    }
  }

  long makespan() {
    return heads[end];
  }

  private void link(int first, int second) {
    next[first] = second;
    previous[second] = first;
    next[0] = 0;
    previous[0] = 0;
  }

  /** Puts a task between two neighbours on its machine, either of which may be 0. */
  void move(int task, int before, int after) {
    link(previous[task], next[task]);
    link(before, task);
    link(task, after);
  }

  /**
   * Computes the heads and tails; false if the orders make a cycle, or a node has no earliest
   * start.
   */
  boolean update() {
    int n = heads.length;
    int count = 0;
    for (int node = 1; node < n; node++) {
      ownHeads[node] = releases[node];
      causes[node] = 0;
      waiting[node] = entering[node] + (previous[node] == 0 ? 0 : 1);
      if (waiting[node] == 0) {
        sorted[count++] = node;
      }
    }
    for (int i = 0; i < count; i++) {
      int node = sorted[i];
      if (ownHeads[node] == NONE) {
        return false;
      }
      heads[node] = headAfter(node, previous[node], heads[previous[node]]);
      for (Shop.Precedence step : leaving[node]) {
        if (heads[node] + step.length() > ownHeads[step.to()]) {
          ownHeads[step.to()] = heads[node] + step.length();
          causes[step.to()] = node;
        }
        if (--waiting[step.to()] == 0) {
          sorted[count++] = step.to();
        }
      }
      if (next[node] != 0 && --waiting[next[node]] == 0) {
        sorted[count++] = next[node];
      }
    }
    for (int i = count - 1; i >= 0; i--) {
      int node = sorted[i];
      ownTails[node] = node == end ? 0 : NONE;
      for (Shop.Precedence step : leaving[node]) {
        ownTails[node] = Math.max(ownTails[node], step.length() + tails[step.to()]);
      }
      tails[node] = tailBefore(node, next[node], tails[next[node]]);
    }
    return count == n - 1;
  }

  /** A task's start if it follows another, or 0, that has the given start. */
  long headAfter(int task, int other, long head) {
    return other == 0 ? ownHeads[task] : Math.max(ownHeads[task], head + lengths[other]);
  }

  long tailBefore(int task, int other, long tail) {
    return other == 0 ? ownTails[task] : Math.max(ownTails[task], lengths[task] + tail);
  }
}
