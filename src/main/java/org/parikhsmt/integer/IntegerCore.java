package org.parikhsmt.integer;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Components;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Presolve;
import org.parikhsmt.math.IntList;

/**
 * Decides a linear system over the integers: presolves it, and gives each independent part to a
 * {@link Portfolio}. Progress is kept when the budget interrupts it.
 */
public final class IntegerCore {
  private static final long FIRST_ALLOWANCE = 200_000;
  private static final int GROWTH = 2;

  private final LinearSystem system;
  private final Query query;
  private final boolean slice;
  private Presolve.@Nullable Reduced reduced;
  private final Deque<Part> open = new ArrayDeque<>();
  private BigInteger[] solution = new BigInteger[0];
  private long allowance = FIRST_ALLOWANCE;
  private String step = "presolve";
  private @Nullable Decision undecided;

  private record Part(Portfolio portfolio, IntList variables) {}

  public IntegerCore(LinearSystem system, Query query) {
    this(system, query, false);
  }

  /** With {@code slice}, the system is a piece of one on which the quick tactics have failed. */
  IntegerCore(LinearSystem system, Query query, boolean slice) {
    this.system = system;
    this.query = query;
    this.slice = slice;
  }

  /** Runs to the end. With the full strategy, only a limit can keep it from an answer. */
  public Decision decide() {
    Decision decision = null;
    while (decision == null) {
      decision = round();
    }
    return decision;
  }

  /** The work that each tactic gets in the next round. */
  public long allowance() {
    return allowance;
  }

  /** Gives every tactic on every open part one turn; null if that did not settle the system. */
  public @Nullable Decision round() {
    if (query.strategy() == Strategy.REFERENCE) {
      return new Automata(system, query).runAll();
    }
    if (reduced == null) {
      Presolve.Result result = Presolve.run(system, query.budget());
      if (result instanceof Presolve.Refuted refuted) {
        return new Decision.Infeasible(refuted.origin(), "presolve");
      }
      reduced = (Presolve.Reduced) result;
      solution = new BigInteger[reduced.system().variables()];
      for (Components.Part part : Components.of(reduced.system())) {
        open.add(new Part(new Portfolio(part.system(), query, slice), part.variables()));
      }
    }
    for (int left = open.size(); left > 0; left--) {
      Part part = open.element();
      Decision decision = part.portfolio().round(allowance);
      if (decision instanceof Decision.Infeasible) {
        return decision;
      }
      open.remove();
      if (decision == null) {
        open.add(part);
      } else if (decision instanceof Decision.Feasible feasible) {
        step = feasible.step();
        for (int i = 0; i < part.variables().size(); i++) {
          solution[part.variables().get(i)] = feasible.values().get(i);
        }
      } else {
        undecided = decision;
      }
    }
    if (!open.isEmpty()) {
      allowance = Math.min(allowance * GROWTH, Long.MAX_VALUE >> 8);
      return null;
    }
    return undecided != null
        ? undecided
        : new Decision.Feasible(reduced.back().apply(solution), step);
  }
}
