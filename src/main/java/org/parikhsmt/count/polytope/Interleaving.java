package org.parikhsmt.count.polytope;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.parikhsmt.count.digits.Digit;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;

/** The ways to interleave the digits of ordered columns. Each column is read from its low end. */
enum Interleaving {
  /** The units of all columns, then the twos, and so on: the states do not grow with b. */
  BY_LEVEL,
  /** By level, but a column with the coefficient 2^k runs k levels late, where it has effect. */
  ALIGNED,
  /** One column after another: best for short ranges, and for many rows that share few columns. */
  BY_COLUMN,
  /** By level within each stretch of columns that finishes a row: best for long, thin tables. */
  BY_ROW,
  /** The columns with a row for their upper bound one after another, then the rest by level. */
  BOUNDED_FIRST;

  List<Digit> digits(Encoding encoding, List<List<Integer>> groups, Budget budget) {
    int[] delays = this == ALIGNED ? delays(encoding) : new int[encoding.columns()];
    BitSet ends = this == BY_ROW ? finishers(encoding, groups) : new BitSet();
    List<Digit> digits = new ArrayList<>();
    List<Integer> stretch = new ArrayList<>();
    for (int g = 0; g < groups.size(); g++) {
      List<Integer> group = groups.get(g);
      boolean first =
          this == BOUNDED_FIRST && encoding.complement(group.get(0)) != Encoding.NO_COMPLEMENT;
      if (first) {
        interleave(encoding, group.subList(0, 1), delays, digits, budget);
      }
      stretch.addAll(group.subList(first ? 1 : 0, group.size()));
      if (this == BY_COLUMN || ends.get(g)) {
        interleave(encoding, stretch, delays, digits, budget);
        stretch.clear();
      }
    }
    interleave(encoding, stretch, delays, digits, budget);
    return digits;
  }

  /** The groups that are the last of some row. */
  private static BitSet finishers(Encoding encoding, List<List<Integer>> groups) {
    BitSet seen = new BitSet();
    BitSet finishers = new BitSet();
    for (int g = groups.size() - 1; g >= 0; g--) {
      LinearForm column = encoding.column(groups.get(g).get(0));
      for (int i = 0; i < column.size(); i++) {
        if (!seen.get(column.variableAt(i))) {
          seen.set(column.variableAt(i));
          finishers.set(g);
        }
      }
    }
    return finishers;
  }

  private static void interleave(
      Encoding encoding, List<Integer> columns, int[] delays, List<Digit> into, Budget budget) {
    List<Digit> digits = new ArrayList<>();
    for (int column : columns) {
      budget.spend(100L * encoding.bits(column));
      for (int position = 0; position < encoding.bits(column); position++) {
        digits.add(new Digit(column, position));
      }
    }
    digits.sort(Comparator.comparingInt(digit -> digit.position() + delays[digit.column()]));
    for (Digit digit : digits) {
      into.add(digit);
      int complement = encoding.complement(digit.column());
      if (complement != Encoding.NO_COMPLEMENT) {
        into.add(new Digit(complement, digit.position()));
      }
    }
  }

  /** Delays that make up for the coefficients' factors of two along a spanning forest. */
  private static int[] delays(Encoding encoding) {
    List<LinearForm> columns = new ArrayList<>();
    List<List<Integer>> rows = new ArrayList<>();
    for (int row = 0; row < encoding.rows(); row++) {
      rows.add(new ArrayList<>());
    }
    for (int c = 0; c < encoding.columns(); c++) {
      columns.add(encoding.column(c));
      for (int i = 0; i < columns.get(c).size(); i++) {
        rows.get(columns.get(c).variableAt(i)).add(c);
      }
    }
    int[] delays = new int[encoding.columns()];
    BitSet placed = new BitSet();
    Deque<Integer> queue = new ArrayDeque<>();
    for (int root = 0; root < delays.length; root = placed.nextClearBit(root)) {
      placed.set(root);
      queue.add(root);
      while (!queue.isEmpty()) {
        int c = queue.remove();
        for (int i = 0; i < columns.get(c).size(); i++) {
          int row = columns.get(c).variableAt(i);
          int base = delays[c] - columns.get(c).coefficientAt(i).getLowestSetBit();
          for (int other : rows.set(row, List.of())) {
            if (!placed.get(other)) {
              placed.set(other);
              delays[other] = base + columns.get(other).coefficientOf(row).getLowestSetBit();
              queue.add(other);
            }
          }
        }
      }
    }
    return delays;
  }
}
