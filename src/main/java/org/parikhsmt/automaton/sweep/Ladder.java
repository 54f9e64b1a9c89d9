package org.parikhsmt.automaton.sweep;

import static java.math.BigInteger.ONE;
import static org.parikhsmt.tuning.Parameter.SWEEP_LETTERS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.Letter;
import org.parikhsmt.automaton.Trimmed;

/**
 * The levels of a sweep.
 *
 * <p>A halving ladder reads one binary digit of all counts on each level. After k levels the
 * residual is {@code (b >> k) + carry}, and the state is the carry, which stays small however large
 * b is. A flat ladder has one level, whose letters spell whole ranges and whose state is the
 * residual itself.
 */
final class Ladder {
  private static final int MOST_ROWS = 38;

  private static final int SMALL_BITS = 59;

  private final Trimmed system;
  private final int[] rows;
  private final boolean flat;
  private final List<Level> levels = new ArrayList<>();
  private boolean endless;
  private long bytes;

  private Ladder(Trimmed system, boolean flat) {
    this.system = system;
    this.flat = flat;
    rows = heaviestFirst(system);
  }

  /** Empty if the system is unbounded or its box too large. */
  static Optional<Ladder> flat(Trimmed system) {
    if (system.rows() > MOST_ROWS || !Letter.canSpell(system)) {
      return Optional.empty();
    }
    Ladder ladder = new Ladder(system, true);
    long[] b = new long[system.rows()];
    for (int j = 0; j < b.length; j++) {
      b[j] = system.side(ladder.rows[j]).longValueExact();
    }
    long[] zero = new long[b.length];
    List<Letter> letters = Letter.spell(system, ladder.rows);
    return ladder.add(
            new Level(
                new Grid(b, b), letters, zero, new Grid(zero, zero), system.budget().tuning()))
        ? Optional.of(ladder)
        : Optional.empty();
  }

  /** Empty if some level's box is too large. */
  static Optional<Ladder> halving(Trimmed system) {
    if (system.rows() > MOST_ROWS) {
      return Optional.empty();
    }
    for (int j = 0; j < system.rows(); j++) {
      if (!(weight(system, j) < Level.LARGEST)) {
        return Optional.empty();
      }
    }
    Ladder ladder = new Ladder(system, false);
    return ladder.climb() ? Optional.of(ladder) : Optional.empty();
  }

  /** The levels. No state survives the last one, unless the ladder is endless. */
  List<Level> levels() {
    return levels;
  }

  /** Whether the last level leads back into its own entry box, and so repeats. */
  boolean isEndless() {
    return endless;
  }

  Level level(int k) {
    return levels.get(Math.min(k, levels.size() - 1));
  }

  /** The state after k levels whose residual is zero; null while it is out of any box's reach. */
  long @Nullable [] accepting(int k) {
    long[] carry = new long[rows.length];
    for (int j = 0; j < rows.length && !flat; j++) {
      BigInteger side = system.side(rows[j]);
      if (side.bitLength() - k > SMALL_BITS) {
        return null;
      }
      carry[j] = -side.shiftRight(k).longValue();
    }
    return carry;
  }

  private boolean add(Level level) {
    // With b of many digits, the levels alone are large.
    bytes += 500 + 24L * level.letters.size();
    system.budget().require(bytes);
    system.budget().spend(300 + system.columns() * (20 + 20L * rows.length));
    levels.add(level);
    return level.grid.size() <= Level.LARGEST
        && level.letters.size() <= system.budget().tuned(SWEEP_LETTERS);
  }

  private boolean climb() {
    Letter[] columns = new Letter[system.columns()];
    @Nullable BigInteger[] values = new BigInteger[columns.length];
    int digits = 0;
    for (int i = 0; i < columns.length; i++) {
      columns[i] = new Letter(system, rows, i, 1);
      BigInteger count = values(i);
      values[i] = count;
      digits = Math.max(digits, count == null ? 0 : count.bitLength() - 1);
    }
    for (int row : rows) {
      digits = Math.max(digits, system.side(row).bitLength());
    }
    Grid entry = new Grid(new long[rows.length], new long[rows.length]);
    for (int k = 0; !endless; k++) {
      List<Letter> letters = new ArrayList<>();
      for (int i = 0; i < columns.length; i++) {
        for (int copy = copies(values[i], k); copy > 0; copy--) {
          letters.add(columns[i]);
        }
      }
      long[] digit = new long[rows.length];
      long[] low = new long[rows.length];
      long[] high = new long[rows.length];
      for (int j = 0; j < rows.length; j++) {
        digit[j] = system.side(rows[j]).testBit(k) ? 1 : 0;
        low[j] = (entry.low[j] + digit[j] - Letter.sum(letters, j, 1) + 1) >> 1;
        high[j] = (entry.high[j] + digit[j] + Letter.sum(letters, j, -1)) >> 1;
      }
      clip(columns, values, k + 1, low, high);
      Grid exit = new Grid(low, high);
      if (!(exit.size() > 0)) {
        return true;
      }
      if (!add(new Level(entry, letters, digit, exit, system.budget().tuning()))) {
        return false;
      }
      endless = k >= digits && exit.sameBox(entry);
      entry = exit;
    }
    return true;
  }

  /** How many values to give a column. A power of two is cheapest, where the bounds allow it. */
  private @Nullable BigInteger values(int column) {
    BigInteger upper = system.upper(column);
    if (upper == null) {
      return null;
    }
    BigInteger power = ONE.shiftLeft(upper.bitLength());
    BigInteger declared = system.declaredUpper(column);
    return declared == null || power.compareTo(declared.add(ONE)) <= 0 ? power : upper.add(ONE);
  }

  /** A range of v values is the sum of 1 + (bit k of v) copies of 2^k, for k below v's top bit. */
  private static int copies(@Nullable BigInteger values, int k) {
    if (values == null) {
      return 1;
    }
    return k >= values.bitLength() - 1 ? 0 : values.testBit(k) ? 2 : 1;
  }

  /** Narrows the box after k levels to the residuals that the remaining digits can cancel. */
  private void clip(
      Letter[] columns, @Nullable BigInteger[] values, int k, long[] low, long[] high) {
    long[] zero = accepting(k);
    if (zero == null) {
      return;
    }
    double[] above = new double[rows.length];
    double[] below = new double[rows.length];
    for (int i = 0; i < columns.length; i++) {
      BigInteger count = values[i];
      double rest =
          count == null || count.bitLength() - k > SMALL_BITS
              ? 0x1p60
              : (double) Math.max(0, count.shiftRight(k).longValue() - 1);
      for (int j = 0; j < rows.length; j++) {
        long entry = columns[i].vector[j];
        (entry > 0 ? above : below)[j] += rest * (double) Math.abs(entry);
      }
    }
    // Doubles hold sums of whole numbers exactly up to 2^53.
    for (int j = 0; j < rows.length; j++) {
      if (above[j] < 0x1p52) {
        high[j] = Math.min(high[j], zero[j] + (long) above[j]);
      }
      if (below[j] < 0x1p52) {
        low[j] = Math.max(low[j], zero[j] - (long) below[j]);
      }
    }
  }

  /** Lines run along the first row, and long lines are the cheapest to copy. */
  private static int[] heaviestFirst(Trimmed system) {
    int[] order = new int[system.rows()];
    double heaviest = 0;
    for (int j = 0; j < order.length; j++) {
      order[j] = j;
      double weight = weight(system, j);
      if (weight > heaviest) {
        heaviest = weight;
        order[j] = order[0];
        order[0] = j;
      }
    }
    return order;
  }

  private static double weight(Trimmed system, int row) {
    double sum = 0;
    for (int i = 0; i < system.columns(); i++) {
      sum += Math.abs(system.coefficient(row, i).doubleValue());
    }
    return sum;
  }
}
