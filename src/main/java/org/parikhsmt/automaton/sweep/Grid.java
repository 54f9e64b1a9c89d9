package org.parikhsmt.automaton.sweep;

import java.util.Arrays;
import org.parikhsmt.automaton.Letter;
import org.parikhsmt.limit.Budget;

/**
 * A box of integer points, numbered with the first coordinate running fastest.
 *
 * <p>Padding is unused numbers after each run of a coordinate. A step out of the box by no more
 * than the padding lands there, rather than on another point.
 */
final class Grid {
  final long[] low;
  final long[] high;
  private final long[] strides;
  private final double size;
  private final boolean padded;

  Grid(long[] low, long[] high) {
    this(low, high, new long[low.length]);
  }

  Grid(long[] low, long[] high, long[] padding) {
    this.low = low;
    this.high = high;
    strides = new long[low.length];
    double product = 1;
    boolean any = false;
    for (int j = 0; j < low.length; j++) {
      strides[j] = (long) product;
      product *= (double) Math.max(0, high[j] - low[j] + 1 + padding[j]);
      any |= padding[j] > 0;
    }
    size = product;
    padded = any;
  }

  /** How many numbers the grid takes. Those of a grid of more than 2^53 are meaningless. */
  double size() {
    return size;
  }

  boolean isPadded() {
    return padded;
  }

  boolean sameBox(Grid other) {
    return Arrays.equals(low, other.low) && Arrays.equals(high, other.high);
  }

  boolean contains(long[] point) {
    for (int j = 0; j < low.length; j++) {
      if (point[j] < low[j] || point[j] > high[j]) {
        return false;
      }
    }
    return true;
  }

  long index(long[] point) {
    long index = 0;
    for (int j = 0; j < low.length; j++) {
      index += (point[j] - low[j]) * strides[j];
    }
    return index;
  }

  long[] point(long index) {
    long[] point = new long[low.length];
    for (int j = low.length - 1; j >= 0; j--) {
      point[j] = low[j] + index / strides[j];
      index %= strides[j];
    }
    return point;
  }

  /** What adding a vector to a point adds to its number. */
  long distance(long[] vector) {
    long distance = 0;
    for (int j = 0; j < low.length; j++) {
      distance += vector[j] * strides[j];
    }
    return distance;
  }

  Bits emptySet(int pageShift) {
    return new Bits((long) size, pageShift);
  }

  /** The set of all the box's points, made by doubling. */
  Bits fullSet(Shifter shifter, int pageShift) {
    Bits set = emptySet(pageShift);
    set.add(0, 1);
    long last = 0;
    for (int j = 0; j < low.length; j++) {
      for (long part : Letter.parts(high[j] - low[j])) {
        last += part * strides[j];
        shifter.shiftOr(set, -part * strides[j], 0, last, null);
      }
    }
    return set;
  }

  /** A run of points along the first coordinate. */
  interface LineVisitor {
    void visit(long[] first, long length);
  }

  /** The work of copying the box line by line. */
  double copyWork() {
    return size / (double) (high[0] - low[0] + 1) * (double) lineWork();
  }

  private long lineWork() {
    return 10 + 3L * low.length + (high[0] - low[0]) / 8;
  }

  void forEachLine(Budget budget, LineVisitor visitor) {
    long[] point = low.clone();
    int j;
    do {
      budget.spend(lineWork());
      visitor.visit(point, high[0] - low[0] + 1);
      for (j = 1; j < low.length && point[j] == high[j]; j++) {
        point[j] = low[j];
      }
      if (j < low.length) {
        point[j]++;
      }
    } while (j < low.length);
  }
}
