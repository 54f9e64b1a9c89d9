package org.parikhsmt.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;

/**
 * The integer bounds in force, each with the caller's number for its reason, and a trail on which
 * to take them back. A side is {@code 2 * variable} for the lower bound and one more for the upper.
 */
public final class Bounds {
  private @Nullable Int[] values = new Int[32];
  private int[] reasons = new int[32];
  private final IntList trailSides = new IntList();
  private final IntList trailReasons = new IntList();
  private final List<@Nullable Int> trailValues = new ArrayList<>();

  void addVariable(int variable) {
    if (2 * variable == values.length) {
      values = Arrays.copyOf(values, 4 * variable);
      reasons = Arrays.copyOf(reasons, 4 * variable);
    }
  }

  /** The upper or the lower bound; null if there is none. */
  public @Nullable Int get(int variable, boolean upper) {
    return values[side(variable, upper)];
  }

  public int reason(int variable, boolean upper) {
    return reasons[side(variable, upper)];
  }

  public boolean isFree(int variable) {
    return values[2 * variable] == null && values[2 * variable + 1] == null;
  }

  public boolean isFixed(int variable) {
    Int lower = values[2 * variable];
    return lower != null && lower.equals(values[2 * variable + 1]);
  }

  void set(int variable, boolean upper, Int value, int reason) {
    int side = side(variable, upper);
    trailSides.add(side);
    trailReasons.add(reasons[side]);
    trailValues.add(values[side]);
    values[side] = value;
    reasons[side] = reason;
  }

  /** A point to which {@link #backtrack} can return. */
  public int mark() {
    return trailSides.size();
  }

  /** The variable whose bound was set at a point. */
  public int variableAt(int mark) {
    return trailSides.get(mark) >> 1;
  }

  public void backtrack(int mark) {
    while (trailSides.size() > mark) {
      int side = trailSides.pop();
      reasons[side] = trailReasons.pop();
      values[side] = trailValues.remove(trailValues.size() - 1);
    }
  }

  private static int side(int variable, boolean upper) {
    return 2 * variable + (upper ? 1 : 0);
  }
}
