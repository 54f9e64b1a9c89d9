package org.parikhsmt.rewrite;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.tuning.SelfChecks;

/** Runs passes in order over each goal, scope by scope, and carries models back through them. */
public final class Rewriter {
  private record Input(Pass pass, Goal goal) {}

  private final Workbench bench;
  private final List<Pass> passes;
  private final SelfChecks checks = new SelfChecks();

  /** What each pass was given; only kept for the self-checks. */
  private final List<Input> inputs = new ArrayList<>();

  public Rewriter(Workbench bench, List<Pass> passes) {
    this.bench = bench;
    this.passes = passes;
  }

  public void push(Budget budget) {
    bench.push(budget);
  }

  public void pop() {
    bench.pop();
  }

  public Goal rewrite(Goal given, Budget budget) {
    bench.begin(given, budget);
    Goal goal = given;
    for (Pass pass : passes) {
      if (SelfChecks.ON) {
        bench.log.add(inputs, new Input(pass, goal));
      }
      goal = pass.apply(goal, budget);
      assert goal.assumptions().size() == given.assumptions().size() : pass + " lost an assumption";
    }
    return goal;
  }

  /** The model of the goals in force, from the values that satisfy their results. */
  public Valuation model(Map<Expr, BigInteger> values, Budget budget) {
    return extend(new Valuation(values), budget);
  }

  /** The same for a model with functions, to whose values it adds. */
  public Valuation extend(Valuation model, Budget budget) {
    Evaluator evaluator = new Evaluator(model, budget);
    // Each refinement adds a goal and asks for a model, so checking them all would be quadratic.
    boolean checked = checks.due(inputs.size() / Math.max(1, passes.size()));
    for (int i = passes.size() - 1; i >= 0; i--) {
      passes.get(i).extend(model, evaluator);
      assert !checked || satisfies(model, passes.get(i)) : passes.get(i) + " lost a fact";
    }
    return model;
  }

  private boolean satisfies(Valuation model, Pass pass) {
    Evaluator evaluator = new Evaluator(model);
    return inputs.stream()
        .filter(input -> input.pass() == pass)
        .allMatch(input -> input.goal().facts().stream().allMatch(evaluator::holds));
  }
}
