package org.parikhsmt.mip;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;
import org.parikhsmt.mip.lp.SparseLines;
import org.parikhsmt.mip.program.Program;

/**
 * A point of a program's box in floating point, with the rows that it violates and a weight for
 * each. The last row says that the cost is below the incumbent's. Each row is divided by its mean
 * coefficient.
 */
final class Assignment {
  private static final double TOLERANCE = 1e-7;

  final SparseLines rows = new SparseLines();
  final SparseLines columns;
  final double[] value;
  final double[] weight;
  final IntList violated = new IntList();
  final int costRow;
  long work;

  private final double[] lower;
  private final double[] upper;
  private final double[] activity;
  private final double[] penalty;
  private final double costUnit;

  /** Where each row is among the violated ones; -1 if it holds. */
  private final int[] places;

  /** Starts at the origin, where no row has been judged yet. */
  Assignment(Program program) {
    costRow = program.rows().size();
    value = new double[program.columns()];
    weight = new double[costRow + 1];
    lower = new double[costRow + 1];
    upper = new double[costRow + 1];
    activity = new double[costRow + 1];
    penalty = new double[costRow + 1];
    places = new int[costRow + 1];
    Arrays.fill(places, -1);
    program.rows().forEach(row -> addRow(row.form(), row.range()));
    costUnit = addRow(program.cost().numerator().form(), Range.ALL);
    columns = rows.transposed(value.length);
  }

  private double addRow(LinearForm form, Range sides) {
    double unit =
        IntStream.range(0, form.size())
            .mapToDouble(t -> Math.abs(form.coefficientAt(t).doubleValue()))
            .average()
            .orElse(1);
    lower[rows.count()] =
        sides.lower() == null ? Double.NEGATIVE_INFINITY : sides.lower().doubleValue() / unit;
    upper[rows.count()] =
        sides.upper() == null ? Double.POSITIVE_INFINITY : sides.upper().doubleValue() / unit;
    for (int t = 0; t < form.size(); t++) {
      rows.add(form.variableAt(t), form.coefficientAt(t).doubleValue() / unit);
    }
    rows.close();
    return unit;
  }

  /** Judges every row afresh, with weight 1, after the values have been set. */
  void restart(double costLimit) {
    upper[costRow] = costLimit / costUnit;
    Arrays.fill(weight, 1);
    for (int row = 0; row <= costRow; row++) {
      judge(row, rows.dot(row, value));
    }
    work += 3L * rows.size() + 20L * costRow;
  }

  /** What a row's sum lacks; negative if it is too large. */
  double shortfall(int row) {
    return activity[row] < lower[row] ? lower[row] - activity[row] : upper[row] - activity[row];
  }

  private double penaltyAt(int row, double sum) {
    double outside = sum < lower[row] ? lower[row] - sum : sum - upper[row];
    return outside > TOLERANCE ? 0.5 + outside : 0;
  }

  private void judge(int row, double sum) {
    activity[row] = sum;
    penalty[row] = penaltyAt(row, sum);
    if (penalty[row] > 0 && places[row] < 0) {
      places[row] = violated.size();
      violated.add(row);
    } else if (penalty[row] == 0 && places[row] >= 0) {
      violated.set(places[row], violated.last());
      places[violated.pop()] = places[row];
      places[row] = -1;
    }
  }

  void move(int column, double change) {
    value[column] += change;
    for (int p = columns.start[column]; p < columns.start[column + 1]; p++) {
      judge(columns.index[p], activity[columns.index[p]] + change * columns.value[p]);
    }
    work += 10 + 8L * columns.length(column);
  }

  /**
   * By how much a move would lower the weighted penalties, with a second one the other way unless
   * that is -1.
   */
  double gain(int column, double change, int partner) {
    double gain = 0;
    int p = columns.start[column];
    int q = partner < 0 ? 0 : columns.start[partner];
    int firstEnd = columns.start[column + 1];
    int secondEnd = partner < 0 ? 0 : columns.start[partner + 1];
    work += 15 + 5L * (firstEnd - p + secondEnd - q);
    while (p < firstEnd || q < secondEnd) {
      int first = p < firstEnd ? columns.index[p] : Integer.MAX_VALUE;
      int second = q < secondEnd ? columns.index[q] : Integer.MAX_VALUE;
      int row = Math.min(first, second);
      double factor =
          (first == row ? columns.value[p++] : 0) - (second == row ? columns.value[q++] : 0);
      gain += weight[row] * (penalty[row] - penaltyAt(row, activity[row] + change * factor));
    }
    return gain;
  }
}
