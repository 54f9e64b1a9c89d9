package org.parikhsmt.optimise;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.ONE_HOT_VALUES;
import static org.parikhsmt.tuning.Parameter.OPPOSITE_ROWS;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Division;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.math.Range;
import org.parikhsmt.optimise.mip.Program;
import org.parikhsmt.rewrite.DistinctExpansion;
import org.parikhsmt.rewrite.TermRanges;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Valuation;

/**
 * Writes formulas over bounded variables, and a cost, as a {@link Program} with the same solutions
 * and the same optimum. Choices become 0/1 variables, and a comparison under a choice becomes a row
 * that the variable can switch off.
 */
final class Linearisation {
  /** Some term is unbounded, or has no linear form. */
  private static final class Unfit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unfit() {
      super(null, null, false, false);
    }
  }

  /** Some form plus the constant is at most zero, unless a sum of 0/1 terms is positive. */
  private record Switched(BigInteger constant, Affine unless) {}

  private static final Affine NOTHING = Affine.of(ZERO);

  private final Exprs exprs;
  private final TermRanges ranges;
  private final Budget budget;
  private final List<Range> box = new ArrayList<>();
  private final List<Constraint> rows = new ArrayList<>();
  private final Map<Expr, Affine> values = new HashMap<>();
  private final Map<Fact, Affine> indicators = new HashMap<>();
  private final Map<Expr, List<Affine>> oneHot = new HashMap<>();
  private final Map<LinearForm, List<Switched>> switched = new HashMap<>();
  private final Deque<Runnable> pending = new ArrayDeque<>();
  private Affine cost = NOTHING;

  /** How many rows can be switched off, which makes the relaxation weak. */
  int switchedRows;

  private Linearisation(Exprs exprs, TermRanges ranges, Budget budget) {
    this.exprs = exprs;
    this.ranges = ranges;
    this.budget = budget;
  }

  /** Null if there is no such program. */
  static @Nullable Linearisation of(
      List<Fact> facts, Expr cost, TermRanges ranges, Exprs exprs, Budget budget) {
    Linearisation result = new Linearisation(exprs, ranges, budget);
    try {
      result.readCost(cost);
      facts.forEach(fact -> result.require(fact, NOTHING));
      while (!result.pending.isEmpty()) {
        budget.spend(200);
        result.pending.remove().run();
      }
      return result;
    } catch (Unfit e) {
      return null;
    }
  }

  Program program() {
    return new Program(box, rows, cost);
  }

  /** The model at a solution of the program. */
  Valuation valuation(BigInteger[] point) {
    Map<Expr, BigInteger> model = new HashMap<>();
    values.forEach(
        (term, value) -> {
          if (term.op() == Op.VARIABLE) {
            model.put(term, value.valueAt(point));
          }
        });
    return new Valuation(model);
  }

  /** An absolute value that only adds to the cost is the sum of two parts, and needs no choice. */
  private void readCost(Expr term) {
    Leaves leaves = new Leaves();
    Affine sum = leaves.difference(term, null, budget);
    LinearForm.Builder form = new LinearForm.Builder();
    BigInteger constant = sum.constant();
    for (int i = 0; i < sum.form().size(); i++) {
      Expr leaf = leaves.get(sum.form().variableAt(i));
      Affine value;
      if (leaf.op() == Op.ABS && sum.form().coefficientAt(i).signum() > 0) {
        Range part = ranges.of(leaf).hull(Range.point(ZERO));
        Affine above = variable(part);
        Affine below = variable(part);
        add(Constraint.zero(flatten(leaf.arg(0), null).minus(above).plus(ONE, below), Origin.NONE));
        value = above.plus(ONE, below);
      } else {
        value = leaf(leaf);
      }
      form.add(sum.form().coefficientAt(i), value.form());
      constant = constant.add(sum.form().coefficientAt(i).multiply(value.constant()));
    }
    cost = new Affine(form.build(), constant);
  }

  private Affine variable(Range range) {
    if (!range.isBounded()) {
      throw new Unfit();
    }
    box.add(range);
    return Affine.variable(box.size() - 1);
  }

  private Affine bit() {
    return variable(new Range(ZERO, ONE));
  }

  private static Affine not(Affine bit) {
    return Affine.of(ONE).minus(bit);
  }

  private Affine flatten(Expr left, @Nullable Expr right) {
    return Sums.flatten(left, right, this::leaf, budget);
  }

  private Affine leaf(Expr e) {
    Affine value = values.get(e);
    if (value == null) {
      if (e.op() == Op.ITE && e.arg(1).isNumber() && e.arg(2).isNumber()) {
        value =
            truth(Fact.of(e.arg(0)))
                .times(e.arg(1).number().subtract(e.arg(2).number()))
                .plus(e.arg(2).number());
      } else {
        value = variable(ranges.of(e));
        pending.add(() -> define(e));
      }
      values.put(e, value);
    }
    return value;
  }

  private void define(Expr e) {
    switch (e.op()) {
      case VARIABLE -> {}
      case ITE -> defineChoice(e, e.arg(0), e.arg(1), e.arg(2));
      case ABS ->
          defineChoice(
              e,
              exprs.apply(Op.GE, e.arg(0), exprs.number(0)),
              e.arg(0),
              exprs.apply(Op.NEG, e.arg(0)));
      default -> {
        if ((e.op() != Op.DIV && e.op() != Op.MOD) || e.arg(1).number().signum() == 0) {
          throw new Unfit();
        }
        Division division = new Division(flatten(e.arg(0), null), e.arg(1).number());
        Affine remainder = division.remainder(leaf(exprs.apply(Op.DIV, e.arg(0), e.arg(1))));
        add(
            e.op() == Op.MOD
                ? Constraint.zero(remainder.minus(leaf(e)), Origin.NONE)
                : Constraint.of(LinearForm.EMPTY, division.remainders(), Origin.NONE)
                    .on(remainder, Origin.NONE));
      }
    }
  }

  private void defineChoice(Expr e, Expr condition, Expr then, Expr otherwise) {
    Affine holds = truth(Fact.of(condition));
    equal(flatten(e, then), not(holds));
    equal(flatten(e, otherwise), holds);
  }

  /** A term that is 1 if the fact holds, and 0 if not. */
  private Affine truth(Fact fact) {
    Expr formula = fact.formula();
    Affine value = direct(formula);
    if (value == null) {
      Affine bit = bit();
      values.put(formula, bit);
      pending.add(
          () -> {
            require(new Fact(formula, true), not(bit));
            require(new Fact(formula, false), bit);
          });
      value = bit;
    }
    return fact.truth() ? value : not(value);
  }

  /** The truth value of a formula that needs no new rows for it; otherwise null. */
  private @Nullable Affine direct(Expr formula) {
    if (formula.op() == Op.VARIABLE) {
      return values.computeIfAbsent(formula, variable -> bit());
    }
    if (formula.arity() == 0) {
      return Affine.of(formula.op() == Op.TRUE ? ONE : ZERO);
    }
    int number = formula.arg(0).isNumber() ? 0 : 1;
    Affine is =
        formula.op() == Op.EQ && formula.arg(number).isNumber()
            ? is(formula.arg(1 - number), formula.arg(number).number())
            : null;
    return is != null ? is : values.get(formula);
  }

  /**
   * The truth value of {@code variable = value}; null unless that is a variable with few values.
   */
  private @Nullable Affine is(Expr variable, BigInteger value) {
    Range range = variable.op() == Op.VARIABLE ? ranges.of(variable) : Range.ALL;
    if (!range.isBounded()
        || range.size().compareTo(BigInteger.valueOf(budget.tuned(ONE_HOT_VALUES))) > 0) {
      return null;
    }
    List<Affine> bits = oneHot.get(variable);
    if (bits == null) {
      bits = spell(leaf(variable).plus(range.least().negate()), range.size().intValue());
      oneHot.put(variable, bits);
    }
    return range.contains(value) ? bits.get(value.subtract(range.least()).intValue()) : NOTHING;
  }

  private List<Affine> spell(Affine number, int size) {
    if (size <= 2) {
      return List.of(not(number), number);
    }
    List<Affine> bits = new ArrayList<>();
    Affine count = Affine.of(ONE);
    Affine rest = number;
    for (int value = 0; value < size; value++) {
      bits.add(bit());
      count = count.minus(bits.get(value));
      rest = rest.plus(BigInteger.valueOf(-value), bits.get(value));
    }
    add(Constraint.zero(count, Origin.NONE));
    add(Constraint.zero(rest, Origin.NONE));
    return bits;
  }

  /** The fact must hold unless the given sum of 0/1 terms is positive. */
  private void require(Fact fact, Affine unless) {
    Expr e = fact.formula();
    boolean integers = e.arity() > 1 && e.arg(0).isInt();
    if (e.arity() == 0) {
      clause(List.of(fact), unless);
    } else if (fact.isInequality()) {
      atMostZero(fact.excess(flatten(e.arg(0), e.arg(1))), unless);
    } else if (fact.isEquation()) {
      equal(flatten(e.arg(0), e.arg(1)), unless);
    } else if (!fact.conjuncts().isEmpty()) {
      fact.conjuncts().forEach(conjunct -> clause(List.of(conjunct), unless));
    } else if (!fact.negated().conjuncts().isEmpty()) {
      clause(fact.negated().conjuncts().stream().map(Fact::negated).toList(), unless);
    } else if (e.op() == Op.DISTINCT) {
      distinct(fact, unless);
    } else if (e.op() == Op.EQ && integers) {
      clause(
          List.of(Fact.of(exprs.apply(Op.LT, e.args())), Fact.of(exprs.apply(Op.GT, e.args()))),
          unless);
    } else if (e.op() == Op.ITE || e.op() == Op.EQ || e.op() == Op.XOR) {
      Fact condition = Fact.of(e.arg(0));
      Fact then = Fact.of(e.arg(1));
      Fact otherwise = e.op() == Op.ITE ? Fact.of(e.arg(2)) : then.negated();
      boolean flip = fact.truth() == (e.op() == Op.XOR);
      clause(List.of(condition.negated(), flip ? then.negated() : then), unless);
      clause(List.of(condition, flip ? otherwise.negated() : otherwise), unless);
    } else {
      throw new Unfit();
    }
  }

  /** The last comparison of a clause becomes a row itself, which the other members switch off. */
  private void clause(List<Fact> members, Affine unless) {
    LinearForm.Builder form = new LinearForm.Builder();
    form.add(ONE, unless.form());
    BigInteger constant = unless.constant();
    Fact row = null;
    for (Fact member : members) {
      Affine value = direct(member.formula());
      if (value == null && row == null && (member.isInequality() || member.isEquation())) {
        row = member;
        continue;
      }
      Affine holds = value != null ? truth(member) : indicator(member);
      form.add(ONE, holds.form());
      constant = constant.add(holds.constant());
    }
    Affine others = new Affine(form.build(), constant);
    if (row == null) {
      add(Constraint.nonNegative(others.plus(ONE.negate()), Origin.NONE));
    } else {
      require(row, others);
    }
  }

  /** A 0/1 variable that may be 1 only if the fact holds. */
  private Affine indicator(Fact fact) {
    return indicators.computeIfAbsent(
        fact,
        key -> {
          Affine bit = bit();
          pending.add(() -> require(fact, not(bit)));
          return bit;
        });
  }

  private void distinct(Fact fact, Affine unless) {
    List<Expr> terms = fact.formula().args();
    if (fact.truth() && terms.stream().allMatch(term -> term.isInt() && is(term, ZERO) != null)) {
      Map<BigInteger, Affine> holders = new TreeMap<>();
      for (Expr term : terms) {
        for (BigInteger value = ranges.of(term).least();
            ranges.of(term).contains(value);
            value = value.add(ONE)) {
          budget.spend(50L * terms.size());
          holders.merge(value, requireNonNull(is(term, value)), (a, b) -> a.plus(ONE, b));
        }
      }
      holders.values().forEach(count -> atMostZero(count.plus(ONE.negate()), unless));
    } else {
      Fact pairs = Fact.of(DistinctExpansion.pairs(fact.formula(), exprs, budget));
      require(fact.truth() ? pairs : pairs.negated(), unless);
    }
  }

  private void equal(Affine term, Affine unless) {
    if (unless.equals(NOTHING)) {
      add(Constraint.zero(term, Origin.NONE));
    } else {
      atMostZero(term, unless);
      atMostZero(term.times(ONE.negate()), unless);
    }
  }

  private void atMostZero(Affine term, Affine unless) {
    BigInteger most = term.form().span(box::get).greatest().add(term.constant());
    if (most.signum() > 0) {
      if (unless.form().size() > 0) {
        switchedRows++;
        excludeOpposites(term, unless);
      }
      add(Constraint.nonNegative(unless.times(most).minus(term), Origin.NONE));
    }
  }

  /** Rows that contradict each other cannot both be on, which the relaxation would not see. */
  private void excludeOpposites(Affine term, Affine unless) {
    for (Switched other : switched.getOrDefault(term.times(ONE.negate()).form(), List.of())) {
      if (term.constant().add(other.constant()).signum() > 0) {
        add(
            Constraint.nonNegative(
                unless.plus(ONE, other.unless()).plus(ONE.negate()), Origin.NONE));
      }
    }
    List<Switched> alike = switched.computeIfAbsent(term.form(), form -> new ArrayList<>());
    if (alike.size() < budget.tuned(OPPOSITE_ROWS)) {
      alike.add(new Switched(term.constant(), unless));
    }
  }

  private void add(Constraint given) {
    budget.spend(4 * given.form().cost());
    Constraint row = given.normalised(budget);
    if (row.form().size() == 1) {
      box.set(row.form().variableAt(0), box.get(row.form().variableAt(0)).intersect(row.range()));
    } else if (row.form().size() > 1) {
      rows.add(row);
    }
  }
}
