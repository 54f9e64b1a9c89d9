package org.parikhsmt.quantify;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.term.Builtin;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Lambda;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;
import org.parikhsmt.term.Value;
import org.parikhsmt.term.Walk;
import org.parikhsmt.term.WordOp;

/**
 * Guesses the values of functions at the arguments that a model of the ground formulas leaves open.
 * Every guess agrees with the model's tables.
 */
final class Completions {
  private static final Set<Builtin> RELATIONS =
      Set.of(Op.EQ, Op.LE, Op.LT, Op.GE, Op.GT, WordOp.ULT, WordOp.SLT);

  private final Workshop shop;
  private final Exprs exprs;
  private final Valuation model;
  private final List<Expr> subterms;
  private final FreeVariables bound;

  /** The subterms are those of formulas in {@link NormalForm}. */
  Completions(Workshop shop, Valuation model, List<Expr> subterms) {
    this.shop = shop;
    exprs = shop.exprs;
    this.model = model;
    this.subterms = subterms;
    bound = new FreeVariables(FreeVariables.boundIn(subterms)::contains);
  }

  /**
   * First step functions; then, if some atom nearly defines a function, the two nearest to that.
   */
  List<Valuation> candidates() {
    Map<Expr, Lambda> steps = new LinkedHashMap<>();
    for (Expr e : subterms) {
      Expr function = e.function();
      if (function != null && bound.occurIn(e) && !steps.containsKey(function)) {
        List<Expr> parameters = Lambda.parameters(function, exprs);
        steps.put(
            function,
            new Lambda(parameters, steps(function, parameters, model.points(function), 0)));
      }
    }
    List<Valuation> candidates = new ArrayList<>(List.of(with(steps)));
    for (int offset = 0; offset < 2; offset++) {
      Map<Expr, Lambda> hinted = new LinkedHashMap<>(steps);
      Set<Expr> defined = new HashSet<>();
      for (Expr atom : subterms) {
        if (RELATIONS.contains(atom.builtin()) && bound.occurIn(atom)) {
          hint(
              atom,
              atom.op() == Op.EQ ? 0 : atom.op() == Op.LE || atom.op() == Op.GT ? offset : -offset,
              hinted,
              defined);
        }
      }
      if (!defined.isEmpty()) {
        candidates.add(with(hinted));
      }
    }
    return candidates;
  }

  private Valuation with(Map<Expr, Lambda> definitions) {
    return new Valuation(model.values(), model.functions(), new LinkedHashMap<>(definitions));
  }

  /**
   * Gives each argument the value at the nearest point of the table below it, one argument after
   * the other. That keeps a function within its bounds, and keeps it monotone.
   */
  private Expr steps(Expr function, List<Expr> parameters, List<List<Value>> points, int position) {
    if (points.isEmpty() || position == parameters.size()) {
      return exprs.constant(
          function.sort(),
          points.isEmpty() ? model.elsewhere(function) : model.apply(function, points.get(0)));
    }
    Map<Rational, List<List<Value>>> groups = new TreeMap<>();
    for (List<Value> point : points) {
      shop.budget.spend(500);
      Value argument = point.get(position);
      groups
          .computeIfAbsent(
              argument instanceof Rational number ? number : Rational.of(argument.code()),
              key -> new ArrayList<>())
          .add(point);
    }
    Expr parameter = parameters.get(position);
    Expr result = null;
    Expr last = null;
    for (List<List<Value>> group : groups.values()) {
      Expr here = steps(function, parameters, group, position + 1);
      Expr constant = exprs.constant(parameter.sort(), group.get(0).get(position));
      if (result == null) {
        result = here;
      } else if (!parameter.sort().isOrdered() || !here.equals(last)) {
        Expr test =
            parameter.isWord()
                ? exprs.not(exprs.apply(WordOp.ULT, List.of(), parameter, constant))
                : exprs.apply(parameter.sort().isNumeric() ? Op.GE : Op.EQ, parameter, constant);
        result = exprs.apply(Op.ITE, test, here, result);
      }
      last = here;
    }
    return requireNonNull(result);
  }

  /**
   * If the atom has a function on bound variables and ground terms, solves it for that function.
   */
  private void hint(Expr atom, int offset, Map<Expr, Lambda> definitions, Set<Expr> defined) {
    Map<Expr, Expr> solved = new LinkedHashMap<>();
    if (atom.arg(0).sort().isNumeric()) {
      Affine zero =
          RealSum.of(atom.arg(0), atom.arg(1), shop.leaves::variable, shop.budget)
              .numerator()
              .plus(BigInteger.valueOf(-offset));
      for (int leaf : zero.form().variables()) {
        Affine sum = zero.solvedFor(leaf);
        Expr value =
            sum == null
                ? null
                : RealOp.widened(shop.term(sum), shop.leaves.get(leaf).sort(), exprs);
        if (value != null) {
          solved.put(shop.leaves.get(leaf), value);
        }
      }
    } else {
      solved.put(atom.arg(0), atom.arg(1));
      solved.put(atom.arg(1), atom.arg(0));
    }
    for (Map.Entry<Expr, Expr> entry : solved.entrySet()) {
      Expr call = entry.getKey();
      if (defines(call, entry.getValue()) && defined.add(call.arg(0))) {
        definitions.put(call.arg(0), definition(call, entry.getValue(), with(definitions)));
        return;
      }
    }
  }

  private boolean defines(Expr call, Expr value) {
    List<Expr> variables = bound.of(call);
    return call.op() == Op.APPLY
        && !variables.isEmpty()
        && call.operands().containsAll(variables)
        && variables.containsAll(bound.of(value))
        && !value.contains(Trait.QUANTIFIER)
        && !call.contains(Trait.ARRAY)
        && !Walk.symbols(List.of(value)).contains(call.arg(0));
  }

  /** The value as a function of the call's variables, corrected at the points of the table. */
  private Lambda definition(Expr call, Expr value, Valuation others) {
    Expr function = call.arg(0);
    Grounding grounding = new Grounding(others);
    List<Expr> variables = bound.of(call);
    List<Expr> taken = new ArrayList<>();
    for (Expr operand : call.operands()) {
      boolean first = variables.contains(operand) && !taken.contains(grounding.copy(operand));
      taken.add(
          first ? grounding.copy(operand) : grounding.exprs.variable("unused", operand.sort()));
    }
    Lambda general = new Lambda(taken, grounding.of(value, variables));
    List<Expr> parameters = Lambda.parameters(function, exprs);
    Expr body = general.apply(parameters, exprs);
    for (List<Value> point : model.points(function)) {
      Value wanted = model.apply(function, point);
      if (!general.apply(point).equals(wanted)) {
        Expr there = exprs.constant(function.sort(), wanted);
        body = exprs.apply(Op.ITE, Lambda.at(parameters, point, exprs), there, body);
      }
    }
    return new Lambda(parameters, body);
  }
}
