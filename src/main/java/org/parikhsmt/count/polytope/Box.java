package org.parikhsmt.count.polytope;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Integers;
import org.parikhsmt.math.Range;

/** Ranges that hold every integer solution of some facts, by propagation through their rows. */
public final class Box {
  /** Two rows can push a bound back and forth for ever, so each variable's news is rationed. */
  private static final int WAKE_UPS = 16;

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
          relaxation = new Relaxation(facts, count, budget);
          if (!relaxation.isFeasible()) {
            empty = true;
            return true;
          }
        }
        BigInteger end = relaxation.extreme(v, sign > 0);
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
    Range sides = facts.of(form);
    Range[] terms = new Range[form.size()];
    Total least = new Total();
    Total greatest = new Total();
    for (int i = 0; i < terms.length; i++) {
      budget.spend(10 * Integers.cost(form.coefficientAt(i)));
      terms[i] = of(form.variableAt(i)).times(form.coefficientAt(i));
      least.add(terms[i].lower());
      greatest.add(terms[i].upper());
    }
    for (int i = 0; i < terms.length && !empty; i++) {
      Range left =
          new Range(
              greatest.leaves(sides.lower(), terms[i].upper()),
              least.leaves(sides.upper(), terms[i].lower()));
      if (!left.contains(terms[i])) {
        narrow(variable(form.variableAt(i)), left.dividedBy(form.coefficientAt(i)));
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
    if (newEnd || variable.changes++ < WAKE_UPS) {
      variable.rows.forEach(this::wake);
    }
  }

  /** A sum of ends of ranges, some of which may be absent. */
  private static final class Total {
    private BigInteger sum = ZERO;
    private int absent;

    void add(@Nullable BigInteger end) {
      if (end == null) {
        absent++;
      } else {
        sum = sum.add(end);
      }
    }

    /** The side less all ends but one's own. */
    @Nullable BigInteger leaves(@Nullable BigInteger side, @Nullable BigInteger own) {
      if (side == null || absent > (own == null ? 1 : 0)) {
        return null;
      }
      return own == null ? side.subtract(sum) : side.subtract(sum).add(own);
    }
  }
}
