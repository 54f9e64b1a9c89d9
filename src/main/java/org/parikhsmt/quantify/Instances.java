package org.parikhsmt.quantify;

import static org.parikhsmt.tuning.Parameter.INSTANCE_ROUNDS;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Binders;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Value;
import org.parikhsmt.term.Walk;

/**
 * Model-based instantiation (Ge and de Moura 2009), for quantifiers that arithmetic alone does not
 * decide, or not soon. Each round solves the formulas with proxies for those quantifiers, completes
 * the model, and evaluates them in it exactly. A counterexample becomes an instance for the next
 * round.
 *
 * <p>{@code sat} is given only for a whole model in which every quantifier has been evaluated. The
 * problem is undecidable, so the rounds are limited. The end of a turn may interrupt {@link
 * #decide}; calling it again goes on from there.
 */
final class Instances {
  private final Workshop shop;
  private final Exprs exprs;
  private final InstanceSet instances;
  private final boolean namesMember;
  private int round;

  /** The predicate chooses the quantified formulas that get instances. */
  Instances(Workshop shop, Question given, Predicate<Expr> chosen) {
    this.shop = shop;
    exprs = shop.exprs;
    instances = new InstanceSet(shop, given, chosen);
    namesMember =
        Walk.subterms(given.formulas()).stream()
            .anyMatch(e -> e.op() == Op.CONSTANT && e.sort().isDeclared());
  }

  Verdict decide() {
    if (namesMember) {
      throw new Undecided("incomplete: a value of a declared sort stands beside a quantifier");
    }
    for (int before = -1;
        before < instances.size() && round < shop.budget.tuned(INSTANCE_ROUNDS);
        round++) {
      Verdict verdict = instances.check();
      shop.counters.settle("instances");
      if (!(verdict instanceof Verdict.Sat sat)) {
        return verdict;
      }
      List<Expr> subterms = Walk.subterms(instances.known);
      before = instances.size();
      for (Valuation candidate : candidates(sat.model(), subterms)) {
        // Completed arrays may satisfy a formula through other quantifiers than the model did.
        List<Skeleton.Proxy> denied = instances.denied(evaluator(candidate));
        if (survives(candidate, denied, subterms)) {
          ArrayCompletions.requireComparable(subterms);
          return new Verdict.Sat(candidate);
        }
      }
    }
    throw new Undecided(InstanceSet.INCOMPLETE);
  }

  /** Only those that still satisfy the formulas without quantifiers. */
  private List<Valuation> candidates(Valuation model, List<Expr> subterms) {
    List<Valuation> candidates =
        new ArrayList<>(new Completions(shop, tabulated(model), subterms).candidates());
    if (instances.known.stream().anyMatch(formula -> formula.contains(Trait.ARRAY))) {
      List<Expr> ground = instances.formulas();
      ArrayCompletions.of(model, subterms, evaluator(model), shop.budget).stream()
          .filter(other -> ground.stream().allMatch(evaluator(other)::holds))
          .forEach(
              other ->
                  candidates.add(
                      new Completions(shop, tabulated(other), subterms).candidates().get(0)));
    }
    return candidates;
  }

  /** A table may leave out a ground call that has the default value, which a guess would change. */
  private Valuation tabulated(Valuation model) {
    List<Expr> ground = Walk.subterms(instances.formulas());
    FreeVariables bound = new FreeVariables(FreeVariables.boundIn(ground)::contains);
    Evaluator values = evaluator(model);
    Map<Expr, Set<List<Value>>> points = new LinkedHashMap<>();
    for (Expr e : ground) {
      Expr function = e.function();
      if (function != null && !bound.occurIn(e)) {
        points
            .computeIfAbsent(function, unused -> new LinkedHashSet<>())
            .add(e.operands().stream().map(values::evaluate).toList());
      }
    }
    return model.listing(points);
  }

  private Evaluator evaluator(Valuation model) {
    return ClosedQueries.evaluator(model, shop.settings, () -> shop.budget);
  }

  /** Whether the quantifiers are all false in a model. Each that is not gets an instance. */
  private boolean survives(Valuation candidate, List<Skeleton.Proxy> denied, List<Expr> subterms) {
    ClosedQueries queries = new ClosedQueries(candidate, shop.settings, () -> shop.budget);
    GroundTerms terms = new GroundTerms(shop, evaluator(candidate), subterms);
    boolean survives = true;
    for (Skeleton.Proxy proxy : denied) {
      Expr quantified = Binders.apart(proxy.quantified, exprs, (made, source) -> {});
      List<Expr> variables = quantified.boundVariables();
      List<Value> values = queries.solve(quantified.body(), variables);
      if (values != null) {
        survives = false;
        if (variables.stream().anyMatch(Expr::isWord)
            && variables.stream().noneMatch(v -> v.contains(Trait.DECLARED_SORT))) {
          WordSolutions solutions = new WordSolutions(shop, evaluator(candidate), terms.arguments);
          instances.add(proxy, solutions.terms(quantified, values));
        }
        // An instance over terms that are there already says more than one over numbers.
        Expr familiar = exprs.apply(Op.AND, quantified.body(), terms.restriction(variables));
        List<Value> better =
            terms.hasAll(variables, values) || !GroundCalls.needsInstances(quantified)
                ? values
                : queries.solve(familiar, variables);
        instances.add(proxy, terms.forValues(variables, better != null ? better : values));
      }
    }
    return survives;
  }
}
