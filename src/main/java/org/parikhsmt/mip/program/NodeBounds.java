package org.parikhsmt.mip.program;

import static java.math.BigInteger.ZERO;
import static org.parikhsmt.mip.lp.FloatProgram.INFINITE;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;

/**
 * The bounds of a program's columns during a search, propagated through its rows in machine words
 * and taken back along a trail. An <em>end</em> is twice a column, plus one for its upper bound.
 *
 * <p>Each side of a row is kept as {@code sum <= side}, with the least value of its finite terms
 * and the number of the others. A sum that could overflow is shortened first.
 */
public final class NodeBounds {
  /** No missing bound is filled in by one beyond this, so that sums stay within a word. */
  public static final long REACH = 1L << 36;

  private static final int SUM_BITS = 60;

  /** One side of a row. */
  private static final class Sum {
    final int[] columns;
    final long[] coefficients;
    long side = Long.MAX_VALUE / 2;
    long least;
    int missing;

    /** No term can vary by more, so a sum with this much room implies nothing. */
    long swing;

    boolean queued;

    Sum(LinearForm form) {
      columns = form.variables();
      coefficients =
          IntStream.range(0, form.size())
              .mapToLong(t -> form.coefficientAt(t).longValueExact())
              .toArray();
    }
  }

  public final long[] lower;
  public final long[] upper;

  private final Program program;
  private final Budget budget;

  // For each end, the sums whose least value rests on it, and its coefficient there.
  private final Sum[][] users;
  private final long[][] factors;

  private final Deque<Sum> queue = new ArrayDeque<>();
  private final IntList trail = new IntList();
  private long[] oldValues = new long[64];
  private final @Nullable ShortForm costForm;
  private final Sum cost;

  public NodeBounds(Program program, Budget budget) {
    this.program = program;
    this.budget = budget;
    lower =
        program.box().stream()
            .mapToLong(r -> r.lower() == null ? -INFINITE : r.lower().longValueExact())
            .toArray();
    upper =
        program.box().stream()
            .mapToLong(r -> r.upper() == null ? INFINITE : r.upper().longValueExact())
            .toArray();
    costForm = shortened(program.cost().numerator().form());
    cost = new Sum(costForm == null ? LinearForm.EMPTY : costForm.form());
    List<Sum> sums = new ArrayList<>(List.of(cost));
    for (Constraint row : program.rows()) {
      budget.spend(6 * row.form().cost());
      if (row.upper() != null) {
        addSum(row.form(), row.upper(), sums);
      }
      if (row.lower() != null) {
        addSum(row.form().negate(), row.lower().negate(), sums);
      }
    }
    int[] counts = new int[2 * lower.length];
    sums.forEach(
        sum -> IntStream.range(0, sum.columns.length).forEach(t -> counts[restingEnd(sum, t)]++));
    users = new Sum[counts.length][];
    factors = new long[counts.length][];
    Arrays.setAll(users, end -> new Sum[counts[end]]);
    Arrays.setAll(factors, end -> new long[counts[end]]);
    for (Sum sum : sums) {
      for (int t = 0; t < sum.columns.length; t++) {
        int end = restingEnd(sum, t);
        int j = sum.columns[t];
        users[end][--counts[end]] = sum;
        factors[end][counts[end]] = sum.coefficients[t];
        sum.least += isMissing(bound(end)) ? 0 : sum.coefficients[t] * bound(end);
        sum.missing += isMissing(bound(end)) ? 1 : 0;
        boolean wide = isMissing(lower[j]) || isMissing(upper[j]);
        sum.swing =
            Math.max(
                sum.swing,
                wide ? Long.MAX_VALUE : Math.abs(sum.coefficients[t]) * (upper[j] - lower[j]));
      }
      enqueue(sum);
    }
  }

  private void addSum(LinearForm form, BigInteger side, List<Sum> sums) {
    ShortForm words = shortened(form);
    if (words != null) {
      sums.add(new Sum(words.form()));
      sums.get(sums.size() - 1).side = clamped(words.side(side));
    }
  }

  private static long clamped(BigInteger side) {
    return side.bitLength() <= SUM_BITS ? side.longValue() : (long) side.signum() << (SUM_BITS + 1);
  }

  private @Nullable ShortForm shortened(LinearForm form) {
    double size = 0;
    double reach = 0;
    for (int t = 0; t < form.size(); t++) {
      int j = form.variableAt(t);
      double far = (double) Math.max(1, Math.max(extent(lower[j]), extent(upper[j])));
      size += Math.abs(form.coefficientAt(t).doubleValue()) * far;
      reach += far;
    }
    int shift = Math.max(0, Math.getExponent(size) + 3 - SUM_BITS);
    if (shift == 0) {
      return new ShortForm(form, 0, ZERO);
    }
    return Math.getExponent(reach) + 3 > SUM_BITS
        ? null
        : ShortForm.of(
            form,
            shift,
            program.box()::get,
            (j, floor, ceiling) -> isMissing(lower[j]) ? ceiling : floor);
  }

  private static long extent(long bound) {
    return isMissing(bound) ? REACH : Math.abs(bound);
  }

  public static boolean isMissing(long bound) {
    return Math.abs(bound) >= INFINITE;
  }

  private static int restingEnd(Sum sum, int term) {
    return 2 * sum.columns[term] + (sum.coefficients[term] < 0 ? 1 : 0);
  }

  public static int end(int column, boolean upper) {
    return 2 * column + (upper ? 1 : 0);
  }

  public long bound(int end) {
    return (end & 1) == 0 ? lower[end >> 1] : upper[end >> 1];
  }

  public Range range(int column) {
    return new Range(
        isMissing(lower[column]) ? null : BigInteger.valueOf(lower[column]),
        isMissing(upper[column]) ? null : BigInteger.valueOf(upper[column]));
  }

  /** Whether it is an integer column with two values left. */
  public boolean isBinary(int column) {
    return upper[column] - lower[column] == 1 && !program.reals().get(column);
  }

  /** From now on, the form of the cost may be at most this. No {@link #undo} takes that back. */
  public void limitCost(BigInteger limit) {
    if (costForm != null) {
      cost.side = Math.min(cost.side, clamped(costForm.side(limit)));
      enqueue(cost);
    }
  }

  /** Whether {@link #narrow} can record this bound. */
  public boolean canHold(int end, long value) {
    Range range = program.box().get(end >> 1);
    return Math.abs(value) <= REACH || range.isBounded();
  }

  /** Tightens an end, if the value does; false if the column has no value left. */
  public boolean narrow(int end, long value) {
    boolean isUpper = (end & 1) != 0;
    long opposite = bound(end ^ 1);
    if (isUpper ? value >= bound(end) : value <= bound(end)) {
      return true;
    } else if (!isMissing(opposite) && (isUpper ? value < opposite : value > opposite)) {
      return false;
    } else if (canHold(end, value)) {
      if (trail.size() == oldValues.length) {
        oldValues = Arrays.copyOf(oldValues, 2 * oldValues.length);
      }
      oldValues[trail.size()] = bound(end);
      trail.add(end);
      set(end, value, true);
    }
    return true;
  }

  private void set(int end, long value, boolean tighter) {
    long old = bound(end);
    ((end & 1) == 0 ? lower : upper)[end >> 1] = value;
    long change = (isMissing(value) ? 0 : value) - (isMissing(old) ? 0 : old);
    int missing = (isMissing(value) ? 1 : 0) - (isMissing(old) ? 1 : 0);
    Sum[] sums = users[end];
    for (int u = 0; u < sums.length; u++) {
      sums[u].least += factors[end][u] * change;
      sums[u].missing += missing;
      if (tighter) {
        enqueue(sums[u]);
      }
    }
    budget.charge(20 + 5L * sums.length);
  }

  private void enqueue(Sum sum) {
    if (!sum.queued && sum.missing <= 1 && sum.side - sum.least < sum.swing) {
      sum.queued = true;
      queue.add(sum);
    }
  }

  /** False at a conflict. Rows can push a bound on for ever, so it may stop short of the end. */
  public boolean propagate() {
    boolean possible = true;
    long left = 1_000 + 8L * (lower.length + program.rows().size());
    for (Sum sum = queue.poll(); sum != null; sum = queue.poll()) {
      sum.queued = false;
      possible = possible && (--left < 0 || propagate(sum));
    }
    return possible;
  }

  private boolean propagate(Sum sum) {
    long room = sum.side - sum.least;
    if (sum.missing > 1 || (sum.missing == 0 && room < 0)) {
      return sum.missing > 1;
    }
    budget.charge(20 + 3L * sum.columns.length);
    int missing = sum.missing;
    for (int t = 0; t < sum.columns.length; t++) {
      int j = sum.columns[t];
      if (lower[j] == upper[j]) {
        continue;
      }
      int end = restingEnd(sum, t);
      long size = Math.abs(sum.coefficients[t]);
      boolean wide = isMissing(lower[j]) || isMissing(upper[j]);
      if (missing == 0 ? !wide && size * (upper[j] - lower[j]) <= room : !isMissing(bound(end))) {
        continue;
      }
      long steps = program.reals().get(j) ? -Math.floorDiv(-room, size) : Math.floorDiv(room, size);
      long value = (missing == 0 ? bound(end) : 0) + ((end & 1) == 0 ? steps : -steps);
      // Small gains on a wide range would keep the queue busy for nothing.
      boolean worthwhile =
          wide
              || steps
                  < upper[j] - lower[j] - (upper[j] - lower[j]) / (program.reals().get(j) ? 2 : 16);
      if (worthwhile && !narrow(end ^ 1, value)) {
        return false;
      }
    }
    return true;
  }

  /** The length of the trail. */
  public int mark() {
    return trail.size();
  }

  /** The end that was tightened at a place on the trail. */
  public int changed(int place) {
    return trail.get(place);
  }

  public void undo(int mark) {
    while (trail.size() > mark) {
      set(trail.last(), oldValues[trail.size() - 1], false);
      trail.pop();
    }
  }

  /** Makes the current bounds those to which {@code undo(0)} returns. */
  public void commit() {
    trail.clear();
  }
}
