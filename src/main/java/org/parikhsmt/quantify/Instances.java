package org.parikhsmt.quantify;

import static org.parikhsmt.tuning.Parameter.INSTANCE_ROUNDS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Binders;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Value;
import org.parikhsmt.term.Walk;

/**
 * Model-based instantiation (Ge and de Moura 2009), for quantifiers over functions and declared
 * sorts. Each round solves the formulas with proxies for those quantifiers, completes the model,
 * and evaluates them in it exactly. A counterexample becomes an instance for the next round.
 *
 * <p>Instances are consequences, so {@code unsat} is sound. {@code sat} is given only for a whole
 * model in which every quantifier has been evaluated. The problem is undecidable, so the rounds are
 * limited.
 */
final class Instances {
  private static final String INCOMPLETE =
      "incomplete: instances of the quantifiers over functions or declared sorts gave neither a model"
          + " nor a contradiction";

  private final Workshop shop;
  private final Exprs exprs;
  private final NormalForm normalForm;
  private final Skeleton skeleton;
  private final Question question;
  private final List<Expr> lemmas = new ArrayList<>();

  /** The formulas and their instances, with their quantifiers: the source of ground terms. */
  private final List<Expr> known = new ArrayList<>();

  private final Set<List<Expr>> made = new HashSet<>();

  Instances(Workshop shop, Question given) {
    this.shop = shop;
    exprs = shop.exprs;
    normalForm = new NormalForm(shop);
    skeleton = new Skeleton(shop, GroundCalls::needsInstances);
    for (Expr e : Walk.subterms(given.formulas())) {
      if (e.op() == Op.CONSTANT && e.sort().isDeclared()) {
        throw new Undecided("incomplete: a value of a declared sort stands beside a quantifier");
      }
    }
    question = given.map(this::add);
  }

  private Expr add(Expr formula) {
    Expr simple = formula.contains(Trait.QUANTIFIER) ? normalForm.of(formula) : formula;
    known.add(simple);
    Expr result = skeleton.add(simple);
    List<Expr> definitions = skeleton.takeDefinitions();
    lemmas.addAll(definitions);
    known.addAll(definitions);
    return result;
  }

  Verdict decide() {
    for (int round = 0; round < shop.budget.tuned(INSTANCE_ROUNDS); round++) {
      Verdict verdict = Quantified.ground(shop, question.and(lemmas));
      shop.counters.settle("instances");
      if (!(verdict instanceof Verdict.Sat sat)) {
        return verdict;
      }
      List<Expr> subterms = Walk.subterms(known);
      int before = made.size();
      for (Valuation candidate : candidates(sat.model(), subterms)) {
        // Completed arrays may satisfy a formula through other quantifiers than the model did.
        List<Skeleton.Proxy> denied = skeleton.support(evaluator(candidate)).denied();
        if (survives(candidate, denied, subterms)) {
          ArrayCompletions.requireComparable(subterms);
          return new Verdict.Sat(candidate);
        }
      }
      if (made.size() == before) {
        break;
      }
    }
    throw new Undecided(INCOMPLETE);
  }

  /** Only those that still satisfy the formulas without quantifiers. */
  private List<Valuation> candidates(Valuation model, List<Expr> subterms) {
    List<Valuation> candidates =
        new ArrayList<>(new Completions(shop, model, subterms).candidates());
    if (known.stream().anyMatch(formula -> formula.contains(Trait.ARRAY))) {
      List<Expr> ground = question.and(lemmas).formulas();
      ArrayCompletions.of(model, subterms, evaluator(model), shop.budget).stream()
          .filter(other -> ground.stream().allMatch(evaluator(other)::holds))
          .forEach(
              other -> candidates.add(new Completions(shop, other, subterms).candidates().get(0)));
    }
    return candidates;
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
        // An instance over terms that are there already says more than one over numbers.
        Expr familiar = exprs.apply(Op.AND, quantified.body(), terms.restriction(variables));
        List<Value> better =
            terms.hasAll(variables, values) ? values : queries.solve(familiar, variables);
        instantiate(
            proxy, quantified, terms.forValues(variables, better != null ? better : values));
      }
    }
    return survives;
  }

  private void instantiate(Skeleton.Proxy proxy, Expr quantified, List<Expr> terms) {
    Map<Expr, Expr> substitution = new HashMap<>();
    for (int i = 0; i < terms.size(); i++) {
      substitution.put(quantified.boundVariables().get(i), terms.get(i));
    }
    if (made.add(Stream.concat(Stream.of(proxy.variable), terms.stream()).toList())) {
      shop.counters.add("instances", 1);
      Expr instance = shop.substitute(quantified.body(), substitution);
      Expr lemma = add(exprs.apply(Op.OR, proxy.variable, exprs.not(instance)));
      lemmas.add(lemma);
    }
  }
}
