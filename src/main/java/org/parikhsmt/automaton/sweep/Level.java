package org.parikhsmt.automaton.sweep;

import static org.parikhsmt.tuning.Parameter.CHECKPOINT_PARTS;
import static org.parikhsmt.tuning.Parameter.GUESSED_LETTERS;
import static org.parikhsmt.tuning.Parameter.PAGE_SHIFT;

import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.automaton.Letter;
import org.parikhsmt.tuning.Tuning;

/**
 * The geometry and the price of one level of a sweep.
 *
 * <p>A level starts from states in its entry box and subtracts each letter or not. Then it adds a
 * digit of b, keeps the states that are even in every row, and halves them into its exit box.
 */
public final class Level {
  /** The most states in one set: 32 GB. */
  static final double LARGEST = 0x1p38;

  private static final double WORK_PER_WORD = 0.4;
  private static final int WORK_PER_LETTER = 40;

  final int pageShift;
  final Grid entry;
  final Grid exit;

  /** Holds every state on a path from the entry box to the exit box. */
  final Grid grid;

  final List<Letter> letters = new ArrayList<>();
  private final long[] digit;
  private final Tuning tuning;

  /** The sums of the positive, and of the negative, distances of the first t letters. */
  private final long[] positive;

  private final long[] negative;

  Level(Grid entry, List<Letter> offered, long[] digit, Grid exit, Tuning tuning) {
    this.tuning = tuning;
    pageShift = tuning.get(PAGE_SHIFT);
    this.entry = entry;
    this.exit = exit;
    this.digit = digit;
    grid = layOut(offered);
    positive = new long[letters.size() + 1];
    negative = new long[letters.size() + 1];
    for (int t = 0; t < letters.size(); t++) {
      long distance = grid.distance(letters.get(t).vector);
      positive[t + 1] = positive[t] + Math.max(distance, 0);
      negative[t + 1] = negative[t] + Math.min(distance, 0);
    }
  }

  /**
   * Gives each row the smaller of two ranges: all that the letters reach, or the part from which
   * the exit is still in reach, with padding to catch the steps that leave it.
   */
  private Grid layOut(List<Letter> offered) {
    int rows = digit.length;
    long[] low = beforeHalving(exit.low);
    long[] high = beforeHalving(exit.high);
    for (int j = 0; j < rows; j++) {
      widenToPaths(offered, j, low, high);
    }
    for (Letter letter : offered) {
      boolean fits = true;
      for (int j = 0; j < rows; j++) {
        fits &= Math.abs(letter.vector[j]) <= high[j] - low[j];
      }
      if (fits) {
        letters.add(letter);
      }
    }
    // A step out of the last row's range leaves the whole set, so that row needs no padding.
    long[] padding = new long[rows];
    for (int j = 0; j < rows - 1; j++) {
      for (Letter letter : letters) {
        padding[j] = Math.max(padding[j], Math.abs(letter.vector[j]));
      }
      long least = Math.min(low[j], entry.low[j] - Letter.sum(letters, j, 1));
      long most = Math.max(high[j], entry.high[j] + Letter.sum(letters, j, -1));
      if (most - least <= high[j] - low[j] + padding[j]) {
        low[j] = least;
        high[j] = most;
        padding[j] = 0;
      }
    }
    return new Grid(low, high, padding);
  }

  /** Widens a row's range from its values at the exit to its values anywhere on the way there. */
  private void widenToPaths(List<Letter> offered, int j, long[] low, long[] high) {
    long reachedLow = entry.low[j];
    long reachedHigh = entry.high[j];
    long usefulLow = low[j] - Letter.sum(offered, j, -1);
    long usefulHigh = high[j] + Letter.sum(offered, j, 1);
    low[j] = Math.min(low[j], reachedLow);
    high[j] = Math.max(high[j], reachedHigh);
    for (Letter letter : offered) {
      long step = letter.vector[j];
      reachedLow -= Math.max(step, 0);
      usefulHigh -= Math.max(step, 0);
      reachedHigh -= Math.min(step, 0);
      usefulLow -= Math.min(step, 0);
      low[j] = Math.min(low[j], Math.max(reachedLow, usefulLow));
      high[j] = Math.max(high[j], Math.min(reachedHigh, usefulHigh));
    }
  }

  /** The state after the last letter that becomes the given state of the exit box. */
  long[] beforeHalving(long[] point) {
    long[] before = new long[point.length];
    for (int j = 0; j < point.length; j++) {
      before[j] = 2 * point[j] - digit[j];
    }
    return before;
  }

  /** The number in the grid of {@link #beforeHalving}, without allocating. */
  long indexBeforeHalving(long[] point) {
    return 2 * grid.distance(point) - grid.distance(digit) - grid.distance(grid.low);
  }

  /** What reading a letter subtracts from a state's number. */
  long distance(int letter) {
    return positive[letter + 1] - positive[letter] + negative[letter + 1] - negative[letter];
  }

  /** The least number, just after a letter, from which the letters before end can reach a goal. */
  long firstUseful(int letter, int end, long goal) {
    return Math.max(
        goal + negative[end] - negative[letter + 1], grid.index(entry.low) - positive[letter + 1]);
  }

  /** The greatest such number. */
  long lastUseful(int letter, int end, long goal) {
    return Math.min(
        goal + positive[end] - positive[letter + 1], grid.index(entry.high) - negative[letter + 1]);
  }

  /** The work of reading one letter in the states from first to last. */
  long letterWork(long first, long last) {
    double words = (double) Bits.wordsBetween((long) grid.size(), pageShift, first, last);
    return WORK_PER_LETTER + (long) (words * WORK_PER_WORD);
  }

  /** The work of making, copying or counting one set. */
  long setWork() {
    return 200 + Bits.words((long) grid.size(), pageShift);
  }

  /** The longest run of letters whose subsets are cheaper to try than to sweep again. */
  int guessable() {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(Bits.words((long) grid.size(), pageShift));
    return Math.max(tuning.get(CHECKPOINT_PARTS), Math.min(tuning.get(GUESSED_LETTERS), bits - 2));
  }

  /** The work of crossing the level once. */
  double work() {
    long firstGoal = indexBeforeHalving(exit.low);
    long lastGoal = indexBeforeHalving(exit.high);
    int end = letters.size();
    double work =
        entry.copyWork() + exit.copyWork() + (double) setWork() * (grid.isPadded() ? 4 : 2);
    for (int t = 0; t < end; t++) {
      work += (double) letterWork(firstUseful(t, end, firstGoal), lastUseful(t, end, lastGoal));
    }
    return work;
  }

  /** The most memory in use on the way back: checkpoints, the mask, and the threads' spare set. */
  double bytes() {
    int sets = grid.isPadded() ? 3 : 2;
    for (int run = letters.size(); run > guessable(); run = (run + parts(run) - 1) / parts(run)) {
      sets += parts(run) - 1;
    }
    return sets * bytes(grid);
  }

  /** Into how many parts to cut a run of letters. */
  int parts(int run) {
    return Math.min(tuning.get(CHECKPOINT_PARTS), (run + guessable() - 1) / guessable());
  }

  /** The memory of one set over a box. */
  double bytes(Grid box) {
    double words = (double) Bits.words((long) box.size(), pageShift);
    return 100 + words * (8 + 50.0 / (1 << pageShift));
  }
}
