package org.parikhsmt.integer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Int;
import org.parikhsmt.schedule.Race;
import org.parikhsmt.schedule.Share;
import org.parikhsmt.simplex.Relaxation;

/**
 * Cuts a polytope into the slices on which its last variable is constant, and decides them from the
 * middle outwards. A slice has one variable fewer, and goes to the automaton as soon as it fits. It
 * is a race of its own, so nested slices take no room on the call stack.
 */
final class Slicing {
  private final Relaxation polytope;
  private final int variable;
  private final String step;
  private final Query query;
  private final Race<Feasibility> race;
  private final Share share;
  private final Consumer<Feasibility> settle;
  private Origin origin = Origin.NONE;

  /** The next value below and above the middle; null once the polytope has ended on that side. */
  private final @Nullable Int[] next = new Int[2];

  private boolean started;
  private int side = 1;

  /** The relaxation must be feasible and bounded. Its decision goes to {@code settle}. */
  Slicing(
      Relaxation polytope,
      String step,
      Query query,
      Race<Feasibility> race,
      Share share,
      Consumer<Feasibility> settle) {
    this.race = race;
    this.share = share;
    this.settle = settle;
    this.polytope = polytope;
    this.variable = polytope.system.variables() - 1;
    this.step = step;
    this.query = query;
  }

  void enter() {
    race.enter(share, this::openNext);
  }

  private void openNext() {
    if (!started) {
      Int middle = end(false).plus(end(true)).plus(Int.ONE).floorDiv(Int.of(2));
      next[0] = middle.minus(Int.ONE);
      next[1] = middle;
      started = true;
    }
    for (; next[0] != null || next[1] != null; side ^= 1) {
      Int value = next[side];
      if (value == null) {
        continue;
      }
      if (reaches(value)) {
        IntegerCore.enterSlice(
            sliceAt(value),
            query,
            race.open(Feasibility.Undecided::new, decision -> collect(decision, value)));
        return;
      }
      origin = origin.and(polytope.conflictOrigin());
      next[side] = null;
    }
    settle.accept(new Feasibility.Infeasible(origin, step));
  }

  private void collect(Feasibility decision, Int value) {
    if (decision instanceof Feasibility.Feasible feasible) {
      settle.accept(new Feasibility.Feasible(feasible.values(), step));
    } else if (decision instanceof Feasibility.Infeasible infeasible) {
      origin = origin.and(infeasible.origin());
      next[side] = value.plus(side == 0 ? Int.MINUS_ONE : Int.ONE);
      side ^= 1;
      enter();
    }
  }

  private Int end(boolean upper) {
    polytope.solve();
    polytope.simplex.optimise(variable, upper);
    return polytope.simplex.floor(variable);
  }

  /** Whether the polytope extends to the value, on the current side. */
  private boolean reaches(Int value) {
    return polytope.solve()
        && polytope.simplex.assertBound(variable, side == 0, value, -1)
        && polytope.simplex.check();
  }

  private LinearSystem sliceAt(Int value) {
    List<Constraint> rows = new ArrayList<>(polytope.system.constraints());
    rows.add(Constraint.zero(Affine.variable(variable).plus(value.negate().toBig()), Origin.NONE));
    query.statistics().add("slices", 1);
    return new LinearSystem(variable + 1, rows);
  }
}
