package org.parikhsmt.automaton.meet;

import static org.parikhsmt.tuning.Parameter.MEET_BLOCK;
import static org.parikhsmt.tuning.Parameter.PARALLEL_STATES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.parikhsmt.automaton.Emptiness;
import org.parikhsmt.automaton.Priced;
import org.parikhsmt.automaton.Trimmed;
import org.parikhsmt.automaton.Workers;
import org.parikhsmt.automaton.meet.Corridor.Gate;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;

/**
 * The meet over two whole sets of states, each a sorted array of the keys of a {@link Corridor}.
 * Reading a letter merges the array with a shifted copy of itself.
 */
final class Frontiers implements Priced.Runner {
  static final int WORK_PER_STATE = 8;

  static final int LARGEST = 1 << 28;

  private final Trimmed system;
  private final Corridor corridor;
  private final int cut;
  private final int blockLetters;
  private final double mostWork;
  private final double mostBytes;

  /** A meet after {@code cut} letters, which gives up rather than exceed the work or memory. */
  Frontiers(Trimmed system, Corridor corridor, int cut, double mostWork, double mostBytes) {
    this.mostWork = mostWork;
    this.mostBytes = mostBytes;
    this.system = system;
    this.corridor = corridor;
    this.cut = cut;
    blockLetters = system.budget().tuned(MEET_BLOCK);
  }

  @Override
  public Emptiness run(int threads, Budget budget, Counters statistics) {
    long start = budget.spent();
    Side ahead = new Side(1, cut);
    Side behind = new Side(-1, corridor.letters.size() - cut);
    try (Workers workers = new Workers(threads)) {
      while (ahead.pending() + behind.pending() > 0 && ahead.size > 0 && behind.size > 0) {
        long states = (long) ahead.pending() + behind.pending();
        budget.spend(200 + WORK_PER_STATE * states);
        long bytes = ahead.bytesAfterStep() + behind.bytesAfterStep();
        if (budget.spent() - start > mostWork
            || bytes > mostBytes
            || Math.max(ahead.size, behind.size) > LARGEST) {
          return new Emptiness.Undecided("the meet reaches too many states");
        }
        budget.require(bytes);
        statistics.add("states", states);
        if (Math.min(ahead.pending(), behind.pending()) >= budget.tuned(PARALLEL_STATES)) {
          workers.each(2, side -> (side == 0 ? ahead : behind).step());
        } else {
          ahead.step();
          behind.step();
        }
      }
    }
    budget.spend(2L * ahead.size + 2L * behind.size);
    for (int i = 0, k = 0; i < ahead.size && k < behind.size; ) {
      if (ahead.keys[i] < behind.keys[k]) {
        i++;
      } else if (ahead.keys[i] > behind.keys[k]) {
        k++;
      } else {
        BigInteger[] counts = system.zeros();
        ahead.back(ahead.keys[i], counts, budget);
        behind.back(ahead.keys[i], counts, budget);
        return system.accept(counts);
      }
    }
    return new Emptiness.Empty();
  }

  /** The states reached from one end. */
  private final class Side {
    private final int sign;
    private final int length;
    private final List<long[]> checkpoints = new ArrayList<>();
    private long keptBytes;
    private int read;
    private long[] keys;
    private int size = 1;
    private long[] spare = new long[0];

    Side(int sign, int length) {
      this.sign = sign;
      this.length = length;
      keys = new long[] {corridor.end(system, sign > 0)};
    }

    /** The states that the next step works on. */
    int pending() {
      return read < length ? size : 0;
    }

    long bytesAfterStep() {
      long checkpoint = read % blockLetters == 0 ? pending() : 0;
      return keptBytes + 8 * (checkpoint + keys.length + roomForStep());
    }

    private int roomForStep() {
      return spare.length >= 2 * pending() ? spare.length : 2 * size + size / 2;
    }

    void step() {
      if (read == length) {
        return;
      }
      if (read % blockLetters == 0) {
        checkpoints.add(Arrays.copyOf(keys, size));
        keptBytes += 8L * size;
      }
      long[] merged = roomForStep() == spare.length ? spare : new long[roomForStep()];
      spare = keys;
      int box = box(read + 1);
      size =
          merge(
              corridor.gate(letter(read), 0, box), corridor.gate(letter(read), sign, box), merged);
      keys = merged;
      read++;
    }

    private int merge(Gate skip, Gate take, long[] merged) {
      long[] old = keys;
      int count = 0;
      int stayed = 0;
      for (int i = 0; i < size; i++) {
        if (take.admits(old[i])) {
          long moved = old[i] + take.step();
          for (; stayed < size && old[stayed] <= moved; stayed++) {
            merged[count] = old[stayed];
            count += old[stayed] != moved && skip.admits(old[stayed]) ? 1 : 0;
          }
          merged[count++] = moved;
        }
      }
      for (; stayed < size; stayed++) {
        merged[count] = old[stayed];
        count += skip.admits(old[stayed]) ? 1 : 0;
      }
      return count;
    }

    /** Counts the letters that lead from this side's end to a state. */
    void back(long key, BigInteger[] counts, Budget budget) {
      long state = key;
      for (int block = checkpoints.size() - 1; block >= 0; block--) {
        state = guess(block, Math.min(length, (block + 1) * blockLetters), state, counts, budget);
        if (state < 0) {
          throw new IllegalStateException("a reached state has no origin");
        }
      }
    }

    /** The checkpoint's state that leads to a state after that many steps; -1 if there is none. */
    private long guess(int block, int steps, long key, BigInteger[] counts, Budget budget) {
      budget.spend(30);
      if (steps == block * blockLetters) {
        return Arrays.binarySearch(checkpoints.get(block), key) >= 0 ? key : -1;
      }
      long origin = guess(block, steps - 1, key, counts, budget);
      if (origin >= 0) {
        return origin;
      }
      Gate undo = corridor.gate(letter(steps - 1), -sign, box(steps - 1));
      if (undo.admits(key)) {
        origin = guess(block, steps - 1, key + undo.step(), counts, budget);
        if (origin >= 0) {
          corridor.letters.get(letter(steps - 1)).countIn(counts, 0);
        }
      }
      return origin;
    }

    private int letter(int step) {
      return corridor.letter(sign, step);
    }

    private int box(int steps) {
      return corridor.box(sign, steps);
    }
  }
}
