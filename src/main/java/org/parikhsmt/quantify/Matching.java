package org.parikhsmt.quantify;

import static org.parikhsmt.tuning.Parameter.MATCHED_INSTANCES;
import static org.parikhsmt.tuning.Parameter.MATCHING_ROUNDS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Binders;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * Instantiation by E-matching (Detlefs, Nelson and Saxe 2005). Each round instantiates the axioms
 * at the terms that the formulas already have. It needs no model of the quantifiers, so it follows
 * definitions that have only infinite ones, but it can only refute.
 *
 * <p>The end of a turn may interrupt {@link #refute}; calling it again goes on from there.
 */
final class Matching {
  /** A quantified formula over variables of its own, with its {@link Triggers}. */
  private record Axiom(Expr quantified, Set<List<Expr>> triggers) {}

  private final Workshop shop;
  private final InstanceSet instances;
  private final Map<Skeleton.Proxy, Axiom> axioms = new HashMap<>();
  private int round;

  Matching(Workshop shop, Question question) {
    this.shop = shop;
    instances = new InstanceSet(shop, question, GroundCalls::needsInstances);
  }

  /** Throws {@link Undecided} unless the question has no model. */
  Verdict refute() {
    for (int before = -1;
        before < instances.size() && round <= shop.budget.tuned(MATCHING_ROUNDS);
        round++) {
      Verdict verdict = instances.check();
      if (!(verdict instanceof Verdict.Sat sat)) {
        shop.counters.settle("matching");
        return verdict;
      }
      before = instances.size();
      Evaluator model = ClosedQueries.evaluator(sat.model(), shop.settings, () -> shop.budget);
      Matches matches = new Matches(shop, model, groundTerms());
      instances.denied(model).forEach(proxy -> instantiate(proxy, matches));
    }
    throw new Undecided(InstanceSet.INCOMPLETE);
  }

  /** The oldest first, so that a chain of instances cannot starve the others. */
  private List<Expr> groundTerms() {
    List<Expr> terms = new ArrayList<>(Walk.subterms(instances.formulas(), e -> !e.isQuantifier()));
    terms.removeIf(e -> e.contains(Trait.QUANTIFIER));
    return terms;
  }

  private void instantiate(Skeleton.Proxy proxy, Matches matches) {
    Axiom axiom = axioms.computeIfAbsent(proxy, this::axiom);
    for (List<Expr> trigger : axiom.triggers()) {
      Set<List<Expr>> fresh = new LinkedHashSet<>();
      matches.each(
          trigger,
          axiom.quantified().boundVariables(),
          terms -> {
            if (!instances.has(proxy, terms)) {
              fresh.add(terms);
            }
            return fresh.size() < shop.budget.tuned(MATCHED_INSTANCES);
          });
      fresh.forEach(terms -> instances.add(proxy, terms));
    }
  }

  private Axiom axiom(Skeleton.Proxy proxy) {
    Expr quantified = Binders.apart(proxy.quantified, shop.exprs, (made, source) -> {});
    return new Axiom(quantified, Triggers.of(quantified));
  }
}
