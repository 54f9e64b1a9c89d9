package org.parikhsmt.product;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.math.Range;
import org.parikhsmt.product.IntervalGraph.Node;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;

/**
 * Decides formulas over integers and Booleans by halving the ranges of their variables, depth
 * first, and propagating intervals. It takes the variable with the fewest values for the
 * contradictions that it has been near (Boussemart and others 2004).
 */
public final class BranchAndPrune {
  /**
   * How the search has ended.
   *
   * @param complete whether it has looked everywhere, so that without a model there is none
   */
  public record Outcome(@Nullable Valuation model, boolean complete) {}

  /** The half of a range that is still to be tried, from the state at the mark. */
  private record Branch(int mark, Node variable, Range half) {}

  private final List<Expr> formulas;
  private final IntervalGraph intervals;
  private final List<Node> variables;
  private final List<Node> divisors;
  private final Map<Node, Double> blame = new HashMap<>();
  private final Deque<Branch> open = new ArrayDeque<>();
  private final Budget budget;
  private boolean consistent;
  private boolean complete = true;

  private BranchAndPrune(List<Expr> formulas, FactorRanges ranges, Budget budget) {
    this.formulas = formulas;
    this.budget = budget;
    intervals = ranges.intervals;
    consistent = ranges.contradiction() == null;
    variables = intervals.nodes.stream().filter(node -> node.term.op() == Op.VARIABLE).toList();
    divisors =
        intervals.nodes.stream()
            .filter(node -> node.term.op() == Op.DIV || node.term.op() == Op.MOD)
            .map(node -> node.args[1])
            .toList();
  }

  /** Null if the formulas have a function, or another sort. */
  public static @Nullable BranchAndPrune of(List<Expr> formulas, Budget budget) {
    FactorRanges ranges = new FactorRanges(formulas, List.of(), budget);
    boolean plain =
        ranges.intervals.nodes.stream()
            .map(node -> node.term)
            .allMatch(
                e -> (e.isInt() || e.isBool()) && e.op() != Op.APPLY && e.op() != Op.EXTENSION);
    return plain ? new BranchAndPrune(formulas, ranges, budget) : null;
  }

  /** If the end of an attempt interrupts it, it can be called again to go on. */
  public Outcome search(Counters counters) {
    while (true) {
      budget.spend(200 + 20L * variables.size());
      counters.add("interval-branches", 1);
      Outcome outcome = budget.<@Nullable Outcome>whole(this::step);
      if (outcome != null) {
        return outcome;
      }
    }
  }

  private @Nullable Outcome step() {
    Node variable = consistent ? choose() : null;
    if (variable != null) {
      Range range = variable.range;
      BigInteger middle = range.least().add(range.greatest()).shiftRight(1);
      Range low = Range.atMost(middle);
      Range high = Range.atLeast(middle.add(ONE));
      // Small values first.
      open.push(new Branch(intervals.mark(), variable, middle.signum() < 0 ? low : high));
      enter(variable, middle.signum() < 0 ? high : low);
      return null;
    }
    if (consistent) {
      Valuation point = point();
      if (formulas.stream().allMatch(new Evaluator(point, budget)::holds)) {
        return new Outcome(point, true);
      }
      // The point is one of many if a variable has no bound, or a division by zero no value.
      complete &=
          variables.stream().allMatch(node -> node.range.isPoint())
              && divisors.stream().noneMatch(node -> node.range.contains(ZERO));
    }
    if (open.isEmpty()) {
      return new Outcome(null, complete);
    }
    Branch branch = open.pop();
    intervals.undo(branch.mark);
    enter(branch.variable, branch.half);
    return null;
  }

  private void enter(Node variable, Range half) {
    intervals.because(Origin.NONE, false);
    intervals.narrow(variable, half);
    consistent = intervals.propagate();
    if (!consistent) {
      blame.merge(variable, 1.0, Double::sum);
      for (Node arg : requireNonNull(intervals.culprit).args) {
        blame.merge(arg, 1.0, Double::sum);
      }
    }
  }

  private @Nullable Node choose() {
    Node best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Node variable : variables) {
      if (variable.range.isBounded() && !variable.range.isPoint()) {
        double score =
            variable.range.size().doubleValue() / (1 + blame.getOrDefault(variable, 0.0));
        if (best == null || score < least) {
          best = variable;
          least = score;
        }
      }
    }
    return best;
  }

  private Valuation point() {
    Map<Expr, BigInteger> values = new HashMap<>();
    variables.forEach(variable -> values.put(variable.term, variable.range.nearest(ZERO)));
    return new Valuation(values);
  }
}
