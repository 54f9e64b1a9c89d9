package org.parikhsmt.smtlib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Walk;

/** A {@code define-fun} or {@code define-const} while it is being read. */
final class Definition {
  private final Exprs exprs;
  private final List<Expr> parameters = new ArrayList<>();
  private final Map<Expr, Macro.Call> placeholders = new HashMap<>();
  @Nullable Token name;
  @Nullable Sort result;

  /** The first parameter's sort that is neither Int nor Bool. */
  @Nullable SortTerm foreignSort;

  Definition(Exprs exprs) {
    this.exprs = exprs;
  }

  Expr parameter(String parameter, Sort sort) {
    Expr variable = exprs.variable(parameter, sort);
    parameters.add(variable);
    return variable;
  }

  boolean hasParameters() {
    return !parameters.isEmpty();
  }

  /** Whether the term has a value without the parameters. */
  boolean isClosed(Expr term) {
    if (hasParameters()) {
      for (Expr variable : Walk.variables(List.of(term))) {
        if (variable.id() >= parameters.get(0).id()) {
          return false;
        }
      }
    }
    return true;
  }

  /** A term that stands for the call in the body. */
  Expr defer(Macro.Call call) {
    Expr placeholder = exprs.variable("call", call.macro().body.sort());
    placeholders.put(placeholder, call);
    return placeholder;
  }

  Meaning meaning(Expr body) {
    return hasParameters()
        ? new Macro(parameters, body, placeholders)
        : new Meaning.Value(body, Meaning.Source.DEFINED);
  }
}
