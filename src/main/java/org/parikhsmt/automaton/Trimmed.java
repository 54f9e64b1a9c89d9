package org.parikhsmt.automaton;

import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Integers;

/**
 * A system as the fast searches want it: dense, with the upper bounds that its rows imply, without
 * the columns that must be zero or do nothing, and with each row divided by its gcd.
 */
public final class Trimmed {
  /** With both more rows and more columns than these, no search has a chance. */
  private static final int MANY_ROWS = 64;

  private static final int MANY_COLUMNS = 256;
  private static final int PASSES = 4;

  private final EquationSystem original;
  private final @Nullable BigInteger[] bounds;
  private final int[] kept;
  private final List<BigInteger[]> matrix = new ArrayList<>();
  private final List<BigInteger> sides = new ArrayList<>();
  private boolean refuted;

  /** Empty if the system's shape alone puts it beyond every search. */
  public static Optional<Trimmed> of(EquationSystem system) {
    return system.rows().size() > MANY_ROWS && system.columns() > MANY_COLUMNS
        ? Optional.empty()
        : Optional.of(new Trimmed(system));
  }

  private Trimmed(EquationSystem original) {
    this.original = original;
    bounds = new BigInteger[original.columns()];
    for (int i = 0; i < bounds.length; i++) {
      bounds[i] = original.upper(i);
    }
    boolean changed = true;
    for (int pass = 0; pass < PASSES && changed && !refuted; pass++) {
      changed = false;
      for (int j = 0; j < original.rows().size(); j++) {
        changed |= tighten(j, 1);
        changed |= tighten(j, -1);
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

  /** Bounds a row's columns of one sign by the most that those of the other sign can cancel. */
  private boolean tighten(int j, int sign) {
    LinearForm row = original.rows().get(j);
    BigInteger room = original.rightSide().get(j);
    for (int term = 0; term < row.size(); term++) {
      if (row.coefficientAt(term).signum() != sign) {
        BigInteger bound = bounds[row.variableAt(term)];
        if (bound == null) {
          return false;
        }
        room = room.subtract(row.coefficientAt(term).multiply(bound));
      }
    }
    if (room.signum() == -sign) {
      refuted = true;
      return false;
    }
    boolean changed = false;
    for (int term = 0; term < row.size(); term++) {
      if (row.coefficientAt(term).signum() == sign) {
        BigInteger implied = Integers.floorDiv(room, row.coefficientAt(term));
        BigInteger bound = bounds[row.variableAt(term)];
        if (bound == null || implied.compareTo(bound) < 0) {
          bounds[row.variableAt(term)] = implied;
          changed = true;
        }
      }
    }
    return changed;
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
    BigInteger[] dense = new BigInteger[kept.length];
    Arrays.fill(dense, ZERO);
    BigInteger gcd = ZERO;
    for (int term = 0; term < row.size(); term++) {
      if (place[row.variableAt(term)] >= 0) {
        dense[place[row.variableAt(term)]] = row.coefficientAt(term);
        gcd = Integers.gcd(gcd, row.coefficientAt(term));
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

  public int rows() {
    return matrix.size();
  }

  public int columns() {
    return kept.length;
  }

  public BigInteger coefficient(int row, int column) {
    return matrix.get(row)[column];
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
  Optional<Outcome> obvious() {
    if (refuted) {
      return Optional.of(new Outcome.Empty());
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
  public Outcome accept(BigInteger[] counts) {
    return new Outcome.Accepted(List.of(lift(counts)));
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
