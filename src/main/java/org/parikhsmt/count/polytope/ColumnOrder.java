package org.parikhsmt.count.polytope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;

/**
 * Orders columns so that rows finish early: only rows that are begun and not finished add to the
 * number of states.
 *
 * <p>The longest column that occurs in one row only serves as that row's slack. Its digits are
 * forced once the rest of the row is known, so it goes with the row's last other column.
 */
final class ColumnOrder {
  /** Which column to take next. */
  enum Rule {
    /** The one that leaves the fewest rows unfinished. */
    FEWEST_OPEN,
    /** One of the row that is nearest its end. */
    NEAREST_END
  }

  private final List<LinearForm> columns = new ArrayList<>();
  private final Budget budget;
  private final BitSet waiting = new BitSet();
  private final BitSet begun = new BitSet();

  /** For each row, its waiting columns and its slack. */
  private final int[] left;

  private final int[] slacks;

  private ColumnOrder(Encoding encoding, Budget budget) {
    this.budget = budget;
    left = new int[encoding.rows()];
    slacks = new int[encoding.rows()];
    Arrays.fill(slacks, -1);
    for (int c = 0; c < encoding.columns(); c++) {
      LinearForm column = encoding.column(c);
      columns.add(column);
      if (encoding.bits(c) > 0) {
        waiting.set(c);
        for (int i = 0; i < column.size(); i++) {
          int row = column.variableAt(i);
          left[row]++;
          if (column.size() == 1
              && (slacks[row] < 0 || encoding.bits(c) >= encoding.bits(slacks[row]))) {
            slacks[row] = c;
          }
        }
      }
    }
    for (int row = 0; row < left.length; row++) {
      if (slacks[row] >= 0 && left[row] > 1) {
        waiting.clear(slacks[row]);
        left[row]--;
      } else {
        slacks[row] = -1;
      }
    }
  }

  /** The columns that have digits, in groups of one column and the slacks that it decides. */
  static List<List<Integer>> of(Encoding encoding, Rule rule, Budget budget) {
    ColumnOrder order = new ColumnOrder(encoding, budget);
    List<List<Integer>> groups = new ArrayList<>();
    while (!order.waiting.isEmpty()) {
      groups.add(order.take(order.best(rule)));
    }
    return groups;
  }

  private int best(Rule rule) {
    int best = -1;
    long bestScore = Long.MAX_VALUE;
    for (int c = waiting.nextSetBit(0); c >= 0; c = waiting.nextSetBit(c + 1)) {
      LinearForm column = columns.get(c);
      budget.spend(5 + 3L * column.size());
      long opened = 0;
      long nearest = Integer.MAX_VALUE;
      for (int i = 0; i < column.size(); i++) {
        int row = column.variableAt(i);
        opened += (begun.get(row) ? 0 : 1) - (left[row] == 1 ? 1 : 0);
        nearest = Math.min(nearest, 2L * left[row] + (begun.get(row) ? 0 : 1));
      }
      long score = rule == Rule.FEWEST_OPEN ? (opened << 32) + nearest : (nearest << 31) + opened;
      if (score < bestScore) {
        best = c;
        bestScore = score;
      }
    }
    return best;
  }

  private List<Integer> take(int next) {
    waiting.clear(next);
    List<Integer> group = new ArrayList<>(List.of(next));
    LinearForm column = columns.get(next);
    for (int i = 0; i < column.size(); i++) {
      int row = column.variableAt(i);
      begun.set(row);
      if (--left[row] == 0 && slacks[row] >= 0) {
        group.add(slacks[row]);
      }
    }
    return group;
  }
}
