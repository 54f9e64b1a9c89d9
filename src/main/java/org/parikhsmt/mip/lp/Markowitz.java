package org.parikhsmt.mip.lp;

import java.util.Arrays;
import org.parikhsmt.math.IntList;

/**
 * Gaussian elimination on a sparse square matrix. Each pivot is chosen to cause little fill
 * (Markowitz 1957), among the entries that are not much smaller than the largest of their column.
 * The active part is stored by columns; rows keep only their patterns.
 */
final class Markowitz {
  private static final double THRESHOLD = 0.1;
  private static final double SINGULAR = 1e-10;
  private static final int COLUMNS_SEARCHED = 4;

  // For each pivot in turn: where it is, its value, the multipliers below it, the rest of its row.
  final IntList pivotRows = new IntList();
  final IntList pivotColumns = new IntList();
  final double[] pivots;
  final SparseLines lower = new SparseLines();
  final SparseLines upper = new SparseLines();
  long work;

  private final int[][] rowsOf;
  private final double[][] entriesOf;
  private final int[] lengths;
  private final IntList[] columnsOf;
  private final IntList singletonRows = new IntList();
  private final double[] multipliers;

  // The active columns of each length, in doubly linked lists.
  private final int[] first;
  private final int[] next;
  private final int[] previous;
  private int active;

  /**
   * Factors some columns of a matrix, cut down to its open rows. A column that depends on the
   * others gets no pivot.
   */
  Markowitz(SparseLines matrix, IntList chosen, boolean[] open) {
    active = chosen.size();
    pivots = new double[active];
    rowsOf = new int[active][];
    entriesOf = new double[active][];
    lengths = new int[active];
    next = new int[active];
    previous = new int[active];
    columnsOf = new IntList[open.length];
    multipliers = new double[open.length];
    first = new int[open.length + 1];
    Arrays.fill(first, -1);
    for (int row = 0; row < open.length; row++) {
      if (open[row]) {
        columnsOf[row] = new IntList();
      }
    }
    for (int column = 0; column < active; column++) {
      int line = chosen.get(column);
      rowsOf[column] = new int[4];
      entriesOf[column] = new double[4];
      for (int p = matrix.start[line]; p < matrix.start[line + 1]; p++) {
        if (open[matrix.index[p]]) {
          append(column, matrix.index[p], matrix.value[p]);
        }
      }
      work += 150 + 12L * matrix.length(line);
      link(column);
    }
    for (int row = 0; row < open.length; row++) {
      if (open[row] && columnsOf[row].size() == 1) {
        singletonRows.add(row);
      }
    }
    while (active > 0) {
      if (first[1] >= 0 || !pivotOnSingletonRow()) {
        pivotOnShortColumn();
      }
    }
  }

  private void append(int column, int row, double entry) {
    int length = lengths[column]++;
    if (length == rowsOf[column].length) {
      rowsOf[column] = Arrays.copyOf(rowsOf[column], 2 * length);
      entriesOf[column] = Arrays.copyOf(entriesOf[column], 2 * length);
    }
    rowsOf[column][length] = row;
    entriesOf[column][length] = entry;
    columnsOf[row].add(column);
  }

  private void link(int column) {
    int head = first[lengths[column]];
    next[column] = head;
    previous[column] = -1;
    first[lengths[column]] = column;
    if (head >= 0) {
      previous[head] = column;
    }
  }

  private void unlink(int column) {
    if (previous[column] >= 0) {
      next[previous[column]] = next[column];
    } else {
      first[lengths[column]] = next[column];
    }
    if (next[column] >= 0) {
      previous[next[column]] = previous[column];
    }
  }

  private int position(int column, int row) {
    int p = 0;
    while (rowsOf[column][p] != row) {
      p++;
    }
    work += 4 + p;
    return p;
  }

  /** Such a pivot changes no other entry, so it needs no threshold. */
  private boolean pivotOnSingletonRow() {
    while (!singletonRows.isEmpty()) {
      int row = singletonRows.pop();
      if (columnsOf[row].size() == 1) {
        int column = columnsOf[row].get(0);
        int p = position(column, row);
        if (Math.abs(entriesOf[column][p]) > 1e4 * SINGULAR) {
          eliminate(column, p);
          return true;
        }
      }
    }
    return false;
  }

  private void pivotOnShortColumn() {
    int bestColumn = -1;
    int bestPosition = -1;
    double bestFill = Double.POSITIVE_INFINITY;
    int left = Math.min(active, COLUMNS_SEARCHED);
    for (int length = 0; left > 0 && bestFill >= 1; length++) {
      for (int column = first[length];
          column >= 0 && left > 0 && bestFill >= 1;
          column = next[column]) {
        left--;
        work += 10 + 4L * length;
        double largest = 0;
        for (int p = 0; p < length; p++) {
          largest = Math.max(largest, Math.abs(entriesOf[column][p]));
        }
        if (largest < SINGULAR) {
          retire(column);
          return;
        }
        for (int p = 0; p < length; p++) {
          double size = Math.abs(entriesOf[column][p]) / largest;
          double fill = (length - 1.0) * (columnsOf[rowsOf[column][p]].size() - 1) + 1 - size;
          if (size >= THRESHOLD && fill < bestFill) {
            bestFill = fill;
            bestColumn = column;
            bestPosition = p;
          }
        }
      }
    }
    eliminate(bestColumn, bestPosition);
  }

  /** Takes a column out of the active part. */
  private void retire(int column) {
    unlink(column);
    active--;
    for (int p = 0; p < lengths[column]; p++) {
      IntList others = columnsOf[rowsOf[column][p]];
      int q = 0;
      while (others.get(q) != column) {
        q++;
      }
      work += 8 + q;
      others.set(q, others.last());
      others.truncate(others.size() - 1);
      if (others.size() == 1) {
        singletonRows.add(rowsOf[column][p]);
      }
    }
  }

  private void eliminate(int column, int position) {
    int row = rowsOf[column][position];
    double pivot = entriesOf[column][position];
    int step = pivotRows.size();
    pivots[step] = pivot;
    pivotRows.add(row);
    pivotColumns.add(column);
    retire(column);
    for (int p = 0; p < lengths[column]; p++) {
      if (p != position && Math.abs(entriesOf[column][p]) > BasisFactors.NEGLIGIBLE) {
        lower.add(rowsOf[column][p], entriesOf[column][p] / pivot);
      }
    }
    lower.close();
    while (!columnsOf[row].isEmpty()) {
      int other = columnsOf[row].pop();
      unlink(other);
      int p = position(other, row);
      double entry = entriesOf[other][p];
      int last = --lengths[other];
      rowsOf[other][p] = rowsOf[other][last];
      entriesOf[other][p] = entriesOf[other][last];
      if (Math.abs(entry) > BasisFactors.NEGLIGIBLE) {
        upper.add(other, entry);
        subtract(other, step, entry);
      }
      link(other);
    }
    upper.close();
  }

  /** Takes a multiple of one step's multipliers from a column. */
  private void subtract(int column, int step, double factor) {
    if (lower.scatter(step, -factor, multipliers) == 0) {
      return;
    }
    work += 3L * lengths[column] + 8L * lower.length(step);
    int[] rows = rowsOf[column];
    double[] entries = entriesOf[column];
    for (int p = 0; p < lengths[column]; p++) {
      entries[p] += multipliers[rows[p]];
      multipliers[rows[p]] = 0;
    }
    for (int p = lower.start[step]; p < lower.start[step + 1]; p++) {
      int row = lower.index[p];
      if (multipliers[row] != 0) {
        append(column, row, multipliers[row]);
        multipliers[row] = 0;
      }
    }
  }
}
