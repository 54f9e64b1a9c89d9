package org.parikhsmt.smtlib.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.smtlib.lex.Numerals;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;

/**
 * The variables that assertions set to a number, by a conjunct such as {@code (= n 3)}. It reads
 * the assertions only when it is asked, which is when a term would not be linear otherwise.
 */
final class FixedValues {
  /**
   * @param source the position of the assertion
   * @param optional whether a core could leave out that assertion, or one that it rests on
   */
  private record Value(Expr variable, Expr number, int source, boolean optional) {}

  private final Exprs exprs;
  private final List<Context.Asserted> assertions;
  private final Map<Expr, Value> values = new HashMap<>();
  private final Deque<Value> trail = new ArrayDeque<>();
  private int read;

  FixedValues(Exprs exprs, List<Context.Asserted> assertions) {
    this.exprs = exprs;
    this.assertions = assertions;
  }

  /** Forgets what came from beyond the assertions that are in force now. */
  void truncate() {
    read = Math.min(read, assertions.size());
    while (!trail.isEmpty() && trail.element().source() >= read) {
      values.remove(trail.pop().variable());
    }
  }

  /**
   * Takes in the assertions, and until the next {@link #truncate} a formula that may join them.
   *
   * @return the equations that this formula has added
   */
  List<Expr> catchUp(@Nullable Expr next) {
    for (; read < assertions.size(); read++) {
      take(assertions.get(read).formula(), assertions.get(read).name() != null);
    }
    return next == null ? List.of() : take(next, false);
  }

  /** The variable's number, or else the term itself. */
  Expr valueOf(Expr e) {
    Value value = values.get(e);
    return value == null ? e : value.number();
  }

  boolean isOptional(Expr variable) {
    Value value = values.get(variable);
    return value != null && value.optional();
  }

  private List<Expr> take(Expr formula, boolean named) {
    List<Expr> used = new ArrayList<>();
    List<Fact> facts = new ArrayList<>();
    Set<Fact> seen = new HashSet<>();
    Fact.of(formula).split(seen, facts, Budget.unlimited());
    for (int i = 0; i < facts.size(); i++) {
      Fact fact = facts.get(i);
      Expr e = fact.formula();
      if (Marker.isQuantifier(e)) {
        Fact.of(fact.truth() ? e.arg(1) : exprs.not(e.arg(1)))
            .split(seen, facts, Budget.unlimited());
      } else if (fact.isEquation()
          && e.isLinear()
          && (take(e.arg(0), e.arg(1), named) || take(e.arg(1), e.arg(0), named))) {
        used.add(e);
      }
    }
    return used;
  }

  private boolean take(Expr variable, Expr term, boolean named) {
    if (variable.op() != Op.VARIABLE || values.containsKey(variable)) {
      return false;
    }
    Map<Expr, Expr> known = new HashMap<>();
    boolean optional = named;
    for (Expr other : Walk.variables(List.of(term))) {
      known.put(other, valueOf(other));
      optional |= isOptional(other);
    }
    Expr number = exprs.substitute(term, known);
    if (number.isNumber() && number.number().bitLength() <= Numerals.MAX_BITS) {
      trail.push(new Value(variable, number, read, optional));
      values.put(variable, trail.element());
    }
    return values.containsKey(variable);
  }
}
