package org.parikhsmt;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * The variables and functions of one {@link Terms}, by name. It locks their table where it needs
 * to.
 */
final class Symbols {
  private final Exprs exprs;
  private final Map<String, Expr> variables = new LinkedHashMap<>();

  Symbols(Exprs exprs) {
    this.exprs = exprs;
  }

  Expr declare(String name, List<Sort> parameters, Sort result) {
    checkName(name);
    var takes = parameters.stream().map(parameter -> parameter.sort).toList();
    synchronized (exprs) {
      Expr variable = variables.computeIfAbsent(name, n -> exprs.declare(n, takes, result.sort));
      if (!variable.sort().equals(result.sort) || !variable.parameters().equals(takes)) {
        throw new IllegalArgumentException(
            variable
                + (variable.op() == Op.VARIABLE
                    ? " is already a variable of sort " + variable.sort()
                    : " is already a function of sort " + Printer.signature(variable)));
      }
      return variable;
    }
  }

  Expr declareFunction(String name, Sort result, List<Sort> parameters) {
    if (parameters.isEmpty()) {
      throw new IllegalArgumentException("a function without parameters is a variable");
    }
    if (Arrays.stream(Op.values()).anyMatch(op -> op.symbol().equals(name))) {
      throw new IllegalArgumentException("SMT-LIB cannot write a function named " + name);
    }
    return declare(name, parameters, result);
  }

  Expr sameAs(Expr symbol) {
    return declare(
        symbol.name(),
        symbol.parameters().stream().map(Sort::new).toList(),
        new Sort(symbol.sort()));
  }

  boolean isDeclared(Expr symbol) {
    synchronized (exprs) {
      return symbol.equals(variables.get(symbol.name()));
    }
  }

  static void checkName(String name) {
    if (!Printer.isWritable(name) || name.equals("true") || name.equals("false")) {
      throw new IllegalArgumentException("SMT-LIB cannot write a variable named " + name);
    }
  }

  List<Problem.Assertion> read(String script) {
    Problem problem;
    try {
      problem = ScriptReader.parse(script, exprs, variables);
    } catch (ScriptException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    // A script of integers and Booleans takes no names for the rest of its prelude.
    boolean plain =
        problem.symbols().size() == problem.constants().size()
            || (Walk.uninterpreted(problem.formulas()) == null
                && problem.formulas().stream()
                    .noneMatch(
                        formula ->
                            formula.contains(Trait.REAL)
                                || formula.contains(Trait.ENUMERATION)
                                || formula.contains(Trait.WORD)));
    for (Expr symbol : plain ? problem.constants() : problem.symbols()) {
      variables.putIfAbsent(symbol.name(), symbol);
    }
    return problem.assertions();
  }
}
