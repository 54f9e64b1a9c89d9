package org.parikhsmt.term;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A function of a model, given by a term over its parameters alone. */
public record Lambda(List<Expr> parameters, Expr body) {
  /** Parameters for a function, under the names that models give them. */
  public static List<Expr> parameters(Expr function, Exprs exprs) {
    List<Expr> parameters = new ArrayList<>();
    for (Sort sort : function.parameters()) {
      parameters.add(exprs.variable("x!" + parameters.size(), sort));
    }
    return parameters;
  }

  /** The formula that the parameters have these values. */
  public static Expr at(List<Expr> parameters, List<Value> point, Exprs exprs) {
    List<Expr> tests = new ArrayList<>();
    for (int i = 0; i < point.size(); i++) {
      Expr parameter = parameters.get(i);
      tests.add(exprs.apply(Op.EQ, parameter, exprs.constant(parameter.sort(), point.get(i))));
    }
    return exprs.apply(Op.AND, tests);
  }

  public Value apply(List<Value> arguments) {
    Map<Expr, BigInteger> values = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      values.put(parameters.get(i), arguments.get(i).codeAs(parameters.get(i).sort()));
    }
    return new Evaluator(new Valuation(values)).evaluate(body);
  }

  /** The body on other terms, in their table. */
  public Expr apply(List<Expr> arguments, Exprs exprs) {
    return exprs.copy(
        body, new HashMap<>(), parameter -> arguments.get(parameters.indexOf(parameter)));
  }
}
