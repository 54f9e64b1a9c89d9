package org.parikhsmt.mip.cuts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.math.Range;
import org.parikhsmt.mip.lp.DualSimplex;
import org.parikhsmt.mip.lp.FloatProgram;
import org.parikhsmt.mip.program.NodeBounds;
import org.parikhsmt.mip.program.Program;

/**
 * The point to cut off, and the bounds that a cut may rely on. Values and bounds are true ones, not
 * scaled, for columns and logical variables alike.
 */
final class Site {
  final DualSimplex simplex;
  final FloatProgram lp;
  final NodeBounds bounds;
  final Budget budget;

  /** The rows before this one are the program's own, and the others are cuts. */
  final int givenRows;

  final double[] value;
  final double[] lower;
  final double[] upper;

  /** The variables that are integers at every solution. */
  final BitSet whole = new BitSet();

  final List<Candidate> found = new ArrayList<>();

  Site(DualSimplex simplex, NodeBounds bounds, Program program, Budget budget) {
    this.simplex = simplex;
    this.bounds = bounds;
    this.budget = budget;
    lp = simplex.lp;
    givenRows = program.rows().size();
    value = new double[lp.n + lp.m()];
    lower = new double[value.length];
    upper = new double[value.length];
    for (int k = 0; k < value.length; k++) {
      value[k] = simplex.values()[k] * lp.scale[k];
      lower[k] = k < lp.n ? finite(bounds.lower[k]) : lp.lower[k] * lp.scale[k];
      upper[k] = k < lp.n ? finite(bounds.upper[k]) : lp.upper[k] * lp.scale[k];
    }
    whole.set(0, value.length);
    for (int j = program.reals().nextSetBit(0); j >= 0; j = program.reals().nextSetBit(j + 1)) {
      whole.clear(j);
      for (int p = lp.byColumn.start[j]; p < lp.byColumn.start[j + 1]; p++) {
        whole.clear(lp.n + lp.byColumn.index[p]);
      }
    }
    budget.spend(20L * value.length + 2L * lp.byRow.size());
  }

  private static double finite(long bound) {
    return NodeBounds.isMissing(bound)
        ? Long.signum(bound) * Double.POSITIVE_INFINITY
        : (double) bound;
  }

  Range range(int variable) {
    return variable < lp.n ? bounds.range(variable) : lp.range(variable);
  }

  /** Whether the upper bound is the nearer one. */
  boolean isHigh(int variable) {
    return upper[variable] - value[variable] < value[variable] - lower[variable];
  }

  /** To the nearer bound. */
  double distance(int variable) {
    return Math.max(
        0, Math.min(upper[variable] - value[variable], value[variable] - lower[variable]));
  }

  boolean isFractional(int column) {
    return whole.get(column) && Math.abs(value[column] - Math.rint(value[column])) > 0.005;
  }

  /** Offers an exact cut {@code form <= side}. */
  void offer(Constraint cut) {
    Candidate candidate = Candidate.of(cut, this);
    if (candidate.efficacy > 0) {
      found.add(candidate);
    }
  }
}
