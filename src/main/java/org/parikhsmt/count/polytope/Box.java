package org.parikhsmt.count.polytope;

import static org.parikhsmt.tuning.Parameter.BOX_WAKE_UPS;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.ImpliedBounds;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Range;
import org.parikhsmt.simplex.Relaxation;

/** Ranges that hold every integer solution of some facts, by propagation through their rows. */
public final class Box {
  private static final class Variable {
    final List<Integer> rows = new ArrayList<>();
    Range range = Range.ALL;
    int changes;
  }

  private final Facts facts;
  private final Budget budget;
  private final List<LinearForm> rows = new ArrayList<>();
  private final Map<Integer, Variable> variables = new HashMap<>();
  private final Deque<Integer> queue = new ArrayDeque<>();
  private final BitSet queued = new BitSet();
  private boolean empty;

  public Box(Facts facts, Budget budget) {
    this.facts = facts;
    this.budget = budget;
    empty = facts.isContradictory();
    facts
        .ranges()
        .forEach(
            (form, range) -> {
              budget.spend(50L * form.size());
              if (form.size() == 1) {
                variable(form.variableAt(0)).range = range;
                return;
              }
              for (int i = 0; i < form.size(); i++) {
                variable(form.variableAt(i)).rows.add(rows.size());
              }
              wake(rows.size());
              rows.add(form);
            });
    propagate();
  }

  /** Whether the facts were found to have no solution; the ranges then mean nothing. */
  public boolean isEmpty() {
    return empty;
  }

  public Range of(int variable) {
    Variable known = variables.get(variable);
    return known == null ? Range.ALL : known.range;
  }

  /**
   * Bounds the variables below {@code count} on both sides, by linear programming where propagation
   * could not. False if the rational relaxation is unbounded.
   */
  boolean close(int count) {
    Relaxation relaxation = null;
    for (int v = 0; v < count && !empty; v++) {
      for (int sign = -1; sign <= 1 && !empty; sign += 2) {
        if ((sign < 0 ? of(v).lower() : of(v).upper()) != null) {
          continue;
        }
        if (relaxation == null) {
          relaxation = new Relaxation(facts.system(count), budget);
          if (!relaxation.solve()) {
            empty = true;
            return true;
          }
        }
        BigInteger end = relaxation.integerExtreme(v, sign > 0);
        if (end == null) {
          return false;
        }
        narrow(variable(v), sign < 0 ? Range.atLeast(end) : Range.atMost(end));
        propagate();
      }
    }
    return true;
  }

  private Variable variable(int index) {
    return variables.computeIfAbsent(index, v -> new Variable());
  }

  private void wake(int row) {
    if (!queued.get(row)) {
      queued.set(row);
      queue.add(row);
    }
  }

  private void propagate() {
    while (!empty && !queue.isEmpty()) {
      int row = queue.remove();
      queued.clear(row);
      visit(rows.get(row));
    }
  }

  private void visit(LinearForm form) {
    for (boolean atMost : new boolean[] {false, true}) {
      BigInteger side = facts.of(form).end(atMost);
      ImpliedBounds.Sink sink =
          (term, upper, value) ->
              narrow(
                  variable(form.variableAt(term)),
                  upper ? Range.atMost(value) : Range.atLeast(value));
      if (side != null
          && !empty
          && !ImpliedBounds.propagate(
              form, atMost, side, (v, upper) -> of(v).end(upper), sink, budget)) {
        empty = true;
      }
    }
  }

  private void narrow(Variable variable, Range range) {
    Range before = variable.range;
    Range after = before.intersect(range);
    variable.range = after;
    empty |= after.isEmpty();
    boolean newEnd =
        (before.lower() == null) != (after.lower() == null)
            || (before.upper() == null) != (after.upper() == null);
    if (newEnd || variable.changes++ < budget.tuned(BOX_WAKE_UPS)) {
      variable.rows.forEach(this::wake);
    }
  }
}
