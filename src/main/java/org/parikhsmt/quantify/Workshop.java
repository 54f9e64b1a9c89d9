package org.parikhsmt.quantify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Counters;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Quantifier;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * What all steps on one question share: its table of terms, its options and limits, and what is
 * known about its terms.
 */
public final class Workshop {
  public final Exprs exprs;
  public final Settings settings;
  public final Budget budget;
  public final Counters counters;
  final FreeVariables free = new FreeVariables(variable -> true);

  /** One order for the terms of all sums, so that equal sums are one term. */
  final Leaves leaves = new Leaves();

  public Workshop(Exprs exprs, Settings settings, Budget budget, Counters counters) {
    this.exprs = exprs;
    this.settings = settings;
    this.budget = budget;
    this.counters = counters;
  }

  /** A check of quantifier-free formulas that ends in a verdict or throws. */
  Verdict check(Prover prover, List<Expr> assumptions) {
    return Undecided.orThrow(prover.check(assumptions, settings, budget, counters));
  }

  Affine sum(Expr left, @Nullable Expr right) {
    return leaves.difference(left, right, budget);
  }

  Expr term(Affine sum) {
    return leaves.term(sum, exprs);
  }

  /** For a comparison of integers: the sum that it makes at most zero, or zero. */
  Affine excess(Fact comparison) {
    return comparison.excess(sum(comparison.formula().arg(0), comparison.formula().arg(1)));
  }

  List<Fact> conjuncts(Expr formula) {
    List<Fact> facts = new ArrayList<>();
    Fact.of(formula).split(new HashSet<>(), facts, budget);
    return facts;
  }

  Expr exists(List<Expr> variables, Expr body) {
    return exprs.quantify(Quantifier.EXISTS, variables, body);
  }

  /** The quantified subformulas that no other contains. */
  static List<Expr> outermost(List<Expr> roots) {
    Set<Expr> seen = new HashSet<>();
    List<Expr> found = new ArrayList<>();
    for (Expr root : roots) {
      Walk.postOrder(
          root,
          e -> {
            if (e.isQuantifier() && seen.add(e)) {
              found.add(e);
            }
            return !e.contains(Trait.QUANTIFIER) || seen.contains(e);
          },
          seen::add);
    }
    return found;
  }

  /** The term with some of its quantified subformulas replaced. */
  Expr replacing(Expr root, Map<Expr, Expr> replacements) {
    Map<Expr, Expr> images = new HashMap<>();
    UnaryOperator<Expr> image = e -> replacements.getOrDefault(e, images.getOrDefault(e, e));
    Walk.postOrder(
        root,
        e -> !e.contains(Trait.QUANTIFIER) || replacements.containsKey(e) || images.containsKey(e),
        e -> images.put(e, exprs.rebuild(e, image)));
    return image.apply(root);
  }

  /** The term with others in place of some variables, which no quantifier in it may bind. */
  Expr substitute(Expr root, Map<Expr, Expr> values) {
    Map<Expr, Expr> images = new HashMap<>(values);
    Walk.postOrder(
        root,
        images::containsKey,
        e -> {
          budget.spend(80 + 20L * e.arity());
          images.put(e, exprs.rebuild(e, images));
        });
    return requireNonNull(images.get(root));
  }

  /** The same quantified formula over new variables. */
  Expr renamed(Expr quantified) {
    Map<Expr, Expr> fresh = new HashMap<>();
    quantified.boundVariables().forEach(v -> fresh.put(v, exprs.variable(v.name(), v.sort())));
    return substitute(quantified, fresh);
  }
}
