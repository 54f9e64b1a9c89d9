package org.parikhsmt.quantify;

import static java.math.BigInteger.ZERO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.parikhsmt.term.ArrayOp;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.FreeVariables;
import org.parikhsmt.term.Lambda;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Value;

/** The terms without bound variables from which instances are made, by their values in a model. */
final class GroundTerms {
  private final Exprs exprs;

  /** The oldest term for each value, so that instances do not build on each other without need. */
  private final Map<Sort, Map<Value, Expr>> bySort = new HashMap<>();

  /** The bit-vectors among them that a function or an array is applied to. */
  final Set<Expr> arguments = new LinkedHashSet<>();

  GroundTerms(Workshop shop, Evaluator model, List<Expr> subterms) {
    exprs = shop.exprs;
    FreeVariables bound = new FreeVariables(FreeVariables.boundIn(subterms)::contains);
    Set<Expr> free = new HashSet<>();
    for (Expr e : subterms) {
      shop.budget.spend(200);
      boolean symbolic = e.op() == Op.VARIABLE || e.function() != null;
      symbolic |= e.builtin() == ArrayOp.SELECT;
      if (e.function() != null || e.builtin() instanceof ArrayOp) {
        e.operands().stream().filter(operand -> !bound.occurIn(operand)).forEach(arguments::add);
      }
      if (symbolic && !bound.occurIn(e)) {
        free.add(e);
      }
    }
    free.addAll(arguments);
    arguments.removeIf(e -> !e.isWord() || e.contains(Trait.QUANTIFIER));
    // A numeral says nothing about the next model, so it comes after the other terms.
    for (boolean numerals : new boolean[] {false, true}) {
      for (Expr e : subterms) {
        if (free.contains(e)
            && (e.isNumber() || (e.isWord() && e.isConstant())) == numerals
            && !e.isBool()
            && !e.isArray()
            && !e.contains(Trait.QUANTIFIER)) {
          of(e.sort()).putIfAbsent(model.evaluate(e), e);
        }
      }
    }
  }

  private Map<Value, Expr> of(Sort sort) {
    return bySort.computeIfAbsent(sort, unused -> new LinkedHashMap<>());
  }

  boolean hasAll(List<Expr> variables, List<Value> values) {
    return IntStream.range(0, values.size())
        .allMatch(
            i ->
                !variables.get(i).sort().isOrdered()
                    || of(variables.get(i).sort()).containsKey(values.get(i)));
  }

  /** The formula that each number or bit-vector among the variables has the value of some term. */
  Expr restriction(List<Expr> variables) {
    List<Expr> choices = new ArrayList<>();
    for (Expr variable : variables) {
      if (variable.sort().isOrdered()) {
        choices.add(
            exprs.apply(
                Op.OR,
                of(variable.sort()).keySet().stream()
                    .map(value -> Lambda.at(List.of(variable), List.of(value), exprs))
                    .toList()));
      }
    }
    return exprs.apply(Op.AND, choices);
  }

  /**
   * A term for each value, or else the constant. The only member of a declared sort that no term
   * has is the one with the code 0. Any model can call one of its members that.
   */
  List<Expr> forValues(List<Expr> variables, List<Value> values) {
    List<Expr> terms = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      Sort sort = variables.get(i).sort();
      Expr term = of(sort).get(values.get(i));
      Value value = sort.isDeclared() ? Value.of(sort, ZERO) : values.get(i);
      terms.add(term != null ? term : exprs.constant(sort, value));
    }
    return terms;
  }
}
