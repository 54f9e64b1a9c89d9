package org.parikhsmt.mip.program;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.OPPOSITE_ROWS;
import static org.parikhsmt.tuning.Parameter.PROPAGATION_PASSES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/**
 * Collects the columns and rows of a {@link Program}. A row may be <em>switched</em>: it need not
 * hold where some sum of 0/1 terms is positive. That takes a bound on the row, so those are written
 * last.
 */
final class ProgramBuilder {
  static final Affine NOTHING = Affine.of(ZERO);

  /** The term is at most zero, unless the sum of 0/1 terms is positive. */
  private record Switched(Affine term, Affine unless) {}

  /** The term whose value each column has in a model. */
  final List<Expr> meanings = new ArrayList<>();

  // How many rows have a switch, and how many of those have got a large coefficient for it.
  int choices;
  int looseRows;

  private final Exprs exprs;
  private final Budget budget;
  private final List<Range> box = new ArrayList<>();
  private final BitSet reals = new BitSet();
  private final List<Constraint> rows = new ArrayList<>();
  private final Program draft = new Program(box, reals, rows, new RealSum(NOTHING, ONE));
  private final List<Switched> switched = new ArrayList<>();
  private final Map<LinearForm, List<Switched>> byForm = new HashMap<>();

  /** For some columns, a 0/1 term for each value. */
  private final Map<Integer, NavigableMap<BigInteger, Affine>> oneHot = new HashMap<>();

  /** For each real column that equals one of some sums, those; inner terms come first. */
  private final Map<Integer, List<RealSum>> branches =
      new TreeMap<>(
          Comparator.<Integer>comparingLong(j -> meanings.get(j).id()).thenComparing(j -> j));

  ProgramBuilder(Exprs exprs, Budget budget) {
    this.exprs = exprs;
    this.budget = budget;
  }

  Affine column(Expr meaning, Range range) {
    reals.set(box.size(), meaning.isReal());
    meanings.add(meaning);
    box.add(range);
    return Affine.variable(box.size() - 1);
  }

  Affine bit(Expr meaning) {
    return column(meaning, new Range(ZERO, ONE));
  }

  static Affine not(Affine bit) {
    return Affine.of(ONE).minus(bit);
  }

  boolean isWhole(Affine term) {
    return draft.isWhole(term.form());
  }

  /** Notes that a column need not leave the ranges of some sums. */
  void confine(Affine column, List<RealSum> sums) {
    if (!isWhole(column)) {
      branches.put(column.form().variableAt(0), sums);
    }
  }

  /** For each value of an integer column with that range, a term that is 1 there and else 0. */
  NavigableMap<BigInteger, Affine> spelling(Affine column, Range range) {
    int j = column.form().variableAt(0);
    NavigableMap<BigInteger, Affine> bits = oneHot.get(j);
    if (bits != null) {
      return bits;
    }
    bits = new TreeMap<>();
    oneHot.put(j, bits);
    Affine rest = column.plus(range.least().negate());
    if (range.size().compareTo(TWO) <= 0) {
      bits.put(range.greatest(), rest);
      bits.put(range.least(), not(rest));
      return bits;
    }
    Affine count = Affine.of(ONE);
    for (BigInteger value = range.least(); range.contains(value); value = value.add(ONE)) {
      Affine bit = bit(exprs.apply(Op.EQ, meanings.get(j), exprs.number(value)));
      bits.put(value, bit);
      count = count.minus(bit);
      rest = rest.plus(range.least().subtract(value), bit);
    }
    zero(count, NOTHING);
    zero(rest, NOTHING);
    return bits;
  }

  void zero(Affine term, Affine unless) {
    if (unless.equals(NOTHING)) {
      add(Constraint.zero(term, Origin.NONE));
    } else {
      atMostZero(term, unless);
      atMostZero(term.times(ONE.negate()), unless);
    }
  }

  void atMostZero(Affine term, Affine unless) {
    if (unless.equals(NOTHING)) {
      add(Constraint.nonNegative(term.times(ONE.negate()), Origin.NONE));
    } else {
      switched.add(new Switched(term, unless));
    }
  }

  void add(Constraint given) {
    budget.spend(4 * given.form().cost());
    Constraint row = draft.isWhole(given.form()) ? given.normalised(budget) : given;
    LinearForm form = row.form();
    if (form.size() == 1 && form.coefficientAt(0).abs().equals(ONE)) {
      box.set(
          form.variableAt(0),
          box.get(form.variableAt(0)).intersect(row.range().times(form.coefficientAt(0))));
    } else if (form.size() > 0 || row.isContradiction()) {
      rows.add(row);
    }
  }

  /** Null if a switched row has no bound. */
  @Nullable Program finish(RealSum cost) {
    for (int pass = 0; pass < budget.tuned(PROPAGATION_PASSES) && !switchesAreBounded(); pass++) {
      branches.forEach(
          (j, sums) ->
              box.set(
                  j,
                  box.get(j)
                      .intersect(
                          sums.stream()
                              .map(sum -> sum.span(box::get))
                              .reduce(Range::hull)
                              .orElseThrow())));
      rows.forEach(row -> draft.propagate(row, box::set, budget));
    }
    if (!switchesAreBounded()) {
      return null;
    }
    switched.forEach(this::write);
    return new Program(box, reals, rows, cost);
  }

  private boolean switchesAreBounded() {
    return switched.stream().allMatch(row -> row.term().form().span(box::get).upper() != null);
  }

  private void write(Switched row) {
    Affine term = row.term();
    BigInteger most = term.form().span(box::get).greatest().add(term.constant());
    Map<BigInteger, Affine> bits =
        term.form().size() == 1 ? oneHot.get(term.form().variableAt(0)) : null;
    if (most.signum() <= 0) {
      return;
    } else if (bits != null) {
      Affine wrong = NOTHING;
      for (Map.Entry<BigInteger, Affine> bit : bits.entrySet()) {
        budget.spend(100 + wrong.form().cost());
        boolean violates = term.form().valueAt(j -> bit.getKey()).add(term.constant()).signum() > 0;
        wrong = violates ? wrong.plus(ONE, bit.getValue()) : wrong;
      }
      add(Constraint.nonNegative(row.unless().minus(wrong), Origin.NONE));
      return;
    } else if (row.unless().form().size() > 0) {
      choices++;
      looseRows += most.equals(ONE) && isWhole(term) ? 0 : 1;
      excludeOpposites(row);
    }
    add(Constraint.nonNegative(row.unless().times(most).minus(term), Origin.NONE));
  }

  /** Rows that contradict each other cannot both be on, which the relaxation would not see. */
  private void excludeOpposites(Switched row) {
    for (Switched other : byForm.getOrDefault(row.term().form().negate(), List.of())) {
      if (row.term().constant().add(other.term().constant()).signum() > 0) {
        add(
            Constraint.nonNegative(
                row.unless().plus(ONE, other.unless()).plus(ONE.negate()), Origin.NONE));
      }
    }
    List<Switched> alike = byForm.computeIfAbsent(row.term().form(), form -> new ArrayList<>());
    if (alike.size() < budget.tuned(OPPOSITE_ROWS)) {
      alike.add(row);
    }
  }
}
