package org.parikhsmt.project;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.ArrayOp;
import org.parikhsmt.term.ConstantArray;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;

/**
 * Takes stores out of literals, around a model: a hidden array gives way to its definition, and a
 * read passes each store whose index has another value.
 */
final class StoreRemoval {
  private StoreRemoval() {}

  static List<Expr> of(
      List<Expr> given, Predicate<Expr> isHidden, Evaluator model, Exprs exprs, Budget budget) {
    List<Expr> literals = new ArrayList<>(given);
    for (int i = 0; i < literals.size(); i++) {
      Map<Expr, Expr> definition = definition(literals.get(i), isHidden);
      if (!definition.isEmpty()) {
        budget.spend(1_000L * literals.size());
        literals.set(i, exprs.bool(true));
        literals.replaceAll(literal -> exprs.substitute(literal, definition));
      }
    }
    Set<Expr> result = new LinkedHashSet<>();
    Map<Expr, Expr> images = new HashMap<>();
    for (Expr e : Walk.subterms(literals)) {
      Expr image = exprs.rebuild(e, images);
      images.put(
          e, image.builtin() == ArrayOp.SELECT ? read(image, result, model, exprs, budget) : image);
    }
    literals.forEach(literal -> result.add(requireNonNull(images.get(literal))));
    return List.copyOf(result);
  }

  private static Map<Expr, Expr> definition(Expr literal, Predicate<Expr> isHidden) {
    for (int side = 0; side < 2 && literal.op() == Op.EQ && literal.arg(0).isArray(); side++) {
      Expr array = literal.arg(side);
      Expr value = literal.arg(1 - side);
      if (array.op() == Op.VARIABLE
          && isHidden.test(array)
          && !Walk.subterms(List.of(value)).contains(array)) {
        return Map.of(array, value);
      }
    }
    return Map.of();
  }

  /** What a read comes to. The comparisons of indices that this takes are added to the set. */
  private static Expr read(
      Expr select, Set<Expr> comparisons, Evaluator model, Exprs exprs, Budget budget) {
    Expr array = select.arg(0);
    for (; array.builtin() == ArrayOp.STORE; array = array.arg(0)) {
      budget.spend(300);
      Expr same = exprs.apply(Op.EQ, array.arg(1), select.arg(1));
      comparisons.add(model.holds(same) ? same : exprs.not(same));
      if (model.holds(same)) {
        return array.arg(2);
      }
    }
    return array.builtin() instanceof ConstantArray
        ? array.arg(0)
        : ArrayOp.select(array, select.arg(1), exprs);
  }
}
