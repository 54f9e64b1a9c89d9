package org.parikhsmt.mip.program;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.parikhsmt.tuning.Parameter.PRESOLVE_ROUNDS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;

/**
 * Presolves a {@link Program} exactly: propagates bounds, drops redundant and parallel rows,
 * shrinks coefficients, fixes columns that no row holds back, and substitutes columns that an
 * equation defines (Achterberg and others 2020). Unlike {@link Presolve}, it minds the cost and
 * real columns.
 */
public final class Reducer {
  /** A derived bound with more bits would do the simplex more harm than good. */
  private static final int BOUND_BITS = 24;

  /** No substitution may make coefficients much longer than this. */
  private static final int COEFFICIENT_BITS = 48;

  private final Budget budget;
  private final List<Range> box;
  private final BitSet reals;
  private final Program draft;
  private final @Nullable Constraint[] rows;

  /** The rows that have, or have had, each column. */
  private final IntList[] rowsOf;

  private final BitSet dirty = new BitSet();
  private final BitSet replaced = new BitSet();
  private final List<Reduced.Definition> definitions = new ArrayList<>();
  private final boolean hasIntegers;
  private RealSum cost;
  private boolean infeasible;

  private Reducer(Program program, Budget budget) {
    this.budget = budget;
    box = new ArrayList<>(program.box());
    reals = program.reals();
    cost = program.cost();
    draft = program.within(box);
    rows = program.rows().toArray(new Constraint[0]);
    rowsOf = new IntList[box.size()];
    Arrays.setAll(rowsOf, j -> new IntList());
    hasIntegers =
        IntStream.range(0, box.size()).anyMatch(j -> !reals.get(j) && !box.get(j).isPoint());
    infeasible = box.stream().anyMatch(Range::isEmpty);
    for (int i = 0; i < rows.length; i++) {
      for (int j : program.rows().get(i).form().variables()) {
        rowsOf[j].add(i);
      }
    }
    dirty.set(0, rows.length);
  }

  /** Null if the program has no solution. */
  public static @Nullable Reduced reduce(Program program, Budget budget) {
    Reducer reducer = new Reducer(program, budget);
    for (int round = 0; round < budget.tuned(PRESOLVE_ROUNDS) && !reducer.infeasible; round++) {
      reducer.simplifyRows();
      reducer.mergeParallelRows();
      reducer.fixUnlockedColumns();
      if (reducer.dirty.isEmpty() || round % 4 == 3) {
        reducer.substituteColumns();
      }
      if (reducer.dirty.isEmpty()) {
        break;
      }
    }
    return reducer.infeasible ? null : reducer.result();
  }

  private void simplifyRows() {
    for (int i = dirty.nextSetBit(0); i >= 0 && !infeasible; i = dirty.nextSetBit(i + 1)) {
      dirty.clear(i);
      Constraint row = rows[i];
      if (row != null) {
        budget.spend(300 + 4 * row.form().cost());
        simplify(i, withoutFixed(row));
      }
    }
  }

  private Affine withoutFixed(LinearForm form) {
    LinearForm fixed = form.part(j -> box.get(j).isPoint());
    return new Affine(form.plus(ONE.negate(), fixed), fixed.valueAt(j -> box.get(j).least()));
  }

  /** With the shortest coefficients, the first of them positive. */
  private Constraint withoutFixed(Constraint given) {
    Constraint row = given.on(withoutFixed(given.form()), Origin.NONE);
    if (draft.isWhole(row.form())) {
      return row.normalised(budget);
    }
    BigInteger content = row.form().content(budget);
    BigInteger common =
        content
            .gcd(requireNonNullElse(row.lower(), ZERO))
            .gcd(requireNonNullElse(row.upper(), ZERO));
    BigInteger divisor = content.signum() < 0 ? common.negate() : common;
    return Constraint.of(
        row.form().dividedBy(divisor), row.range().dividedBy(divisor), Origin.NONE);
  }

  private void simplify(int i, Constraint given) {
    LinearForm form = given.form();
    Range span = form.span(box::get);
    infeasible |= span.intersect(given.range()).isEmpty();
    if (infeasible || given.range().contains(span)) {
      rows[i] = null;
      return;
    } else if (form.size() == 1 && form.coefficientAt(0).equals(ONE)) {
      rows[i] = null;
      narrow(form.variableAt(0), box.get(form.variableAt(0)).intersect(given.range()));
      return;
    }
    Constraint row = given.isEquation() ? given : tightened(given, span);
    rows[i] = row;
    dirty.set(i, !row.form().equals(form));
    if (form.size() == 1
        && mayGrow(form.variableAt(0), form.bits())
        && form.bits() + Program.bits(span.hull(given.range()))
            < 2 * BOUND_BITS + form.bits() / 2) {
      rescale(form.variableAt(0), form.coefficientAt(0));
    } else {
      boolean possible = draft.propagate(row, this::offer, budget);
      infeasible |= !possible;
    }
  }

  /**
   * Drops a side that the box implies. In a row with one side, it then shrinks each integer's
   * coefficient of which one step is more than it takes to satisfy the row.
   */
  private Constraint tightened(Constraint row, Range span) {
    boolean needsLower = !new Range(row.lower(), null).contains(span);
    boolean needsUpper = !new Range(null, row.upper()).contains(span);
    BigInteger far = span.end(needsUpper);
    if ((needsLower && needsUpper) || far == null) {
      return new Constraint(
          row.form(),
          needsLower ? row.lower() : null,
          needsUpper ? row.upper() : null,
          Origin.NONE);
    }
    BigInteger excess = far.subtract(requireNonNull(row.range().end(needsUpper)));
    LinearForm.Builder builder = new LinearForm.Builder();
    for (int t = 0; t < row.form().size(); t++) {
      BigInteger coefficient = row.form().coefficientAt(t);
      int j = row.form().variableAt(t);
      builder.add(
          j, reals.get(j) ? coefficient : coefficient.min(excess.abs()).max(excess.abs().negate()));
    }
    LinearForm form = builder.build();
    BigInteger side = requireNonNull(form.span(box::get).end(needsUpper)).subtract(excess);
    return Constraint.of(form, needsUpper ? Range.atMost(side) : Range.atLeast(side), Origin.NONE);
  }

  /** A real column takes a derived bound only if that is much tighter, and cuts could use it. */
  private void offer(int column, Range range) {
    Range old = box.get(column);
    BigInteger before = old.width();
    BigInteger after = range.width();
    boolean muchTighter =
        before == null || after == null || after.add(after.shiftRight(2)).compareTo(before) < 0;
    boolean small = Program.bits(range) <= Math.max(BOUND_BITS, Program.bits(old));
    if (range.isPoint()
        || range.isEmpty()
        || (small && (!reals.get(column) || (hasIntegers && muchTighter)))) {
      narrow(column, range);
    }
  }

  private void narrow(int column, Range range) {
    infeasible |= range.isEmpty();
    box.set(column, range);
    for (int r = 0; r < rowsOf[column].size(); r++) {
      dirty.set(rowsOf[column].get(r));
    }
  }

  /** Counts a real column in smaller units, in which a bound on it is whole. */
  private void rescale(int column, BigInteger parts) {
    replace(column, new RealSum(Affine.variable(column), parts));
    narrow(column, box.get(column).times(parts));
  }

  private void mergeParallelRows() {
    Map<LinearForm, Integer> first = new HashMap<>();
    for (int i = 0; i < rows.length; i++) {
      Constraint row = rows[i];
      budget.spend(row == null ? 2 : 100 + 10L * row.form().size());
      Integer other = row == null ? null : first.putIfAbsent(row.form(), i);
      if (row != null && other != null) {
        rows[other] = requireNonNull(rows[other]).intersect(row);
        rows[i] = null;
        dirty.set(other);
      }
    }
  }

  /** If a column can move to a bound without harm to any row or to the cost, it may as well. */
  private void fixUnlockedColumns() {
    BitSet locks = new BitSet();
    lock(cost.numerator().form(), Range.atMost(ZERO), locks);
    for (Constraint row : rows) {
      if (row != null) {
        lock(row.form(), row.range(), locks);
      }
    }
    for (int j = 0; j < box.size(); j++) {
      Range range = box.get(j);
      BigInteger end =
          locks.get(2 * j)
              ? locks.get(2 * j + 1) ? null : range.upper()
              : locks.get(2 * j + 1) ? range.lower() : range.nearest(ZERO);
      if (end != null && !range.isPoint() && !range.isEmpty() && !replaced.get(j)) {
        narrow(j, Range.point(end));
      }
    }
  }

  /** Bit 2j says that column j may not go down freely, and the next that it may not go up. */
  private void lock(LinearForm form, Range sides, BitSet locks) {
    budget.spend(20L * form.size());
    for (int t = 0; t < form.size(); t++) {
      int up = form.coefficientAt(t).signum() > 0 ? 1 : 0;
      if (sides.upper() != null) {
        locks.set(2 * form.variableAt(t) + up);
      }
      if (sides.lower() != null) {
        locks.set(2 * form.variableAt(t) + 1 - up);
      }
    }
  }

  private void substituteColumns() {
    for (int i = 0; i < rows.length && !infeasible; i++) {
      Constraint row = rows[i];
      if (row == null || !row.isEquation() || row.form().size() < 2) {
        continue;
      }
      budget.spend(2 * row.form().cost());
      boolean whole = draft.isWhole(row.form());
      int best = -1;
      for (int t = 0; t < row.form().size(); t++) {
        int j = row.form().variableAt(t);
        if ((reals.get(j) || (whole && row.form().coefficientAt(t).abs().equals(ONE)))
            && (best < 0 || occurrences(j).length < occurrences(best).length)
            && isWorthSubstituting(j, row)) {
          best = j;
        }
      }
      if (best >= 0) {
        substitute(best, i, row);
      }
    }
  }

  /** It must add no entries to speak of, and take none of the choices that branching needs. */
  private boolean isWorthSubstituting(int column, Constraint row) {
    int length = row.form().size();
    int others = occurrences(column).length - 1;
    if (box.get(column).isPoint() || (long) others * (length - 2) > length + 2) {
      return false;
    }
    budget.spend(3 * row.form().cost());
    RealSum value = solved(column, row);
    boolean slack =
        others == 0
            && (reals.get(column) || cost.numerator().form().coefficientOf(column).signum() == 0);
    return (length == 2 || slack || box.get(column).contains(value.span(box::get)))
        && (others == 0 || mayGrow(column, row.form().bits()));
  }

  private boolean mayGrow(int column, int bits) {
    return bits <= 1
        || Arrays.stream(occurrences(column))
            .allMatch(i -> requireNonNull(rows[i]).form().bits() + bits <= COEFFICIENT_BITS);
  }

  private static RealSum solved(int column, Constraint equation) {
    BigInteger own = equation.form().coefficientOf(column);
    Affine rest =
        new Affine(equation.form().part(j -> j != column), equation.range().least().negate());
    return new RealSum(own.signum() > 0 ? rest.times(ONE.negate()) : rest, own.abs());
  }

  /** The equation's place goes to the column's bounds. */
  private void substitute(int column, int i, Constraint equation) {
    rows[i] = Constraint.of(LinearForm.variable(column), box.get(column), Origin.NONE);
    replace(column, solved(column, equation));
    replaced.set(column);
  }

  private void replace(int column, RealSum value) {
    for (int i : occurrences(column)) {
      Constraint row = requireNonNull(rows[i]);
      budget.spend(4 * (row.form().cost() + value.numerator().form().cost()));
      RealSum sum = new RealSum(new Affine(row.form(), ZERO), ONE).substituted(column, value);
      rows[i] =
          Constraint.of(LinearForm.EMPTY, row.range().times(sum.denominator()), Origin.NONE)
              .on(sum.numerator(), Origin.NONE);
      dirty.set(i);
      for (int j : value.numerator().form().variables()) {
        rowsOf[j].add(i);
      }
    }
    budget.spend(10L * cost.numerator().form().size());
    cost = cost.substituted(column, value);
    definitions.add(new Reduced.Definition(column, value));
  }

  /** The rows that have a column now. */
  private int[] occurrences(int column) {
    int[] all = rowsOf[column].toArray();
    budget.spend(40 + 30L * all.length);
    Arrays.sort(all);
    rowsOf[column].clear();
    for (int r = 0; r < all.length; r++) {
      Constraint row = rows[all[r]];
      if ((r == 0 || all[r] != all[r - 1])
          && row != null
          && row.form().coefficientOf(column).signum() != 0) {
        rowsOf[column].add(all[r]);
      }
    }
    return rowsOf[column].toArray();
  }

  private @Nullable Reduced result() {
    int[] kept =
        IntStream.range(0, box.size())
            .filter(j -> !replaced.get(j) && !box.get(j).isPoint())
            .toArray();
    int[] images = new int[box.size()];
    BitSet keptReals = new BitSet();
    for (int j = 0; j < kept.length; j++) {
      images[kept[j]] = j;
      keptReals.set(j, reals.get(kept[j]));
    }
    List<Constraint> left = new ArrayList<>();
    for (Constraint given : rows) {
      Constraint row = given == null ? null : withoutFixed(given);
      if (row != null && row.isContradiction()) {
        return null;
      } else if (row != null && row.form().size() > 0) {
        budget.spend(3 * row.form().cost());
        left.add(row.withForm(row.form().renamed(j -> images[j])));
      }
    }
    Affine rest = withoutFixed(cost.numerator().form()).plus(cost.numerator().constant());
    RealSum renamed =
        new RealSum(
            new Affine(rest.form().renamed(j -> images[j]), rest.constant()), cost.denominator());
    return new Reduced(
        new Program(Arrays.stream(kept).mapToObj(box::get).toList(), keptReals, left, renamed),
        kept,
        box,
        definitions);
  }
}
