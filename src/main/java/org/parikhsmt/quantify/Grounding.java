package org.parikhsmt.quantify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.lower.Lowered;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.term.Binders;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Lambda;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Quantifier;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Structure;
import org.parikhsmt.term.Value;
import org.parikhsmt.term.Walk;

/**
 * Puts a model into terms: constants for their free variables, and definitions for their functions.
 * The results are in a table of their own, so the terms' table is only read.
 */
final class Grounding {
  final Exprs exprs = new Exprs();
  private final Structure model;
  private final Map<Expr, Expr> copies = new HashMap<>();
  private final Map<Expr, Expr> originals = new HashMap<>();

  Grounding(Structure model) {
    this.model = model;
  }

  /** What stands for a term here, with its symbols still open. */
  Expr copy(Expr term) {
    return exprs.copy(
        term,
        copies,
        symbol -> {
          Expr twin = exprs.declare(symbol.name(), symbol.parameters(), symbol.sort());
          originals.put(twin, symbol);
          return twin;
        });
  }

  /**
   * A lowered term without functions that has the given one's value in the model, whatever the
   * values of the {@linkplain #copy copies} of the open variables. Its quantifiers range over the
   * model's members of a declared sort.
   */
  Expr of(Expr term, List<Expr> open) {
    Expr apart = Binders.apart(copy(term), exprs, (made, source) -> {});
    Map<Expr, Expr> values = new HashMap<>();
    for (Expr variable : Walk.variables(List.of(apart))) {
      Expr original = requireNonNull(originals.get(variable));
      if (!open.contains(original)) {
        values.put(variable, exprs.constant(variable.sort(), model.constant(original)));
      }
    }
    // Applications to constants go first, as they may be factors of products.
    Expr closed = ArrayReads.removed(interpret(exprs.substitute(apart, values)), exprs);
    Lowered lowered = new Lowering(exprs).value(closed);
    Expr value = relativise(interpret(lowered.term()));
    return term.isReal() ? RealOp.quotient(value, lowered.denominator(), exprs) : value;
  }

  private Expr interpret(Expr root) {
    Map<Expr, Expr> images = new HashMap<>();
    Walk.postOrder(
        root,
        images::containsKey,
        e -> {
          Expr made = exprs.rebuild(e, images);
          Expr function = made.function();
          images.put(
              e,
              function == null
                  ? made
                  : call(originals.getOrDefault(function, function), made.operands()));
        });
    return requireNonNull(images.get(root));
  }

  private Expr call(Expr function, List<Expr> arguments) {
    Lambda definition = model.definition(function);
    if (definition != null) {
      return definition.apply(arguments, exprs);
    }
    Expr value = exprs.constant(function.sort(), model.elsewhere(function));
    for (List<Value> point : model.points(function)) {
      Expr there = exprs.constant(function.sort(), model.apply(function, point));
      value = exprs.apply(Op.ITE, Lambda.at(arguments, point, exprs), there, value);
    }
    return value;
  }

  private Expr relativise(Expr root) {
    Map<Expr, Expr> images = new HashMap<>();
    Walk.postOrder(
        root,
        images::containsKey,
        e -> {
          Expr made = exprs.rebuild(e, images);
          if (made.isQuantifier() && made.builtin() instanceof Quantifier quantifier) {

            made =
                exprs.quantify(
                    quantifier,
                    made.boundVariables(),
                    exprs.apply(
                        quantifier.guard(), inUniverse(made.boundVariables()), made.body()));
          }
          images.put(e, made);
        });
    return requireNonNull(images.get(root));
  }

  /**
   * The formula that each of the variables that has a declared sort is one of the model's members.
   */
  Expr inUniverse(List<Expr> variables) {
    List<Expr> guards = new ArrayList<>();
    for (Expr variable : variables) {
      if (variable.sort().isDeclared()) {
        guards.add(
            exprs.apply(
                Op.OR,
                model.universe(variable.sort()).stream()
                    .map(member -> Lambda.at(List.of(variable), List.of(member), exprs))
                    .toList()));
      }
    }
    return exprs.apply(Op.AND, guards);
  }
}
