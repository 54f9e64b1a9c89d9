package org.parikhsmt.rewrite;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.ELIMINATE_VARIABLES;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Polarity;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/**
 * Replaces a variable that occurs only inside one conjunction, and that an equation there defines.
 * Verifiers write each branch of a program so, with a variable of its own for every value. The
 * formulas must only need the conjunction to hold: it then does no harm to give the variable that
 * value in any case.
 *
 * <p>If a later goal mentions such a variable after all, it gets the facts as they were.
 */
public final class LocalDefinitions implements Pass {
  /** What one goal has lost. */
  private record Batch(List<Expr> facts, Map<Expr, Expr> values) {}

  /**
   * The nearest term through which every path from the formulas to a term leads; null above all
   * formulas.
   */
  private record Dominator(@Nullable Expr term, int depth) {}

  private static final Dominator NONE = new Dominator(null, 0);

  private final Workbench bench;
  private final List<Batch> batches = new ArrayList<>();
  private final Map<Expr, Integer> batchOf = new HashMap<>();
  private final Set<Integer> restored = new HashSet<>();

  public LocalDefinitions(Workbench bench) {
    this.bench = bench;
  }

  @Override
  public Goal apply(Goal goal, Budget budget) {
    List<Expr> roots = Stream.concat(goal.facts().stream(), goal.assumptions().stream()).toList();
    List<Expr> subterms = Walk.subterms(roots);
    budget.spend(300L * subterms.size());
    List<Expr> facts = new ArrayList<>(goal.facts());
    Map<Expr, Expr> definitions =
        bench.tuning.isOn(ELIMINATE_VARIABLES) ? find(goal, roots, subterms, budget) : Map.of();
    if (!definitions.isEmpty()) {
      Map<Expr, Expr> images = new HashMap<>();
      for (Expr fact : goal.facts()) {
        Walk.postOrder(
            fact,
            definitions,
            images::containsKey,
            e -> images.put(e, image(e, definitions, images, budget)));
      }
      facts.replaceAll(fact -> requireNonNull(images.get(fact)));
      images.keySet().retainAll(definitions.keySet());
      images.keySet().forEach(variable -> bench.log.put(batchOf, variable, batches.size()));
      bench.log.add(batches, new Batch(goal.facts(), images));
    }
    for (Expr e : subterms) {
      Integer batch = definitions.containsKey(e) ? null : batchOf.get(e);
      if (batch != null && !restored.contains(batch)) {
        bench.log.add(restored, batch);
        facts.addAll(batches.get(batch).facts());
      }
    }
    return goal.withFacts(facts);
  }

  private Expr image(Expr e, Map<Expr, Expr> definitions, Map<Expr, Expr> images, Budget budget) {
    budget.spend(100 + 30L * e.arity());
    Expr definition = definitions.get(e);
    Expr made =
        definition != null
            ? requireNonNull(images.get(definition))
            : bench.exprs.rebuild(e, images);
    if (made.op() != Op.EQ) {
      return definition != null ? Leaves.collected(made, bench.exprs) : made;
    }
    boolean trivial =
        made.arg(0).equals(made.arg(1))
            || (Fact.of(made).isEquation()
                && new Leaves()
                    .difference(made.arg(0), made.arg(1), budget)
                    .equals(Affine.of(ZERO)));
    return trivial ? bench.exprs.bool(true) : made;
  }

  private Map<Expr, Expr> find(Goal goal, List<Expr> roots, List<Expr> subterms, Budget budget) {
    Map<Expr, Dominator> dominators = dominators(roots, subterms, budget);
    Set<Expr> barred = Polarity.negative(roots, e -> true);
    barred.addAll(Walk.subterms(goal.assumptions()));
    Definitions definitions = new Definitions(bench, new StatedBounds(List.of(), budget), budget);
    Set<Fact> seen = new HashSet<>();
    for (int k = subterms.size() - 1; k >= 0; k--) {
      Expr e = subterms.get(k);
      if (e.op() == Op.AND && !barred.contains(e)) {
        List<Fact> conjuncts = new ArrayList<>();
        Fact.of(e).split(seen, conjuncts, budget);
        definitions.eligible = variable -> dominates(e, variable, dominators, budget);
        conjuncts.forEach(conjunct -> definitions.read(conjunct, 0));
      }
    }
    return definitions.terms;
  }

  private static Map<Expr, Dominator> dominators(
      List<Expr> roots, List<Expr> subterms, Budget budget) {
    Map<Expr, Dominator> dominators = new HashMap<>();
    roots.forEach(root -> dominators.put(root, NONE));
    for (int k = subterms.size() - 1; k >= 0; k--) {
      Expr e = subterms.get(k);
      Dominator own = new Dominator(e, requireNonNull(dominators.get(e)).depth() + 1);
      for (Expr arg : e.args()) {
        Dominator first = own;
        Dominator second =
            arg.arity() == 0 && arg.op() != Op.VARIABLE ? NONE : dominators.getOrDefault(arg, own);
        while (second.depth() > 0 && !first.equals(second)) {
          budget.spend(30);
          boolean deeper = first.depth() > second.depth();
          first = deeper ? dominators.getOrDefault(first.term(), NONE) : first;
          second = deeper ? second : dominators.getOrDefault(second.term(), NONE);
        }
        dominators.put(arg, second);
      }
    }
    return dominators;
  }

  private static boolean dominates(
      Expr above, Expr below, Map<Expr, Dominator> dominators, Budget budget) {
    Expr e = below;
    while (e != null && e.id() < above.id()) {
      budget.spend(30);
      e = dominators.getOrDefault(e, NONE).term();
    }
    return above.equals(e);
  }

  @Override
  public void extend(Valuation model, Evaluator evaluator) {
    for (int batch = 0; batch < batches.size(); batch++) {
      if (!restored.contains(batch)) {
        batches
            .get(batch)
            .values()
            .forEach((variable, term) -> model.values().put(variable, evaluator.value(term)));
      }
    }
  }
}
