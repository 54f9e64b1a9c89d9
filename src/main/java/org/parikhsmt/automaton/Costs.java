package org.parikhsmt.automaton;

import java.math.BigInteger;
import java.util.Optional;
import org.parikhsmt.linear.LinearForm;

/** What each letter of a bounded system costs. A best solution is a cheapest accepting run. */
public final class Costs {
  /** More than any run costs, and than any two can save. */
  public static final long UNREACHED = 1L << 62;

  private final long[] columns;

  private Costs(long[] columns) {
    this.columns = columns;
  }

  /** From the costs of the original's columns; empty unless every run's cost fits a long. */
  public static Optional<Costs> of(Trimmed system, LinearForm costs) {
    if (!system.isBounded() || system.isRefuted() || system.rows() == 0) {
      return Optional.empty();
    }
    long[] columns = new long[system.columns()];
    double total = 0;
    for (int i = 0; i < columns.length; i++) {
      BigInteger cost = costs.coefficientOf(system.originalColumn(i));
      columns[i] = cost.longValue();
      total += Math.abs(cost.doubleValue()) * (system.range(i).doubleValue() + 1);
    }
    return total < 0x1p58 ? Optional.of(new Costs(columns)) : Optional.empty();
  }

  /** The cost of reading a letter at a binary digit of its column. */
  public long of(Letter letter, int digit) {
    return (columns[letter.column] * letter.times) << digit;
  }
}
