package org.parikhsmt.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;

/**
 * The variables that the formulas in force set to a number, by a conjunct such as {@code (= n 3)}.
 * It reads the formulas only when it is asked, which is when a term would not be linear otherwise.
 */
final class FixedValues {
  /**
   * @param source the position of the formula
   * @param optional whether a core could leave out that formula, or one that it rests on
   */
  private record Fixed(Expr variable, Expr number, int source, boolean optional) {}

  private final Exprs exprs;
  private final List<Expr> formulas = new ArrayList<>();
  private final BitSet optional = new BitSet();
  private final Map<Expr, Fixed> values = new HashMap<>();
  private final Deque<Fixed> trail = new ArrayDeque<>();
  private int read;

  FixedValues(Exprs exprs) {
    this.exprs = exprs;
  }

  int size() {
    return formulas.size();
  }

  void add(Expr formula, boolean mayBeLeftOut) {
    optional.set(formulas.size(), mayBeLeftOut);
    formulas.add(formula);
  }

  /** Keeps only the first formulas. */
  void truncate(int count) {
    formulas.subList(count, formulas.size()).clear();
    read = Math.min(read, count);
    while (!trail.isEmpty() && trail.element().source() >= read) {
      values.remove(trail.pop().variable());
    }
  }

  /** The variable's number, or else the term itself. */
  Expr valueOf(Expr e) {
    for (; read < formulas.size(); read++) {
      for (Fact fact : conjuncts(formulas.get(read))) {
        Expr equation = fact.formula();
        if (fact.isEquation() && equation.isCore() && !take(equation.arg(0), equation.arg(1))) {
          take(equation.arg(1), equation.arg(0));
        }
      }
    }
    return known(e);
  }

  static List<Fact> conjuncts(Expr formula) {
    List<Fact> facts = new ArrayList<>();
    Fact.of(formula).split(new HashSet<>(), facts, Budget.unlimited());
    return facts;
  }

  private Expr known(Expr e) {
    Fixed value = values.get(e);
    return value == null ? e : value.number();
  }

  boolean isOptional(Expr variable) {
    Fixed value = values.get(variable);
    return value != null && value.optional();
  }

  private boolean take(Expr variable, Expr term) {
    if (variable.op() != Op.VARIABLE || values.containsKey(variable)) {
      return false;
    }
    Map<Expr, Expr> others = new HashMap<>();
    boolean restsOnOptional = optional.get(read);
    for (Expr other : Walk.variables(List.of(term))) {
      others.put(other, known(other));
      restsOnOptional |= isOptional(other);
    }
    Expr number = exprs.substitute(term, others);
    if (number.isNumber() && number.number().bitLength() <= TooLarge.MAX_BITS) {
      trail.push(new Fixed(variable, number, read, restsOnOptional));
      values.put(variable, trail.element());
    }
    return values.containsKey(variable);
  }
}
