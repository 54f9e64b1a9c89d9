package org.parikhsmt.automaton.sweep;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.Workers;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;

/** Takes sets of states forward through a {@link Level}, and single states back. */
final class Crossing {
  private final Level level;
  private final Budget budget;
  private final Shifter shifter;

  /** The points of the level's grid, if it has padding to keep states out of. */
  private final @Nullable Bits mask;

  Crossing(Level level, Workers workers, Budget budget) {
    this.level = level;
    this.budget = budget;
    shifter = new Shifter(level.grid.emptySet(level.pageShift), workers, budget.tuning());
    mask = level.grid.isPadded() ? level.grid.fullSet(shifter, level.pageShift) : null;
    budget.spend(mask == null ? 0 : 2 * level.setWork());
  }

  /** The states of the exit box that the given states of the entry box lead to. */
  Bits forward(Bits entering, Counters statistics) {
    Bits set = load(entering);
    int end = level.letters.size();
    long firstGoal = level.indexBeforeHalving(level.exit.low);
    long lastGoal = level.indexBeforeHalving(level.exit.high);
    read(set, 0, end, end, firstGoal, lastGoal);
    statistics.add("states", set.count());
    budget.spend(level.setWork());
    Bits leaving = level.exit.emptySet(level.pageShift);
    level.exit.forEachLine(
        budget,
        (first, length) -> {
          long source = level.indexBeforeHalving(first);
          long target = level.exit.index(first);
          for (long done = 0; done < length; done += 32) {
            leaving.add(
                target + done, lowest(evenBits(set.read(source + 2 * done)), length - done));
          }
        });
    return leaving;
  }

  /**
   * Finds an entering state that leads to a state of the exit box, and counts the letters between.
   *
   * @param digit which binary digit of the counts this level reads
   */
  long[] back(Bits entering, long[] leaving, BigInteger[] counts, int digit) {
    boolean[] taken = new boolean[level.letters.size()];
    long origin = trace(load(entering), 0, taken.length, level.indexBeforeHalving(leaving), taken);
    for (int t = 0; t < taken.length; t++) {
      if (taken[t]) {
        level.letters.get(t).countIn(counts, digit);
      }
    }
    return level.grid.point(origin);
  }

  private Bits load(Bits entering) {
    Bits set = level.grid.emptySet(level.pageShift);
    budget.spend(level.setWork());
    level.entry.forEachLine(
        budget,
        (first, length) -> {
          long source = level.entry.index(first);
          long target = level.grid.index(first);
          for (long done = 0; done < length; done += 64) {
            set.add(target + done, lowest(entering.read(source + done), length - done));
          }
        });
    return set;
  }

  /** Reads a run of letters, but only where the letters before end can still reach a goal. */
  private void read(Bits set, int from, int to, int end, long firstGoal, long lastGoal) {
    for (int t = from; t < to; t++) {
      long first = level.firstUseful(t, end, firstGoal);
      long last = level.lastUseful(t, end, lastGoal);
      budget.spend(level.letterWork(first, last));
      shifter.shiftOr(set, level.distance(t), first, last, mask);
    }
  }

  /** The state of a set that a run of letters takes to the goal, found from checkpoints. */
  private long trace(Bits start, int from, int to, long goal, boolean[] taken) {
    int run = to - from;
    if (run <= level.guessable()) {
      long origin = guess(start, from, to, goal, taken);
      if (origin < 0) {
        throw new IllegalStateException("a swept state has no origin");
      }
      return origin;
    }
    int parts = level.parts(run);
    Bits[] checkpoints = new Bits[parts];
    checkpoints[0] = start;
    for (int i = 1; i < parts; i++) {
      budget.spend(level.setWork() / 2);
      checkpoints[i] = checkpoints[i - 1].copy();
      read(checkpoints[i], from + run * (i - 1) / parts, from + run * i / parts, to, goal, goal);
    }
    long state = goal;
    for (int i = parts - 1; i >= 0; i--) {
      state =
          trace(checkpoints[i], from + run * i / parts, from + run * (i + 1) / parts, state, taken);
    }
    return state;
  }

  /** Tries every subset of a short run of letters; -1 if none leads from the set to the goal. */
  private long guess(Bits start, int from, int to, long goal, boolean[] taken) {
    if (from == to) {
      budget.spend(5);
      return start.get(goal) ? goal : -1;
    }
    long origin = guess(start, from, to - 1, goal, taken);
    long before = goal + level.distance(to - 1);
    if (origin < 0 && (mask == null || mask.get(before))) {
      origin = guess(start, from, to - 1, before, taken);
      taken[to - 1] = origin >= 0;
    }
    return origin;
  }

  private static long lowest(long bits, long count) {
    return count >= 64 ? bits : bits & ((1L << count) - 1);
  }

  /** Bits 0, 2, 4 and so on, moved together. */
  private static long evenBits(long word) {
    long bits = word & 0x5555555555555555L;
    bits = (bits | bits >>> 1) & 0x3333333333333333L;
    bits = (bits | bits >>> 2) & 0x0f0f0f0f0f0f0f0fL;
    bits = (bits | bits >>> 4) & 0x00ff00ff00ff00ffL;
    bits = (bits | bits >>> 8) & 0x0000ffff0000ffffL;
    return (bits | bits >>> 16) & 0xffffffffL;
  }
}
