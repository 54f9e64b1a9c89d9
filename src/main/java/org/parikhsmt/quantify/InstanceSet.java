package org.parikhsmt.quantify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Binders;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;

/**
 * A question with proxies for some of its quantifiers, and the instances of those that have been
 * made so far. Instances are consequences, so if these have no model, the question has none.
 */
final class InstanceSet {
  static final String INCOMPLETE =
      "incomplete: instances of the quantifiers gave neither a model nor a contradiction";

  /** The formulas and their instances, with their quantifiers. */
  final List<Expr> known = new ArrayList<>();

  private final Workshop shop;
  private final NormalForm normalForm;
  private final Skeleton skeleton;
  private final Question question;
  private final List<Expr> lemmas = new ArrayList<>();
  private final Set<List<Expr>> made = new HashSet<>();

  /** The predicate chooses the quantified formulas that get instances. */
  InstanceSet(Workshop shop, Question given, Predicate<Expr> chosen) {
    this.shop = shop;
    normalForm = new NormalForm(shop);
    skeleton = new Skeleton(shop, chosen);
    question = given.map(this::withProxies);
  }

  private Expr withProxies(Expr formula) {
    Expr simple = formula.contains(Trait.QUANTIFIER) ? normalForm.of(formula) : formula;
    // The skeleton's witnesses are the quantifiers' own variables, and must not pass for bound.
    known.add(Binders.apart(simple, shop.exprs, (copy, source) -> {}));
    Expr result = skeleton.add(simple);
    List<Expr> definitions = skeleton.takeDefinitions();
    lemmas.addAll(definitions);
    known.addAll(definitions);
    return result;
  }

  /** The formulas and their instances, with proxies. */
  List<Expr> formulas() {
    return question.and(lemmas).formulas();
  }

  Verdict check() {
    return Quantified.ground(shop, question.and(lemmas));
  }

  /** The quantified formulas that a model of these relies on being false. */
  List<Skeleton.Proxy> denied(Evaluator model) {
    return skeleton.support(model).denied();
  }

  int size() {
    return made.size();
  }

  boolean has(Skeleton.Proxy proxy, List<Expr> terms) {
    return made.contains(key(proxy, terms));
  }

  private static List<Expr> key(Skeleton.Proxy proxy, List<Expr> terms) {
    return Stream.concat(Stream.of(proxy.variable), terms.stream()).toList();
  }

  /** Takes a term for each variable of the proxy's quantifier. */
  void add(Skeleton.Proxy proxy, List<Expr> terms) {
    if (has(proxy, terms)) {
      return;
    }
    // A term may have a witness in it, which an inner quantifier would capture.
    Expr quantified = Binders.apart(proxy.quantified, shop.exprs, (copy, source) -> {});
    Map<Expr, Expr> substitution = new HashMap<>();
    for (int i = 0; i < terms.size(); i++) {
      substitution.put(quantified.boundVariables().get(i), terms.get(i));
    }
    Expr instance = shop.substitute(quantified.body(), substitution);
    Expr lemma = shop.exprs.apply(Op.OR, proxy.variable, shop.exprs.not(instance));
    lemmas.add(shop.budget.whole(() -> withProxies(lemma)));
    made.add(key(proxy, terms));
    shop.counters.add("instances", 1);
  }
}
