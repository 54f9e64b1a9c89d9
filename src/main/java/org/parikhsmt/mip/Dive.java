package org.parikhsmt.mip;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.mip.lp.DualSimplex;
import org.parikhsmt.mip.program.NodeBounds;

/**
 * Looks for a solution below a node, by rounding one column after another and solving again. A
 * rounding that fails is reversed, but nothing before it. Successive dives choose by different
 * rules.
 */
final class Dive {
  private enum Rule {
    /** The column that is nearest to an integer. */
    NEAREST,
    /** The one that is nearest to the next integer above, which suits assignments. */
    UPWARDS,
    /** The one that is nearest to its value in the incumbent. */
    GUIDED,
    /** The one whose two branches are expected to differ most. */
    CHEAPEST
  }

  private final NodeRelaxation node;
  private final Branching branching;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(0);
  private int dives;

  Dive(NodeRelaxation node, Branching branching, Budget budget) {
    this.node = node;
    this.branching = branching;
    this.budget = budget;
  }

  /** Starts at the relaxation's optimum, and leaves its bounds and its basis changed. */
  void run(long work) {
    long stop = budget.spent() + work;
    Rule rule = Rule.values()[dives % Rule.values().length];
    double[] guide = rule == Rule.GUIDED ? node.incumbent.point() : null;
    while (!node.fractional.isEmpty() && budget.spent() < stop) {
      int end = choose(rule, guide);
      long floor = (long) Math.floor(node.simplex.values()[end >> 1]);
      int mark = node.bounds.mark();
      if (!descend(end, floor)) {
        node.bounds.undo(mark);
        if (!descend(end ^ 1, floor)) {
          dives++;
          return;
        }
      }
    }
    if (node.fractional.isEmpty()) {
      node.offerRounded("diving");
    }
    dives++;
  }

  private boolean descend(int end, long floor) {
    long value = (end & 1) == 0 ? floor + 1 : floor;
    return node.bounds.canHold(end, value)
        && node.enter(new Narrowing(end, value, null), null)
        && node.solve() == DualSimplex.End.OPTIMAL;
  }

  /** The end to move. Two-valued columns go first, as the others often follow from them. */
  private int choose(Rule rule, double @Nullable [] guide) {
    int best = -1;
    double bestPrice = Double.POSITIVE_INFINITY;
    budget.spend(40L * node.fractional.size());
    for (int f = 0; f < node.fractional.size(); f++) {
      int j = node.fractional.get(f);
      double fraction = branching.fraction(j);
      double down = 1e-3 + branching.expected(2 * j + 1, fraction);
      double up = 1e-3 + branching.expected(2 * j, 1 - fraction);
      boolean upwards =
          switch (rule) {
            case NEAREST -> fraction > 0.5;
            case UPWARDS -> true;
            case GUIDED -> guide == null ? fraction > 0.3 : guide[j] > node.simplex.values()[j];
            case CHEAPEST -> fraction > 0.7 || (fraction > 0.3 && up < down);
          };
      double price =
          (upwards ? 1 - fraction : fraction)
              * (rule != Rule.CHEAPEST ? 1 : upwards ? up / down : down / up);
      price = price * (1 + 0.2 * random.nextDouble()) + (node.bounds.isBinary(j) ? 0 : 1e3);
      if (best < 0 || price < bestPrice) {
        best = NodeBounds.end(j, !upwards);
        bestPrice = price;
      }
    }
    return best;
  }
}
