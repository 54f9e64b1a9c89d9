package org.parikhsmt.integer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Int;
import org.parikhsmt.simplex.Relaxation;

/**
 * Cuts a polytope into the slices on which its last variable is constant, and decides them from the
 * middle outwards. A slice has one variable fewer, and goes to the automaton as soon as it fits.
 */
final class Slicing implements Tactic {
  private final Relaxation polytope;
  private final int variable;
  private final String step;
  private final Query query;
  private Origin origin = Origin.NONE;

  /** The next value below and above the middle; null once the polytope has ended on that side. */
  private final @Nullable Int[] next = new Int[2];

  private boolean started;
  private int side = 1;
  private @Nullable IntegerCore slice;

  /** The relaxation must be feasible and bounded. */
  Slicing(Relaxation polytope, String step, Query query) {
    this.polytope = polytope;
    this.variable = polytope.system.variables() - 1;
    this.step = step;
    this.query = query;
  }

  @Override
  public Decision resume() {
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
      if (slice == null && !reaches(value)) {
        origin = origin.and(polytope.conflictOrigin());
        next[side] = null;
        continue;
      }
      slice = slice == null ? sliceAt(value) : slice;
      Decision decision = slice.decide();
      if (!(decision instanceof Decision.Infeasible infeasible)) {
        return decision instanceof Decision.Feasible feasible
            ? new Decision.Feasible(feasible.values(), step)
            : decision;
      }
      origin = origin.and(infeasible.origin());
      slice = null;
      next[side] = value.plus(side == 0 ? Int.MINUS_ONE : Int.ONE);
    }
    return new Decision.Infeasible(origin, step);
  }

  private Int end(boolean upper) {
    polytope.solve(query.budget());
    polytope.simplex.optimise(variable, upper, query.budget());
    return polytope.simplex.floor(variable);
  }

  /** Whether the polytope extends to the value, on the current side. */
  private boolean reaches(Int value) {
    return polytope.solve(query.budget())
        && polytope.simplex.assertBound(variable, side == 0, value, -1)
        && polytope.simplex.check(query.budget());
  }

  private IntegerCore sliceAt(Int value) {
    List<Constraint> rows = new ArrayList<>(polytope.system.constraints());
    rows.add(Constraint.zero(Affine.variable(variable).plus(value.negate().toBig()), Origin.NONE));
    query.statistics().add("slices", 1);
    return new IntegerCore(new LinearSystem(variable + 1, rows), query, true);
  }
}
