package org.parikhsmt.quantify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Polarity;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;

/**
 * Formulas in {@link NormalForm}, with a Boolean variable, its <em>proxy</em>, in place of some of
 * their outermost quantified subformulas. A proxy that is true implies the body of its {@code
 * exists}, whose variables join the formulas' own. Nothing yet says that a false proxy is right:
 * that is for the caller to check, and to mend by lemmas.
 */
final class Skeleton {
  /** A quantified formula with its proxy. */
  static final class Proxy {
    final Expr quantified;
    final Expr variable;

    /** The body over the skeleton's variables; null while the proxy's truth could not help. */
    private @Nullable Expr witness;

    /** The lemmas that force the proxy to be true. */
    final List<Expr> lemmas = new ArrayList<>();

    private Proxy(Expr quantified, Expr variable) {
      this.quantified = quantified;
      this.variable = variable;
    }
  }

  /**
   * Why the formulas hold in a model.
   *
   * @param facts hold there, and imply the formulas if the denied quantifiers are indeed false
   * @param denied the false proxies that matter
   */
  record Support(List<Expr> facts, List<Proxy> denied) {}

  private final Workshop shop;
  private final Exprs exprs;
  private final Predicate<Expr> replaced;
  private final Map<Expr, Proxy> byFormula = new HashMap<>();
  private final Map<Expr, Proxy> byVariable = new HashMap<>();
  private final Map<Expr, Expr> proxies = new HashMap<>();
  private final FreeVariables mentioned = new FreeVariables(byVariable::containsKey);
  private final Set<Fact> seen = new HashSet<>();
  private final Set<Expr> inUse = new HashSet<>();
  private final List<Expr> formulas = new ArrayList<>();

  /**
   * The implications from proxies to bodies that have not been {@linkplain #takeDefinitions taken}.
   */
  private final List<Expr> definitions = new ArrayList<>();

  /** The predicate chooses the quantified formulas that get a proxy. */
  Skeleton(Workshop shop, Predicate<Expr> replaced) {
    this.shop = shop;
    exprs = shop.exprs;
    this.replaced = replaced;
  }

  /** Adds a formula that must hold, and returns it with proxies. */
  Expr add(Expr formula) {
    inUse.addAll(shop.free.of(formula));
    Deque<Proxy> helpful = new ArrayDeque<>();
    Expr result = withProxies(formula, helpful);
    formulas.add(result);
    while (!helpful.isEmpty()) {
      Proxy proxy = helpful.remove();
      boolean taken = !Collections.disjoint(inUse, proxy.quantified.boundVariables());
      Expr opened = taken ? shop.renamed(proxy.quantified) : proxy.quantified;
      inUse.addAll(opened.boundVariables());
      proxy.witness = withProxies(opened.body(), helpful);
      definitions.add(exprs.apply(Op.OR, exprs.not(proxy.variable), proxy.witness));
    }
    return result;
  }

  /** The formulas that must hold besides those that {@link #add} has returned, each given once. */
  List<Expr> takeDefinitions() {
    List<Expr> taken = List.copyOf(definitions);
    definitions.clear();
    return taken;
  }

  /** Appends the proxies whose truth can help for the first time. */
  private Expr withProxies(Expr formula, Deque<Proxy> helpful) {
    Deque<Fact> open = new ArrayDeque<>(List.of(new Fact(formula, true)));
    while (!open.isEmpty()) {
      Fact fact = open.pop();
      Expr e = fact.formula();
      if (!e.contains(Trait.QUANTIFIER) || !seen.add(fact)) {
        continue;
      }
      shop.budget.spend(100L * e.arity());
      if (!e.isQuantifier()) {
        for (int i = 0; i < e.arity(); i++) {
          int sign = Polarity.ofArgument(e, i);
          open.push(new Fact(e.arg(i), fact.truth() == sign >= 0));
          if (sign == 0) {
            open.push(new Fact(e.arg(i), !fact.truth()));
          }
        }
      } else if (replaced.test(e)) {
        Proxy proxy = byFormula.computeIfAbsent(e, this::newProxy);
        if (fact.truth()) {
          helpful.add(proxy);
        }
      }
    }
    return shop.replacing(formula, proxies);
  }

  private Proxy newProxy(Expr quantified) {
    Proxy proxy = new Proxy(quantified, exprs.variable("holds", Sort.BOOL));
    byVariable.put(proxy.variable, proxy);
    proxies.put(quantified, proxy.variable);
    return proxy;
  }

  /** For a model of all that has been added, and of the definitions. */
  Support support(Evaluator model) {
    Support support = new Support(new ArrayList<>(), new ArrayList<>());
    Set<Expr> met = new HashSet<>();
    Deque<Expr> open = new ArrayDeque<>(formulas);
    while (!open.isEmpty()) {
      Expr e = open.remove();
      shop.budget.spend(100);
      if (met.add(e)) {
        open.addAll(reasons(e, model, support));
      }
    }
    return support;
  }

  /** The subformulas whose values give a formula its own. What has none goes into the support. */
  private List<Expr> reasons(Expr e, Evaluator model, Support support) {
    boolean truth = model.holds(e);
    Proxy proxy = byVariable.get(e);
    if (proxy != null) {
      if (!truth) {
        support.denied().add(proxy);
      }
      return truth && proxy.witness != null ? List.of(proxy.witness) : List.of();
    }
    if (!mentioned.occurIn(e) || e.op() == Op.APPLY || e.isQuantifier() || !e.body().isBool()) {
      support.facts().add(new Fact(e, truth).term(exprs));
      return mentioned.of(e);
    } else if (e.op() == Op.ITE) {
      return List.of(e.arg(0), e.arg(model.holds(e.arg(0)) ? 1 : 2));
    } else if (e.op() == (truth ? Op.OR : Op.AND)) {
      return List.of(
          e.args().stream()
              .filter(arg -> model.holds(arg) == truth)
              .min(Comparator.comparing(mentioned::occurIn))
              .orElseThrow());
    }
    return e.args();
  }
}
