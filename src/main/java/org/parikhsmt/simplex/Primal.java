package org.parikhsmt.simplex;

import static org.parikhsmt.tuning.Parameter.STALL_LIMIT;

import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.Int;

/** The primal method: moves one variable without pushing any other out of its bounds. */
final class Primal {

  enum End {
    REACHED,
    OPTIMAL,
    UNBOUNDED
  }

  private final Simplex simplex;
  private final int objective;
  private final boolean up;

  // The tightest limit on the entering variable's step, as room / rate.
  private @Nullable Int room;
  private Int rate = Int.ONE;
  private Int stopAt = Int.ZERO;
  private int blocker;

  private Primal(Simplex simplex, int objective, boolean up) {
    this.simplex = simplex;
    this.objective = objective;
    this.up = up;
  }

  /** Moves the objective until it reaches the target, if there is one, or can go no further. */
  static End push(Simplex simplex, int objective, boolean up, @Nullable Int target) {
    Primal primal = new Primal(simplex, objective, up);
    int stalled = 0;
    while (target == null || simplex.compare(objective, target) * (up ? 1 : -1) < 0) {
      simplex.collectWork();
      simplex.wake(objective);
      Row row = simplex.row(objective);
      int entering = objective;
      boolean rising = up;
      if (row != null) {
        int term = primal.price(row, stalled > simplex.tableau.budget.tuned(STALL_LIMIT));
        if (term < 0) {
          return End.OPTIMAL;
        }
        entering = row.variables[term];
        rising = up == row.signAt(term) > 0;
      }
      Int room = primal.ratioTest(entering, rising, target);
      if (room == null) {
        return End.UNBOUNDED;
      }
      stalled = room.signum() == 0 ? stalled + 1 : 0;
      Row blocking = simplex.row(primal.blocker);
      if (blocking == null) {
        simplex.move(entering, primal.stopAt);
      } else {
        simplex.pivot(blocking, blocking.find(entering), primal.stopAt);
      }
    }
    return End.REACHED;
  }

  private int price(Row row, boolean bland) {
    int best = -1;
    simplex.tableau.work += 15L * row.size;
    for (int i = 0; i < row.size; i++) {
      if (simplex.canMove(row.variables[i], up == row.signAt(i) > 0)) {
        if (bland) {
          return i;
        }
        if (best < 0 || row.coefficientAt(i).abs().compareTo(row.coefficientAt(best).abs()) > 0) {
          best = i;
        }
      }
    }
    return best;
  }

  /** Finds what stops the entering variable first, and returns its room; null if nothing does. */
  private @Nullable Int ratioTest(int entering, boolean rising, @Nullable Int target) {
    room = null;
    Int own = entering == objective ? target : simplex.bounds().get(entering, rising);
    if (own != null) {
      consider(entering, own, own.minus(simplex.resting(entering)).abs(), Int.ONE);
    }
    Column column = simplex.tableau.column(entering);
    for (int i = 0; i < column.size; i++) {
      Row row = column.rows[i];
      int term = simplex.tableau.position(i);
      boolean rises = rising == row.signAt(term) > 0;
      Int bound = row.basic == objective ? target : simplex.bounds().get(row.basic, rises);
      if (bound != null) {
        Int gap = bound.times(row.denominator).minus(row.sum);
        if (gap.signum() * (rises ? 1 : -1) >= 0) {
          consider(row.basic, bound, gap.abs(), row.coefficientAt(term).abs());
        }
      }
    }
    simplex.tableau.work += 40L * column.size;
    return room;
  }

  private void consider(int variable, Int bound, Int gap, Int speed) {
    int order = room == null ? -1 : gap.times(rate).compareTo(room.times(speed));
    if (order < 0 || (order == 0 && variable < blocker)) {
      room = gap;
      rate = speed;
      stopAt = bound;
      blocker = variable;
    }
  }
}
