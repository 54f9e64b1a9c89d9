package org.parikhsmt.smtlib.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;

/**
 * A function that {@code define-fun} gave parameters. Where its body calls another such function, a
 * placeholder variable stands for the call until {@link Expander} applies this one, so a definition
 * takes no more room than its text.
 */
final class Macro implements Meaning {
  /** An application, and the key under which its result is remembered. */
  record Call(Macro macro, List<Expr> arguments) {
    // Written out because a record's own versions take tens of milliseconds to link.
    @Override
    public boolean equals(Object other) {
      return other instanceof Call call
          && macro.equals(call.macro)
          && arguments.equals(call.arguments);
    }

    @Override
    public int hashCode() {
      int hash = macro.parameters.get(0).hashCode();
      for (Expr argument : arguments) {
        hash = hash * 0x9E3779B1 + argument.hashCode();
      }
      return hash;
    }
  }

  final List<Expr> parameters;
  final Expr body;

  /** Whether it has a quantifier of its own. */
  final boolean binds;

  /** The call that each placeholder in the body stands for. */
  final Map<Expr, Call> calls = new HashMap<>();

  /** The subterms and placeholders that a call may change, each after those that it needs. */
  final List<Expr> steps;

  /** The parameters must be fresh, oldest first: no term older than they are can contain them. */
  Macro(List<Expr> parameters, Expr body, Map<Expr, Call> placeholders) {
    this.parameters = parameters;
    this.body = body;
    long newest = parameters.get(parameters.size() - 1).id();
    Map<Long, Expr> byAge = new TreeMap<>();
    Deque<Expr> pending = new ArrayDeque<>();
    pending.push(body);
    while (!pending.isEmpty()) {
      Expr e = pending.pop();
      boolean varies = (e.id() > newest && !e.isConstant()) || e.contains(Trait.BOUND_VARIABLE);
      if (varies && byAge.put(e.id(), e) == null) {
        Call call = placeholders.get(e);
        if (call != null) {
          calls.put(e, call);
        }
        for (Expr needed : call == null ? e.args() : call.arguments()) {
          pending.push(needed);
        }
      }
    }
    steps = new ArrayList<>(byAge.values());
    boolean bound = false;
    for (Expr step : steps) {
      bound |= step.bindingDepth() >= 0;
    }
    binds = bound;
  }

  List<Sort> types() {
    List<Sort> types = new ArrayList<>();
    for (Expr parameter : parameters) {
      types.add(parameter.sort());
    }
    return types;
  }
}
