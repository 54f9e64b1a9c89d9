package org.parikhsmt.quantify;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.math.UnionFind;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Trait;

/**
 * One {@code exists} over a conjunction, while it is made smaller. It loses the variables that a
 * conjunct defines and those that can run off to one side, and is then pushed inwards.
 */
final class Block {
  private final Workshop shop;
  private final Exprs exprs;
  private final Set<Expr> variables;
  private List<Fact> conjuncts;

  Block(Workshop shop, List<Expr> variables, Expr body) {
    this.shop = shop;
    exprs = shop.exprs;
    this.variables = new LinkedHashSet<>(variables);
    conjuncts = shop.conjuncts(body);
  }

  /** An equal formula. */
  Expr simplified() {
    absorbInnerBlocks();
    for (int i = 0; i < conjuncts.size(); i++) {
      Map<Expr, Expr> definition = definition(conjuncts.get(i));
      if (definition != null) {
        variables.removeAll(definition.keySet());
        conjuncts.set(i, Fact.of(exprs.bool(true)));
        conjuncts.replaceAll(conjunct -> substituted(conjunct, definition));
      }
    }
    occurrences().forEach(this::dropIfUnbounded);
    return pushedInwards();
  }

  private void absorbInnerBlocks() {
    List<Fact> flat = new ArrayList<>();
    for (Fact conjunct : conjuncts) {
      if (conjunct.truth() && conjunct.formula().isQuantifier() && !own(conjunct).isEmpty()) {
        Expr inner = shop.renamed(conjunct.formula());
        variables.addAll(inner.boundVariables());
        flat.addAll(shop.conjuncts(inner.body()));
      } else {
        flat.add(conjunct);
      }
    }
    conjuncts = flat;
  }

  /** The variables of this block in a conjunct. */
  private List<Expr> own(Fact conjunct) {
    List<Expr> own = shop.free.of(conjunct.formula());
    shop.budget.spend(50 + 10L * own.size());
    own.retainAll(variables);
    return own;
  }

  /** A variable of the block with the term that the conjunct makes it equal to, or null. */
  private @Nullable Map<Expr, Expr> definition(Fact conjunct) {
    Expr e = conjunct.formula();
    if (variables.contains(e)) {
      return Map.of(e, exprs.bool(conjunct.truth()));
    } else if (e.op() != Op.EQ || !conjunct.truth() || e.contains(Trait.QUANTIFIER)) {
      return null;
    } else if (!conjunct.isEquation()) {
      for (int side = 0; side < 2; side++) {
        Expr value = RealOp.widened(e.arg(1 - side), e.arg(side).sort(), exprs);
        if (value != null
            && variables.contains(e.arg(side))
            && !shop.free.isFree(e.arg(side), value)) {
          return Map.of(e.arg(side), value);
        }
      }
      return null;
    }
    Affine zero = shop.excess(conjunct);
    for (Expr variable : own(conjunct)) {
      if (coefficient(variable, zero).abs().equals(ONE)) {
        return Map.of(
            variable, shop.term(requireNonNull(zero.solvedFor(shop.leaves.number(variable)))));
      }
    }
    return null;
  }

  /** A variable's coefficient in a sum; zero if it also occurs inside one of the sum's terms. */
  private BigInteger coefficient(Expr variable, Affine sum) {
    BigInteger found = ZERO;
    for (int i = 0; i < sum.form().size(); i++) {
      Expr leaf = shop.leaves.get(sum.form().variableAt(i));
      if (leaf.equals(variable)) {
        found = sum.form().coefficientAt(i);
      } else if (shop.free.isFree(variable, leaf)) {
        return ZERO;
      }
    }
    return found;
  }

  private Fact substituted(Fact conjunct, Map<Expr, Expr> definition) {
    shop.budget.spend(30);
    if (!shop.free.isFree(definition.keySet().iterator().next(), conjunct.formula())) {
      return conjunct;
    }
    return Fact.of(shop.substitute(conjunct.term(exprs), definition));
  }

  /**
   * The positions of the conjuncts in which each variable occurs, in the order of the variables.
   */
  private Map<Expr, List<Integer>> occurrences() {
    Map<Expr, List<Integer>> places = new LinkedHashMap<>();
    variables.forEach(variable -> places.put(variable, new ArrayList<>()));
    for (int i = 0; i < conjuncts.size(); i++) {
      for (Expr variable : own(conjuncts.get(i))) {
        requireNonNull(places.get(variable)).add(i);
      }
    }
    places.values().removeIf(List::isEmpty);
    return places;
  }

  /** Far enough out, bounds on one side and disequalities all hold. */
  private void dropIfUnbounded(Expr variable, List<Integer> places) {
    int direction = 0;
    for (int place : places) {
      Fact conjunct = conjuncts.get(place);
      if (conjunct.formula().op() == Op.TRUE) {
        continue;
      }
      boolean disequality = conjunct.negated().isEquation();
      if (!disequality && !conjunct.isInequality()) {
        return;
      }
      int sign = coefficient(variable, shop.excess(conjunct)).signum();
      if (sign == 0 || (!disequality && sign == -direction)) {
        return;
      }
      direction = disequality ? direction : sign;
    }
    places.forEach(place -> conjuncts.set(place, Fact.of(exprs.bool(true))));
  }

  /**
   * Splits the block into parts that share none of its variables. A variable of one disjunction
   * alone goes into each of its members.
   */
  private Expr pushedInwards() {
    UnionFind parts = new UnionFind(conjuncts.size());
    Map<Integer, List<Expr>> inner = new HashMap<>();
    Map<Expr, List<Integer>> shared = occurrences();
    for (Map.Entry<Expr, List<Integer>> entry : List.copyOf(shared.entrySet())) {
      int first = entry.getValue().get(0);
      entry.getValue().forEach(place -> parts.union(first, place));
      if (entry.getValue().size() == 1 && !conjuncts.get(first).negated().conjuncts().isEmpty()) {
        inner.computeIfAbsent(first, place -> new ArrayList<>()).add(entry.getKey());
        shared.remove(entry.getKey());
      }
    }
    Map<Integer, List<Expr>> bound = new HashMap<>();
    shared.forEach(
        (variable, places) ->
            bound
                .computeIfAbsent(parts.find(places.get(0)), part -> new ArrayList<>())
                .add(variable));
    Map<Integer, List<Expr>> members = new LinkedHashMap<>();
    for (int i = 0; i < conjuncts.size(); i++) {
      members
          .computeIfAbsent(parts.find(i), part -> new ArrayList<>())
          .add(distributed(conjuncts.get(i), inner.get(i)));
    }
    List<Expr> result = new ArrayList<>();
    members.forEach(
        (part, own) ->
            result.add(shop.exists(bound.getOrDefault(part, List.of()), exprs.apply(Op.AND, own))));
    return exprs.apply(Op.AND, result);
  }

  private Expr distributed(Fact disjunction, @Nullable List<Expr> inner) {
    if (inner == null) {
      return disjunction.term(exprs);
    }
    List<Expr> members = new ArrayList<>();
    for (Fact denied : shop.conjuncts(disjunction.negated().term(exprs))) {
      Expr member = denied.negated().term(exprs);
      members.add(
          shop.exists(inner.stream().filter(v -> shop.free.isFree(v, member)).toList(), member));
    }
    return exprs.apply(Op.OR, members);
  }
}
