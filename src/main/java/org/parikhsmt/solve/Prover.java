package org.parikhsmt.solve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.limit.Statistics;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;

/** A stack of assertions that can be checked again and again. Not safe for several threads. */
public final class Prover {
  private final List<Expr> assertions = new ArrayList<>();
  private final Deque<Integer> scopes = new ArrayDeque<>();

  /** Every formula given to the prover must come from {@code exprs}. */
  public Prover(Exprs exprs) {}

  /** Asserts a linear formula. Only a tracked one can be left out of an unsatisfiable core. */
  public void add(Expr formula, boolean tracked) {
    assertions.add(formula);
  }

  public void push() {
    scopes.push(assertions.size());
  }

  /** Drops the assertions made since the matching {@link #push}. */
  public void pop() {
    assertions.subList(scopes.pop(), assertions.size()).clear();
  }

  /** The number of open scopes. */
  public int depth() {
    return scopes.size();
  }

  /** The assertions in force, oldest first. */
  public List<Expr> assertions() {
    return Collections.unmodifiableList(assertions);
  }

  /** Decides the assertions together with the assumptions, which may be any linear formulas. */
  public Verdict check(
      List<Expr> assumptions, Settings settings, Budget budget, Statistics statistics) {
    return new Verdict.Unknown("incomplete");
  }
}
