package org.parikhsmt.mip.program;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNullElse;
import static org.parikhsmt.tuning.Parameter.PROPAGATION_PASSES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.ImpliedBounds;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.math.Range;

/**
 * Minimise a cost over the points of a box that satisfy some rows. A row that has a real column
 * holds as it is written, so it must never be rounded.
 *
 * @param box the range of each column, whose ends are whole even if the column is real
 * @param reals the columns that need not be integers
 * @param rows the constraints
 * @param cost what to minimise
 */
public record Program(List<Range> box, BitSet reals, List<Constraint> rows, RealSum cost) {
  /** Longer numbers could leave the range of a double when they are scaled. */
  private static final int LONGEST_NUMBER = 400;

  public int columns() {
    return box.size();
  }

  public boolean isWhole(LinearForm form) {
    return reals.isEmpty() || form.part(reals::get).size() == 0;
  }

  /** Whether it has finitely many points. */
  public boolean isFinite() {
    return reals.isEmpty() && box.stream().allMatch(Range::isBounded);
  }

  /** Whether doubles can hold its bounds exactly, and its other numbers roughly. */
  public boolean fitsDoubles() {
    return box.stream().allMatch(range -> bits(range) < 52)
        && cost.numerator().form().bits() < LONGEST_NUMBER
        && rows.stream()
            .allMatch(row -> Math.max(row.form().bits(), bits(row.range())) < LONGEST_NUMBER);
  }

  /** The length of the longer end. */
  static int bits(Range range) {
    return Math.max(
        requireNonNullElse(range.lower(), ZERO).bitLength(),
        requireNonNullElse(range.upper(), ZERO).bitLength());
  }

  public Program within(List<Range> other) {
    return new Program(other, reals, rows, cost);
  }

  /** The same points, all of which are optimal. */
  public Program withoutCost() {
    return new Program(box, reals, rows, new RealSum(Affine.of(ZERO), ONE));
  }

  /** For a program without reals. */
  public LinearSystem system() {
    List<Constraint> all = new ArrayList<>(rows);
    for (int v = 0; v < box.size(); v++) {
      all.add(Constraint.of(LinearForm.variable(v), box.get(v), Origin.NONE));
    }
    return new LinearSystem(box.size(), all);
  }

  /**
   * The same with the box narrowed to the solutions at which the cost's numerator is at most this;
   * null if there is none.
   */
  public @Nullable Program below(BigInteger limit, Budget budget) {
    List<Range> narrowed = new ArrayList<>(box);
    List<Constraint> all = new ArrayList<>(rows);
    all.add(Constraint.nonNegative(Affine.of(limit).minus(cost.numerator()), Origin.NONE));
    for (int pass = 0; pass < budget.tuned(PROPAGATION_PASSES); pass++) {
      for (Constraint row : all) {
        if (!within(narrowed).propagate(row, narrowed::set, budget)) {
          return null;
        }
      }
    }
    return within(narrowed);
  }

  /** Reports the narrower ranges that a row implies; false if the box rules the row out. */
  boolean propagate(Constraint row, BiConsumer<Integer, Range> narrower, Budget budget) {
    ImpliedBounds.Sink sink =
        (term, upper, value) -> {
          int column = row.form().variableAt(term);
          narrower.accept(
              column,
              box.get(column).intersect(upper ? Range.atMost(value) : Range.atLeast(value)));
        };
    ImpliedBounds.Known known =
        new ImpliedBounds.Known() {
          @Override
          public @Nullable BigInteger bound(int variable, boolean upper) {
            return box.get(variable).end(upper);
          }

          @Override
          public boolean isReal(int variable) {
            return reals.get(variable);
          }
        };
    for (boolean atMost : new boolean[] {false, true}) {
      BigInteger side = row.range().end(atMost);
      if (side != null && !ImpliedBounds.propagate(row.form(), atMost, side, known, sink, budget)) {
        return false;
      }
    }
    return true;
  }
}
