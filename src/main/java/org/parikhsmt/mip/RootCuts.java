package org.parikhsmt.mip;

import static org.parikhsmt.tuning.Parameter.CUT_GAIN;

import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.mip.cuts.Separator;
import org.parikhsmt.mip.lp.DualSimplex;
import org.parikhsmt.mip.lp.SafeBound;
import org.parikhsmt.mip.program.Implications;

/**
 * Tightens the relaxation at the root: by probing, and then by rounds of cuts until they stop
 * paying.
 */
final class RootCuts {
  /** The proved bound on the cost's form; infinite if no better solution is left. */
  double bound = Double.NEGATIVE_INFINITY;

  private final NodeRelaxation node;
  private final Budget budget;
  private final Counters counters;
  private final Implications implications;
  private final Separator separator;
  private final int mostRounds;

  /** The relaxation's cost before each round. */
  private final List<Double> costs = new ArrayList<>();

  private boolean probed;

  RootCuts(NodeRelaxation node, int mostRounds, Budget budget, Counters counters) {
    this.node = node;
    this.budget = budget;
    this.counters = counters;
    this.mostRounds = mostRounds;
    implications = new Implications(node.bounds, budget);
    separator = new Separator(node.program, node.simplex, node.bounds, implications, budget);
  }

  /** Takes one step, and says whether another should follow. */
  boolean advance() {
    if (!node.enterRoot() || (!probed && !implications.probe())) {
      bound = Double.POSITIVE_INFINITY;
      return false;
    }
    probed = true;
    if (node.solve() != DualSimplex.End.OPTIMAL || node.fractional.isEmpty()) {
      return false;
    }
    SafeBound safe = node.safeBound();
    bound = Math.max(bound, safe.value());
    node.publish();
    double cost = node.simplex.objective();
    List<Constraint> cuts =
        costs.size() < mostRounds && !isStalled(cost) ? separator.separate() : List.of();
    costs.add(cost);
    separator.exchange(cuts);
    counters.add("cuts", cuts.size());
    if (!node.tightenRoot(safe)) {
      bound = Double.POSITIVE_INFINITY;
      return false;
    }
    return !cuts.isEmpty();
  }

  /** Whether the last three rounds have gained little beside those before them. */
  private boolean isStalled(double cost) {
    return costs.size() >= 3
        && cost - costs.get(costs.size() - 3)
            <= budget.tuning().fraction(CUT_GAIN) * (cost - costs.get(0)) + 1e-7 * Math.abs(cost);
  }

  int rounds() {
    return costs.size();
  }
}
