package org.parikhsmt.quantify;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.project.Projector;
import org.parikhsmt.solve.Prover;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;

/**
 * The side of one {@code exists} in a {@link Game}. It has a solver for its body's {@link
 * Skeleton}, and learns where the quantifiers in that hold.
 */
final class Player {
  final Skeleton skeleton;
  final Prover prover;

  /** The free variables, which the opponent chooses. */
  private final List<Expr> parameters;

  private final Workshop shop;
  private final Exprs exprs;
  private final Projector projector;

  /** Conjunctions over the parameters under which the formula is known to be false. */
  private final List<List<Expr>> losses = new ArrayList<>();

  /** The atoms over the parameters from which the next such conjunction is first tried. */
  private final Set<Expr> predicates = new LinkedHashSet<>();

  Player(Workshop shop, List<Expr> parameters) {
    this.shop = shop;
    this.parameters = parameters;
    exprs = shop.exprs;
    skeleton = new Skeleton(shop, quantified -> true);
    prover = new Prover(exprs);
    Set<Expr> shown = new HashSet<>(parameters);
    projector = new Projector(exprs, variable -> !shown.contains(variable));
  }

  static Player of(Workshop shop, Expr quantified) {
    Player player = new Player(shop, shop.free.of(quantified));
    player.prover.add(player.skeleton.add(quantified.body()), false);
    player.addDefinitions();
    return player;
  }

  void addDefinitions() {
    skeleton.takeDefinitions().forEach(definition -> prover.add(definition, false));
  }

  /** A model of the skeleton and the lemmas with the parameters' values at a point; or null. */
  @Nullable Valuation move(Evaluator point) {
    Map<Expr, BigInteger> values = new HashMap<>();
    prover.push();
    try {
      for (Expr parameter : parameters) {
        values.put(parameter, point.value(parameter));
        prover.add(
            parameter.isBool()
                ? literal(parameter, point)
                : exprs.apply(
                    Op.EQ, parameter, exprs.constant(parameter.sort(), point.evaluate(parameter))),
            false);
      }
      return shop.check(prover, List.of()) instanceof Verdict.Sat sat
          ? sat.model().with(values)
          : null;
    } finally {
      prover.pop();
    }
  }

  private Expr literal(Expr atom, Evaluator point) {
    return new Fact(atom, point.holds(atom)).term(exprs);
  }

  /** Learns that an inner quantified formula holds wherever a conjunction does. */
  void learn(Skeleton.Proxy proxy, List<Expr> where) {
    Expr lemma = exprs.apply(Op.OR, proxy.variable, exprs.not(exprs.apply(Op.AND, where)));
    proxy.lemmas.add(lemma);
    prover.add(lemma, false);
    shop.counters.add("instances", 1);
  }

  /** The region around a model in which some values of this side's variables satisfy the facts. */
  List<Expr> project(List<Expr> facts, Valuation model) {
    return projector.around(facts, model, shop.budget);
  }

  /** A known conjunction that holds at a point and under which the formula is false; or null. */
  @Nullable List<Expr> knownLoss(Evaluator point) {
    for (int i = losses.size() - 1; i >= 0; i--) {
      shop.budget.spend(100);
      if (losses.get(i).stream().allMatch(point::holds)) {
        return losses.get(i);
      }
    }
    return null;
  }

  /**
   * A conjunction that holds at a point where there is no {@link #move}, and under which there is
   * none either. It assumes the predicates' values at the point. If there is still a move, the
   * region around that one misses the point, and so gives a predicate that tells the two apart.
   */
  List<Expr> explainLoss(Evaluator point) {
    while (true) {
      List<Expr> assumed = predicates.stream().map(atom -> literal(atom, point)).toList();
      Verdict verdict = shop.check(prover, assumed);
      if (verdict instanceof Verdict.Unsat unsat) {
        losses.add(unsat.assumptions().stream().map(assumed::get).toList());
        return losses.get(losses.size() - 1);
      }
      Valuation model = ((Verdict.Sat) verdict).model();
      Skeleton.Support support = skeleton.support(new Evaluator(model, shop.budget));
      support.denied().forEach(proxy -> support.facts().addAll(proxy.lemmas));
      boolean told = false;
      for (Expr literal : project(withDenials(support), model)) {
        told |= !point.holds(literal) && predicates.add(Fact.of(literal).formula());
      }
      if (!told) {
        throw new IllegalStateException("a point without a move lies in the region of one");
      }
    }
  }

  private List<Expr> withDenials(Skeleton.Support support) {
    support.denied().forEach(proxy -> support.facts().add(exprs.not(proxy.variable)));
    return support.facts();
  }
}
