package org.parikhsmt.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/** A pass that spells out some operators, from the leaves up. It skips terms that lack them. */
public abstract class OperatorRemoval implements Pass {
  final Workbench bench;
  private final Trait removed;
  private final Map<Expr, Expr> images = new HashMap<>();
  private final List<Expr> required = new ArrayList<>();

  OperatorRemoval(Workbench bench, Trait removed) {
    this.bench = bench;
    this.removed = removed;
  }

  /** What stands in for an application of one of the operators, whose arguments have none. */
  abstract Expr spell(Expr e, Budget budget);

  /** Adds a fact that defines a new variable, and so restricts no other. */
  final void require(Expr fact) {
    required.add(fact);
  }

  @Override
  public final Goal apply(Goal goal, Budget budget) {
    Predicate<Expr> done = e -> !isAffected(e) || images.containsKey(e);
    Consumer<Expr> visit = e -> visit(e, budget);
    Goal result =
        goal.map(
            formula -> {
              Walk.postOrder(formula, done, visit);
              return image(formula);
            });
    result.facts().addAll(required);
    required.clear();
    return result;
  }

  private void visit(Expr e, Budget budget) {
    budget.spend(60 + 30L * e.arity());
    Expr rebuilt = bench.exprs.rebuild(e, this::image);
    Expr image = isAffected(rebuilt) ? spell(rebuilt, budget) : rebuilt;
    assert !isAffected(image) : image;
    bench.log.put(images, e, image);
  }

  /** What has taken the place of a term of some goal. */
  public final Expr image(Expr e) {
    return isAffected(e) ? requireNonNull(images.get(e)) : e;
  }

  private boolean isAffected(Expr e) {
    return e.contains(removed);
  }
}
