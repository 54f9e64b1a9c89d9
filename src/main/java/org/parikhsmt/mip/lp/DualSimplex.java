package org.parikhsmt.mip.lp;

import static org.parikhsmt.tuning.Parameter.REFACTOR_PIVOTS;
import static org.parikhsmt.tuning.Parameter.TRIAL_PIVOTS;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.math.IntList;

/**
 * The sparse dual simplex in floating point. It only proposes: {@link SafeBound} and {@link
 * ExactOptimum} confirm what its bases prove. Each solve starts from the last basis, whatever has
 * happened to the bounds, and may be interrupted between two pivots.
 */
public final class DualSimplex {
  /** How a solve has ended. */
  public enum End {
    OPTIMAL,
    INFEASIBLE,
    /** The cost has passed the cutoff. */
    CUT_OFF,
    /** The cost has no lower bound, if there is a solution at all. */
    UNBOUNDED,
    /** The pivots have run out, or have become too inaccurate. */
    STOPPED
  }

  /** A basis to come back to. It stays valid while rows are only appended. */
  public static final class Start {
    /** Bit 2k says that variable k is not basic, and the next that it is at its upper bound. */
    private final BitSet states = new BitSet();

    private Start() {}
  }

  private static final double PERTURBATION = 5e-7;
  private static final int CLEAN_UPS = 6;

  public final FloatProgram lp;
  Basis basis;

  /** After {@link End#INFEASIBLE}, the position of the variable that cannot reach its range. */
  int blocked;

  private final Budget budget;
  private DualPivot pivot;
  private Basis spare;
  private long pivots;
  private int left;

  public DualSimplex(FloatProgram lp, Budget budget) {
    this.lp = lp;
    this.budget = budget;
    basis = new Basis(lp);
    spare = new Basis(lp);
    pivot = new DualPivot(basis);
  }

  public long pivots() {
    return pivots;
  }

  /** The cost, in the units of the program's objective. */
  public double objective() {
    return basis.objective * lp.costScale;
  }

  /** The scaled value of each variable. The array is the simplex's own. */
  public double[] values() {
    return basis.value;
  }

  public boolean isBasic(int variable) {
    return basis.place[variable] >= 0;
  }

  /** The scaled reduced cost. */
  public double reducedCost(int variable) {
    return basis.reduced[variable];
  }

  /** The multipliers of the scaled equations that give a basic variable's row of the tableau. */
  public double[] tableauMultipliers(int variable) {
    BasisFactors inverse = basis.factors();
    double[] multipliers = new double[lp.m()];
    multipliers[basis.place[variable]] = 1;
    inverse.solveTransposed(multipliers);
    budget.spend(basis.collectWork());
    return multipliers;
  }

  public Start save() {
    Start start = new Start();
    for (int k = basis.place.length - 1; k >= 0; k--) {
      if (basis.place[k] < 0) {
        start.states.set(2 * k, 2 * k + (basis.high[k] ? 2 : 1));
      }
    }
    budget.charge(4L * basis.place.length);
    return start;
  }

  public void restore(Start start) {
    IntList basic = new IntList();
    double[] weights = new double[lp.m()];
    boolean same = true;
    for (int k = 0; k < basis.place.length; k++) {
      basis.high[k] = start.states.get(2 * k + 1);
      if (!start.states.get(2 * k)) {
        same &= isBasic(k);
        weights[basic.size()] = isBasic(k) ? basis.weight[basis.place[k]] : 1;
        basic.add(k);
      }
    }
    if (!same) {
      basis.choose(basic, weights);
    }
    budget.charge(6L * basis.place.length);
  }

  /** Removes some rows, whose logical variables must be basic, and appends others. */
  public void changeRows(BitSet dropped, List<Constraint> added) {
    Basis old = basis;
    lp.change(dropped, added);
    basis = new Basis(lp);
    IntList basic = new IntList();
    double[] weights = new double[lp.m()];
    for (int k = 0, source = 0; k < basis.place.length; k++, source++) {
      source = source < lp.n ? source : lp.n + dropped.nextClearBit(source - lp.n);
      boolean fresh = source >= old.place.length;
      if (fresh || old.place[source] >= 0) {
        weights[basic.size()] = fresh ? 1 : old.weight[old.place[source]];
        basic.add(k);
      } else {
        basis.high[k] = old.high[source];
      }
    }
    basis.choose(basic, weights);
    spare = new Basis(lp);
    pivot = new DualPivot(basis);
    budget.charge(20L * lp.byRow.size() + 100L * basis.place.length);
  }

  /** Solves under the program's current bounds, or stops once the cost is above the cutoff. */
  public End solve(double cutoff) {
    left = 1_000 + 20 * basis.place.length;
    return run(cutoff / lp.costScale);
  }

  /**
   * Degenerate programs would stall, so the costs are first perturbed. The basis that this gives is
   * then cleaned up under the true costs, which mostly takes no pivot.
   */
  private End run(double cutoff) {
    End end = End.STOPPED;
    for (int round = 0; round < CLEAN_UPS; round++) {
      double infeasibility = resetCosts();
      if (infeasibility > 10 * Basis.TOLERANCE) {
        if (!findDualFeasibleBasis()) {
          return End.STOPPED;
        } else if (resetCosts() > 100 * Basis.TOLERANCE) {
          return End.UNBOUNDED;
        }
      }
      basis.computeValues();
      if (basis.objective > cutoff) {
        return End.CUT_OFF;
      } else if (basis.mostViolated() < 0) {
        return End.OPTIMAL;
      } else if (round < 2) {
        perturb(round == 0 ? PERTURBATION : PERTURBATION / 50);
      }
      end = iterate(round == 0 ? cutoff + 1e-6 * Math.abs(cutoff) : cutoff, true);
      if (end == End.INFEASIBLE || end == End.STOPPED || !basis.shifted) {
        break;
      }
    }
    return end;
  }

  private double resetCosts() {
    budget.spend(basis.collectWork());
    System.arraycopy(lp.cost, 0, basis.cost, 0, lp.cost.length);
    basis.shifted = false;
    basis.computeReducedCosts();
    return basis.placeAtBounds();
  }

  /**
   * Solves the program of the directions of the bounds, in which every variable is boxed. Its
   * optimum is minus the least sum of dual infeasibilities (Fourer 1994).
   */
  private boolean findDualFeasibleBasis() {
    basis.lower = Arrays.stream(lp.lower).map(end -> Double.isInfinite(end) ? -1 : 0).toArray();
    basis.upper = Arrays.stream(lp.upper).map(end -> Double.isInfinite(end) ? 1 : 0).toArray();
    try {
      return run(Double.POSITIVE_INFINITY) == End.OPTIMAL;
    } finally {
      basis.lower = lp.lower;
      basis.upper = lp.upper;
    }
  }

  private void perturb(double size) {
    for (int k = 0; k < basis.place.length; k++) {
      if (basis.place[k] < 0
          && basis.lower[k] < basis.upper[k]
          && basis.value[k] == (basis.high[k] ? basis.upper[k] : basis.lower[k])) {
        double random = 1 + ((k * 0x9E3779B9) >>> 8) * 0x1p-24;
        basis.shift(k, (basis.high[k] ? -size : size) * random * (1 + Math.abs(lp.cost[k])));
      }
    }
    budget.charge(5L * basis.place.length);
  }

  private End iterate(double cutoff, boolean mayRefactor) {
    for (; left > 0; left--) {
      budget.spend(basis.collectWork() + pivot.collectWork());
      BasisFactors factors = basis.factors();
      if (mayRefactor && (factors.isWorn() || factors.updates() >= budget.tuned(REFACTOR_PIVOTS))) {
        refresh();
      }
      int position = basis.mostViolated();
      if (basis.objective > cutoff || position < 0) {
        return basis.objective > cutoff ? End.CUT_OFF : End.OPTIMAL;
      }
      DualPivot.Result result = pivot.leave(position);
      if (result == DualPivot.Result.DONE) {
        pivots++;
      } else if (result == DualPivot.Result.BLOCKED
          && (!mayRefactor || isClearlyViolated(position))) {
        blocked = position;
        return End.INFEASIBLE;
      } else if (mayRefactor && basis.factors().updates() > 0) {
        refresh();
      } else {
        break;
      }
    }
    return End.STOPPED;
  }

  private boolean isClearlyViolated(int position) {
    return basis.factors().updates() == 0 || basis.violation[position] > 1e-8;
  }

  private void refresh() {
    basis.refactor();
    basis.computeReducedCosts();
    basis.placeAtBounds();
    basis.computeValues();
  }

  /**
   * Estimates the cost with one more bound on a basic integer column, by a few pivots from the
   * optimal basis, which it then restores. Infinite if the program seems to have no solution then.
   */
  public double trial(int column, boolean upper, long bound, double cutoff) {
    double[] bounds = upper ? lp.upper : lp.lower;
    double old = bounds[column];
    int updates = basis.factors().updates();
    spare.copy(basis);
    try {
      bounds[column] = (double) bound;
      basis.setValue(basis.place[column], basis.value[column]);
      left = budget.tuned(TRIAL_PIVOTS);
      return iterate(cutoff / lp.costScale, false) == End.INFEASIBLE
          ? Double.POSITIVE_INFINITY
          : objective();
    } finally {
      bounds[column] = old;
      basis.copy(spare);
      basis.factors().truncate(updates);
      budget.charge(spare.collectWork());
    }
  }
}
