package org.parikhsmt.integer;

import static org.parikhsmt.tuning.Parameter.BRANCHING_DEPTH;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.Int;
import org.parikhsmt.math.IntList;
import org.parikhsmt.simplex.Relaxation;
import org.parikhsmt.simplex.Simplex;

/** Depth-first branch and bound on the last fractional variable, with backjumping. */
final class BranchAndBound {

  /** A split into {@code variable <= floor} and {@code variable >= floor + 1}. */
  private static final class Split {
    final int variable;
    final Int floor;
    final int mark;
    boolean below;

    /** Once the first side has failed, the depths of the splits on which that rests. */
    @Nullable BitSet firstFailure;

    Split(int variable, Int floor, boolean below, int mark) {
      this.variable = variable;
      this.floor = floor;
      this.below = below;
      this.mark = mark;
    }
  }

  private final Relaxation relaxation;
  private final Simplex simplex;
  private final String step;
  private final Query query;
  private final List<Split> path = new ArrayList<>();
  private final BitSet blamed = new BitSet();
  private long nodes;
  private boolean started;

  BranchAndBound(Relaxation relaxation, String step, Query query) {
    this.relaxation = relaxation;
    this.simplex = relaxation.simplex;

    this.step = step;
    this.query = query;
  }

  /** Goes on, also after an interruption; undecided once it has made that many branches in all. */
  Feasibility resume(long mostNodes) {
    if (!started && !relaxation.solve()) {
      return new Feasibility.Infeasible(relaxation.conflictOrigin(), step);
    }
    started = true;
    while (nodes < mostNodes && path.size() < query.budget().tuned(BRANCHING_DEPTH)) {
      query.budget().spend(200 + 10L * relaxation.system.variables());
      if (!simplex.check()) {
        if (!backjump()) {
          return new Feasibility.Infeasible(relaxation.origin(blamed), step);
        }
        continue;
      }
      int variable = relaxation.lastFractional();
      if (variable < 0) {
        return new Feasibility.Feasible(relaxation.rounded(), step);
      }
      Int floor = simplex.floor(variable);
      path.add(
          new Split(
              variable, floor, simplex.nearest(variable).equals(floor), simplex.bounds().mark()));
      enterLast();
      nodes++;
      query.statistics().add("branches", 1);
    }
    return new Feasibility.Undecided("branching stalled");
  }

  // Cannot fail at once: the variable had a fractional value within its integer bounds.
  private void enterLast() {
    Split split = path.get(path.size() - 1);
    simplex.assertBound(
        split.variable,
        split.below,
        split.below ? split.floor : split.floor.plus(Int.ONE),
        -path.size());
  }

  /**
   * Takes the other side of the deepest split that the conflict rests on; false if none is left.
   */
  private boolean backjump() {
    relaxation.blame(blamed);
    BitSet depths = new BitSet();
    IntList conflict = simplex.conflict();
    for (int i = 0; i < conflict.size(); i++) {
      if (conflict.get(i) < 0) {
        depths.set(-conflict.get(i));
      }
    }
    for (int depth = path.size(); depth > 0; depth--) {
      Split split = path.get(depth - 1);
      if (depths.get(depth)) {
        depths.clear(depth);
        if (split.firstFailure == null) {
          split.firstFailure = depths;
          split.below = !split.below;
          simplex.bounds().backtrack(split.mark);
          enterLast();
          return true;
        }
        depths.or(split.firstFailure);
      }
      path.remove(depth - 1);
    }
    return false;
  }
}
