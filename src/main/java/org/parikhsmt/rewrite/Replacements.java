package org.parikhsmt.rewrite;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Integers;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Walk;

/** The variables that one pass has replaced by terms, in all later goals too. */
final class Replacements {
  private final Workbench bench;
  private final List<Expr> replaced = new ArrayList<>();
  private final Map<Expr, Expr> images = new HashMap<>();

  Replacements(Workbench bench) {
    this.bench = bench;
  }

  boolean has(Expr e) {
    return images.containsKey(e);
  }

  /** The term must not mention a variable that is replaced, now or later. */
  void replace(Expr variable, Expr term) {
    assert bench.isOpen(variable) && !has(variable) : variable + " is not free to be replaced";
    bench.log.add(replaced, variable);
    bench.log.put(images, variable, term);
  }

  /** Replaces a variable by a choice among numbers, which new Booleans make. */
  void replaceByChoice(Expr variable, NavigableSet<BigInteger> values) {
    Expr choice = bench.exprs.number(values.last());
    for (BigInteger value : values.headSet(values.last(), false).descendingSet()) {
      choice =
          bench.exprs.apply(
              Op.ITE, bench.fresh(variable.name(), Sort.BOOL), choice, bench.exprs.number(value));
    }
    replace(variable, choice);
  }

  Goal apply(Goal goal, Budget budget) {
    return replaced.isEmpty()
        ? goal
        : goal.map(
            formula -> {
              Walk.postOrder(formula, this::has, e -> rebuild(e, budget));
              return image(formula);
            });
  }

  /** Records the image of a term whose arguments have theirs. */
  void rebuild(Expr e, Budget budget) {
    Expr image = bench.exprs.rebuild(e, images);
    budget.spend(60 + 30L * e.arity() + (image.isNumber() ? Integers.cost(image.number()) : 0));
    bench.log.put(images, e, image);
  }

  Expr image(Expr e) {
    return requireNonNull(images.get(e));
  }

  void extend(Valuation model, Evaluator evaluator) {
    for (Expr variable : replaced) {
      model.values().put(variable, evaluator.value(image(variable)));
    }
  }
}
