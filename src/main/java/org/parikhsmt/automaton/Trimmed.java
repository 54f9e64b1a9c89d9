package org.parikhsmt.automaton;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.HOPELESS_COLUMNS;
import static org.parikhsmt.tuning.Parameter.HOPELESS_ROWS;
import static org.parikhsmt.tuning.Parameter.PROPAGATION_PASSES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.ImpliedBounds;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Integers;

/**
 * A system as the fast searches want it: dense, with the upper bounds that its rows imply, without
 * the columns that must be zero or do nothing, and with each row divided by its gcd.
 */
public final class Trimmed {
  private final Budget budget;

  private final EquationSystem original;
  private final @Nullable BigInteger[] bounds;
  private final int[] kept;
  private final List<BigInteger[]> matrix = new ArrayList<>();
  private final List<BigInteger> sides = new ArrayList<>();
  private boolean refuted;
  private boolean changed = true;

  /** Empty if the system's shape alone puts it beyond every search. */
  public static Optional<Trimmed> of(EquationSystem system, Budget budget) {
    return system.rows().size() > budget.tuned(HOPELESS_ROWS)
            && system.columns() > budget.tuned(HOPELESS_COLUMNS)
        ? Optional.empty()
        : Optional.of(new Trimmed(system, budget));
  }

  private Trimmed(EquationSystem original, Budget budget) {
    this.budget = budget;
    this.original = original;
    bounds = new BigInteger[original.columns()];
    for (int i = 0; i < bounds.length; i++) {
      bounds[i] = original.upper(i);
    }
    for (int pass = 0; pass < budget.tuned(PROPAGATION_PASSES) && changed && !refuted; pass++) {
      changed = false;
      for (int j = 0; j < original.rows().size(); j++) {
        tighten(j, true);
        tighten(j, false);
      }
    }
    kept = usefulColumns();
    int[] place = new int[bounds.length];
    Arrays.fill(place, -1);
    for (int i = 0; i < kept.length; i++) {
      place[kept[i]] = i;
    }
    for (int j = 0; j < original.rows().size() && !refuted; j++) {
      addRow(original.rows().get(j), original.rightSide().get(j), place);
    }
  }

  /** Keeps only the upper bounds that a row implies: every count starts at zero. */
  private void tighten(int j, boolean atMost) {
    LinearForm row = original.rows().get(j);
    ImpliedBounds.Sink sink =
        (term, upper, value) -> {
          if (upper) {
            bounds[row.variableAt(term)] = value;
            changed = true;
            refuted |= value.signum() < 0;
          }
        };
    if (!ImpliedBounds.propagate(
        row,
        atMost,
        original.rightSide().get(j),
        (column, upper) -> upper ? bounds[column] : ZERO,
        sink,
        budget)) {
      refuted = true;
    }
  }

  private int[] usefulColumns() {
    boolean[] occurs = new boolean[bounds.length];
    for (LinearForm row : original.rows()) {
      for (int term = 0; term < row.size(); term++) {
        occurs[row.variableAt(term)] = true;
      }
    }
    int[] useful = new int[bounds.length];
    int count = 0;
    for (int i = 0; i < bounds.length; i++) {
      if (occurs[i] && !ZERO.equals(bounds[i])) {
        useful[count++] = i;
      }
    }
    return Arrays.copyOf(useful, count);
  }

  private void addRow(LinearForm row, BigInteger side, int[] place) {
    budget.spend(2L * kept.length + row.cost());
    BigInteger[] dense = new BigInteger[kept.length];
    Arrays.fill(dense, ZERO);
    BigInteger gcd = ZERO;
    for (int term = 0; term < row.size(); term++) {
      if (place[row.variableAt(term)] >= 0) {
        dense[place[row.variableAt(term)]] = row.coefficientAt(term);
        gcd = Integers.gcd(gcd, row.coefficientAt(term), budget);
      }
    }
    if (gcd.signum() == 0 || side.mod(gcd).signum() != 0) {
      refuted |= side.signum() != 0;
      return;
    }
    BigInteger divisor = side.signum() < 0 ? gcd.negate() : gcd;
    if (!divisor.equals(BigInteger.ONE)) {
      for (int i = 0; i < dense.length; i++) {
        dense[i] = dense[i].divide(divisor);
      }
    }
    matrix.add(dense);
    sides.add(side.divide(divisor));
  }

  /** What pays for pricing a search of this system, and says how to lay it out. */
  public Budget budget() {
    return budget;
  }

  public int rows() {
    return matrix.size();
  }

  public int columns() {
    return kept.length;
  }

  public BigInteger coefficient(int row, int column) {
    return matrix.get(row)[column];
  }

  /** The number that a column has in the original system. */
  public int originalColumn(int column) {
    return kept[column];
  }

  /** Whether trimming has shown that there is no solution. */
  public boolean isRefuted() {
    return refuted;
  }

  /** An entry of b; never negative. */
  public BigInteger side(int row) {
    return sides.get(row);
  }

  /** The tightest known upper bound; never zero. */
  public @Nullable BigInteger upper(int column) {
    return bounds[kept[column]];
  }

  /** The bound that a search must enforce; a tighter {@link #upper} follows from the rows. */
  public @Nullable BigInteger declaredUpper(int column) {
    return original.upper(kept[column]);
  }

  public boolean isBounded() {
    for (int column : kept) {
      if (bounds[column] == null) {
        return false;
      }
    }
    return true;
  }

  /** The upper bound of a column of a bounded system. */
  public BigInteger range(int column) {
    return requireNonNull(upper(column));
  }

  /** The outcome, if trimming left nothing to search. */
  Optional<Emptiness> obvious() {
    if (refuted) {
      return Optional.of(new Emptiness.Empty());
    }
    for (BigInteger side : sides) {
      if (side.signum() != 0) {
        return Optional.empty();
      }
    }
    return Optional.of(accept(zeros()));
  }

  /** A count of zero for each column. */
  public BigInteger[] zeros() {
    BigInteger[] counts = new BigInteger[kept.length];
    Arrays.fill(counts, ZERO);
    return counts;
  }

  public boolean holdsAt(BigInteger[] counts) {
    return original.holdsAt(lift(counts));
  }

  /** The outcome for a solution of this system, in the columns of the original. */
  public Emptiness accept(BigInteger[] counts) {
    return new Emptiness.Accepted(List.of(lift(counts)));
  }

  private BigInteger[] lift(BigInteger[] counts) {
    BigInteger[] solution = new BigInteger[bounds.length];
    Arrays.fill(solution, ZERO);
    for (int i = 0; i < kept.length; i++) {
      solution[kept[i]] = counts[i];
    }
    return solution;
  }
}
