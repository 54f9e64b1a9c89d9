package org.parikhsmt.automaton.meet;

import static org.parikhsmt.tuning.Parameter.MEET_BLOCK;

import org.parikhsmt.automaton.Letter;
import org.parikhsmt.automaton.Trimmed;

/**
 * Where the two {@link Frontiers} meet, and the price of getting there.
 *
 * @param letters how many letters the forward side reads
 */
record MeetingPoint(int letters, double work, double bytes) {
  /** How finely {@link #within} divides b. */
  private static final int STEPS = 64;

  /** Whether the estimated sets fit in arrays. */
  boolean fitsArrays() {
    return bytes <= 40.0 * Frontiers.LARGEST;
  }

  static MeetingPoint cheapest(Trimmed system, Corridor corridor) {
    system.budget().spend(system.columns() * (400 + 40L * system.rows()));
    double[] shares = shares(system);
    double[] forward = sizes(system, corridor, shares, true);
    double[] backward = sizes(system, corridor, shares, false);
    int length = corridor.letters.size();
    double states = 0;
    for (double size : backward) {
      states += size;
    }
    // Sums of doubles this far apart cannot be undone by subtraction, so tabulate one side.
    double[] behind = new double[length + 1];
    for (int t = 1; t <= length; t++) {
      behind[t] = behind[t - 1] + backward[t];
    }
    int best = 0;
    double ahead = 0;
    for (int t = 0; t <= length; t++) {
      ahead += forward[t];
      if (ahead + behind[length - t] < states) {
        states = ahead + behind[length - t];
        best = t;
      }
    }
    int block = system.budget().tuned(MEET_BLOCK);
    double work = Frontiers.WORK_PER_STATE * states + (200.0 + 20 * system.rows()) * length;
    return new MeetingPoint(
        best, work, bytes(forward, best, block) + bytes(backward, length - best, block));
  }

  private static double bytes(double[] sizes, int letters, int block) {
    double largest = 0;
    double checkpoints = 0;
    for (int t = 0; t <= letters; t++) {
      largest = Math.max(largest, sizes[t]);
      checkpoints += t % block == 0 ? sizes[t] : 0;
    }
    return 8 * (checkpoints + 5 * largest);
  }

  /**
   * Estimates a side's states after each letter as the least of three counts: its assignments, the
   * points of its box, and the assignments that stay within b in the rows without negative entries.
   */
  private static double[] sizes(
      Trimmed system, Corridor corridor, double[] shares, boolean forward) {
    int length = corridor.letters.size();
    double[] sizes = new double[length + 1];
    sizes[0] = 1;
    double[] ways = new double[STEPS + 1];
    ways[0] = 1;
    int column = -1;
    double limit = 1;
    for (int t = 1; t <= length; t++) {
      Letter letter = corridor.letters.get(forward ? t - 1 : length - t);
      if (letter.column != column) {
        column = letter.column;
        double range = system.range(column).doubleValue();
        limit = Math.min(sizes[t - 1] * (range + 1), within(ways, shares[column], range));
      }
      double points = corridor.points(forward ? t : length - t);
      sizes[t] = Math.min(Math.min(2 * sizes[t - 1], limit), points);
    }
    return sizes;
  }

  /** Adds a column to the number of ways to use each share of b, and returns their total. */
  private static double within(double[] ways, double share, double range) {
    int step = (int) Math.min(STEPS + 1, Math.round(share * STEPS));
    if (step > 0 && range == 1) {
      for (int used = STEPS; used >= step; used--) {
        ways[used] += ways[used - step];
      }
    } else if (step > 0) {
      for (int used = step; used <= STEPS; used++) {
        ways[used] += ways[used - step];
      }
    }
    double total = 0;
    for (int used = 0; used <= STEPS; used++) {
      ways[used] *= step == 0 ? range + 1 : 1;
      total += ways[used];
    }
    return total;
  }

  /** Each column's mean share of b, over the rows without negative entries. */
  private static double[] shares(Trimmed system) {
    double[] shares = new double[system.columns()];
    int counted = 0;
    for (int j = 0; j < system.rows(); j++) {
      boolean rising = system.side(j).signum() > 0;
      for (int i = 0; i < shares.length && rising; i++) {
        rising = system.coefficient(j, i).signum() >= 0;
      }
      for (int i = 0; i < shares.length && rising; i++) {
        shares[i] += system.coefficient(j, i).doubleValue() / system.side(j).doubleValue();
      }
      counted += rising ? 1 : 0;
    }
    for (int i = 0; i < shares.length; i++) {
      shares[i] /= Math.max(1, counted);
    }
    return shares;
  }
}
