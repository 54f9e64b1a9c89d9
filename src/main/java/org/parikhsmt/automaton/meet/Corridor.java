package org.parikhsmt.automaton.meet;

import static org.parikhsmt.tuning.Parameter.MEET_LETTERS;

import java.util.List;
import java.util.Optional;
import org.parikhsmt.automaton.Letter;
import org.parikhsmt.automaton.Trimmed;

/**
 * For each prefix of a bounded system's letters, the box of the sums that the prefix can reach and
 * from which the other letters can reach b; and a packing of such sums into one long.
 *
 * <p>A key has a field for each row, which holds the sum less its least value, and above each field
 * a guard bit. The guards absorb borrows, so that two subtractions compare all rows with a box.
 */
final class Corridor {
  private static final int MOST_ROWS = 31;

  final List<Letter> letters;
  private final long[][] low;
  private final long[][] high;
  private final long[] least;
  private final long[] most;
  private final int[] offsets;
  private long guards;

  /** The states from which a step leads into a box, and what that step adds to their keys. */
  record Gate(long low, long high, long guards, long step) {
    boolean admits(long key) {
      return (((key | guards) - low) & ((high | guards) - key) & guards) == guards;
    }
  }

  /** Empty unless the system is bounded and its states fit a key. */
  static Optional<Corridor> of(Trimmed system) {
    if (system.rows() > MOST_ROWS
        || system.columns() > system.budget().tuned(MEET_LETTERS)
        || !Letter.canSpell(system)) {
      return Optional.empty();
    }
    Corridor corridor = new Corridor(system);
    return corridor.offsets[system.rows()] < Long.SIZE ? Optional.of(corridor) : Optional.empty();
  }

  private Corridor(Trimmed system) {
    int[] rows = new int[system.rows()];
    for (int j = 0; j < rows.length; j++) {
      rows[j] = j;
    }
    letters = Letter.spell(system, rows);
    system.budget().spend(letters.size() * (20 + 20L * rows.length));
    low = new long[rows.length][letters.size() + 1];
    high = new long[rows.length][letters.size() + 1];
    least = new long[rows.length];
    most = new long[rows.length];
    offsets = new int[rows.length + 1];
    for (int j = 0; j < rows.length; j++) {
      measure(j, system.side(j).longValueExact());
      offsets[j + 1] = offsets[j] + Long.SIZE - Long.numberOfLeadingZeros(most[j] - least[j]) + 1;
      guards |= 1L << (offsets[j + 1] - 1);
    }
  }

  private void measure(int j, long b) {
    long reachedLow = 0;
    long reachedHigh = 0;
    long usefulLow = b - Letter.sum(letters, j, 1);
    long usefulHigh = b + Letter.sum(letters, j, -1);
    most[j] = b;
    for (int t = 0; t <= letters.size(); t++) {
      low[j][t] = Math.max(reachedLow, usefulLow);
      high[j][t] = Math.min(reachedHigh, usefulHigh);
      least[j] = Math.min(least[j], low[j][t]);
      most[j] = Math.max(most[j], high[j][t]);
      long step = t < letters.size() ? letters.get(t).vector[j] : 0;
      reachedLow += Math.min(step, 0);
      usefulHigh += Math.min(step, 0);
      reachedHigh += Math.max(step, 0);
      usefulLow += Math.max(step, 0);
    }
  }

  /** The number of points in the box after t letters. */
  double points(int t) {
    double points = 1;
    for (int j = 0; j < least.length; j++) {
      points *= (double) Math.max(0, high[j][t] - low[j][t] + 1);
    }
    return points;
  }

  /** The key of the sum zero, or of b. */
  long end(Trimmed system, boolean start) {
    long key = 0;
    for (int j = 0; j < least.length; j++) {
      key += ((start ? 0 : system.side(j).longValue()) - least[j]) << offsets[j];
    }
    return key;
  }

  /** The step that adds a letter -1, 0 or 1 times, and must end in the box after t letters. */
  Gate gate(int letter, int times, int t) {
    long first = 0;
    long last = 0;
    long step = 0;
    for (int j = 0; j < least.length; j++) {
      long change = times * letters.get(letter).vector[j];
      long from = Math.max(least[j], low[j][t] - change);
      long to = Math.min(most[j], high[j][t] - change);
      if (from > to) {
        // No first field is both at least one and at most zero.
        return new Gate(1, 0, guards, 0);
      }
      first += (from - least[j]) << offsets[j];
      last += (to - least[j]) << offsets[j];
      step += change << offsets[j];
    }
    return new Gate(first, last, guards, step);
  }

  /** The letter that the forward side (sign 1) or the backward side (sign -1) reads at a step. */
  int letter(int sign, int step) {
    return sign > 0 ? step : letters.size() - 1 - step;
  }

  /** The box in which that side is after so many steps. */
  int box(int sign, int steps) {
    return sign > 0 ? steps : letters.size() - steps;
  }
}
