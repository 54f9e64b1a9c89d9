package org.parikhsmt.rewrite;

import static org.parikhsmt.tuning.Parameter.OPAQUE_DISTINCT;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.UnionFind;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/**
 * Finds the integers that are only ever compared for equality, such as the addresses of a memory,
 * and replaces them by {@linkplain Expr#isOpaque opaque} ones. Congruence closure then handles them
 * without arithmetic.
 */
public final class OpaqueIntegers implements Pass {
  /** Stands for all the terms that arithmetic is done on. */
  private static final int CALCULATED = 0;

  private final Workbench bench;
  private final Replacements replacements;

  public OpaqueIntegers(Workbench bench) {
    this.bench = bench;
    replacements = new Replacements(bench);
  }

  @Override
  public Goal apply(Goal goal, Budget budget) {
    List<Expr> subterms =
        Walk.subterms(Stream.concat(goal.facts().stream(), goal.assumptions().stream()).toList());
    Map<Object, Integer> numbers = new HashMap<>();
    IntList pairs = new IntList();
    ToIntFunction<Object> number =
        key -> numbers.computeIfAbsent(key, unused -> numbers.size() + 1);
    for (Expr e : subterms) {
      budget.spend(200 + 100L * e.arity());
      for (int i = -1; i < e.arity(); i++) {
        Expr part = i < 0 ? e : e.arg(i);
        if (part.isInt() && !part.isNumber() && part.op() != Op.FUNCTION) {
          Object place = place(e, i);
          pairs.add(number.applyAsInt(part));
          pairs.add(place == null ? CALCULATED : number.applyAsInt(place));
        }
      }
    }
    UnionFind sets = new UnionFind(numbers.size() + 1);
    while (!pairs.isEmpty()) {
      sets.union(pairs.pop(), pairs.pop());
    }
    for (Expr e : subterms) {
      if (e.isInt()
          && bench.isOpen(e)
          && !e.isOpaque()
          && sets.find(number.applyAsInt(e)) != sets.find(CALCULATED)) {
        replacements.replace(e, bench.exprs.declareOpaque(e.name(), List.of()));
      }
    }
    Map<Expr, Expr> images = new HashMap<>();
    return replacements
        .apply(goal, budget)
        .map(
            formula -> {
              Walk.postOrder(
                  formula,
                  e -> !e.contains(Trait.DISTINCT) || images.containsKey(e),
                  e ->
                      images.put(
                          e,
                          inPairs(
                              bench.exprs.rebuild(e, arg -> images.getOrDefault(arg, arg)),
                              budget)));
              return images.getOrDefault(formula, formula);
            });
  }

  /**
   * Where an argument, or at -1 the term itself, may meet other integers; null if that is in
   * arithmetic.
   */
  private @Nullable Object place(Expr e, int position) {
    if (e.op() == Op.APPLY) {
      return List.of(e.arg(0), position);
    } else if (e.op() == Op.EXTENSION && e.builtin().trait() == Trait.ARRAY) {
      return position == 1 ? "index" : "element";
    }
    boolean compares =
        e.op() == Op.VARIABLE
            || e.op() == Op.ITE
            || e.op() == Op.EQ
            || (e.op() == Op.DISTINCT && e.arity() <= bench.tuning.get(OPAQUE_DISTINCT));
    return compares && e.args().stream().noneMatch(Expr::isReal) ? e : null;
  }

  private Expr inPairs(Expr e, Budget budget) {
    boolean wanted =
        e.op() == Op.DISTINCT
            && e.arity() > 2
            && e.arity() <= bench.tuning.get(OPAQUE_DISTINCT)
            && e.arg(0).isOpaque();
    return wanted ? DistinctExpansion.pairs(e, bench.exprs, budget) : e;
  }

  @Override
  public void extend(Valuation model, Evaluator evaluator) {
    replacements.extend(model, evaluator);
  }
}
