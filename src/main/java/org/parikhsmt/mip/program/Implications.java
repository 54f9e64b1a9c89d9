package org.parikhsmt.mip.program;

import static org.parikhsmt.tuning.Parameter.PROBING_WORK;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.parikhsmt.limit.Budget;

/**
 * What follows from each value of a two-valued column, as probing finds it (Savelsbergh 1994). A
 * <em>literal</em> is the {@linkplain NodeBounds#end end} that moves to give the column that value.
 * All of this holds for the solutions that are better than the incumbent.
 */
public final class Implications {
  private static final int[] NONE = {};

  private final NodeBounds bounds;
  private final Budget budget;
  private final int[][] ends;
  private final long[][] values;
  private int next;
  private long stored;

  public Implications(NodeBounds bounds, Budget budget) {
    this.bounds = bounds;
    this.budget = budget;
    ends = new int[2 * bounds.lower.length][];
    values = new long[ends.length][];
    Arrays.fill(ends, NONE);
  }

  /** The ends that a literal tightens. */
  public int[] ends(int literal) {
    return ends[literal];
  }

  /** The new values of those ends. */
  public long value(int literal, int index) {
    return values[literal][index];
  }

  /**
   * Tries both values of each column, and commits what either way implies. It goes on where it was
   * interrupted. False if no solution is left.
   */
  public boolean probe() {
    long stop = budget.spent() + budget.tuned(PROBING_WORK);
    for (;
        next < bounds.lower.length && budget.spent() < stop && 12 * stored < budget.memory() / 8;
        next++) {
      budget.spend(10);
      if (bounds.isBinary(next) && !probe(next)) {
        return false;
      }
    }
    return true;
  }

  private boolean probe(int column) {
    int down = NodeBounds.end(column, true);
    int up = NodeBounds.end(column, false);
    Map<Integer, Long> common = new HashMap<>();
    boolean mayGoDown = assume(down);
    bounds.undo(0);
    boolean mayGoUp = assume(up);
    for (int i = 0; mayGoDown && mayGoUp && i < ends[down].length; i++) {
      int end = ends[down][i];
      long other = bounds.bound(end);
      common.put(
          end,
          (end & 1) == 0 ? Math.min(other, values[down][i]) : Math.max(other, values[down][i]));
    }
    bounds.undo(0);
    if (!mayGoDown || !mayGoUp) {
      common.put(mayGoDown ? down : up, bounds.bound(mayGoDown ? up : down));
    }
    boolean possible =
        common.entrySet().stream()
            .allMatch(entry -> bounds.narrow(entry.getKey(), entry.getValue()));
    possible &= bounds.propagate();
    bounds.commit();
    return possible && (mayGoDown || mayGoUp);
  }

  private boolean assume(int literal) {
    if (!(bounds.narrow(literal, bounds.bound(literal ^ 1)) && bounds.propagate())) {
      return false;
    }
    ends[literal] = new int[Math.max(0, bounds.mark() - 1)];
    values[literal] = new long[ends[literal].length];
    Arrays.setAll(ends[literal], i -> bounds.changed(i + 1));
    Arrays.setAll(values[literal], i -> bounds.bound(ends[literal][i]));
    stored += ends[literal].length;
    budget.charge(40L * ends[literal].length);
    return true;
  }
}
