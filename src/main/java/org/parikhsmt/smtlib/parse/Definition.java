package org.parikhsmt.smtlib.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Walk;

/** A {@code define-fun} or {@code define-const} while it is being read. */
final class Definition {
  private static final int SMALL_BODY = 32;

  private final Exprs exprs;
  private final Expander expander;
  private final List<Expr> parameters = new ArrayList<>();
  private final Map<Expr, Macro.Call> placeholders = new HashMap<>();
  private boolean makesCalls;
  @Nullable Token name;
  @Nullable Sort result;

  /** The first parameter's sort that is outside the fragment. */
  @Nullable SortTerm foreignSort;

  Definition(Exprs exprs, Expander expander) {
    this.exprs = exprs;
    this.expander = expander;
  }

  Expr parameter(String parameter, Sort type) {
    Expr variable = exprs.variable(parameter, type);
    parameters.add(variable);
    return variable;
  }

  private boolean hasParameters() {
    return !parameters.isEmpty();
  }

  /** Whether the term has a value without the parameters. */
  boolean isClosed(Expr term) {
    if (hasParameters()) {
      for (Expr variable : Walk.variables(List.of(term))) {
        if (variable.id() >= parameters.get(0).id() && variable.bindingDepth() < 0) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * The term for a call: its expansion, unless that has to wait for the parameters and is large.
   */
  Expr call(Macro.Call call) {
    makesCalls = true;
    Macro callee = call.macro();
    // A placeholder hides the variables in its call, which a quantifier might then capture.
    boolean small = callee.calls.isEmpty() && callee.steps.size() <= SMALL_BODY && !callee.binds;
    if (!hasParameters() || small) {
      return expander.expand(call);
    }
    Expr placeholder = exprs.variable("call", callee.body.sort());
    placeholders.put(placeholder, call);
    return placeholder;
  }

  Meaning meaning(Expr body) {
    return hasParameters()
        ? new Macro(parameters, makesCalls ? Leaves.collected(body, exprs) : body, placeholders)
        : new Meaning.Value(body, Meaning.Source.DEFINED);
  }
}
