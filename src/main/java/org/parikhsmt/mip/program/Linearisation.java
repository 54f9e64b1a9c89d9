package org.parikhsmt.mip.program;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.mip.program.ProgramBuilder.NOTHING;
import static org.parikhsmt.mip.program.ProgramBuilder.not;
import static org.parikhsmt.tuning.Parameter.ONE_HOT_VALUES;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.Division;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.FactCases;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.math.Range;
import org.parikhsmt.rewrite.DistinctExpansion;
import org.parikhsmt.rewrite.TermRanges;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Valuation;

/**
 * Writes formulas and a cost as a {@link Program}. Each model is a solution of the same cost, and
 * each solution a model that costs no more.
 *
 * <p>A subformula gets a 0/1 column, with rows only for the directions in which it is used
 * (Plaisted and Greenbaum 1986). Likewise, a term that only has to be small may be overestimated,
 * so an absolute value or a maximum then needs no choice.
 */
public final class Linearisation {
  private final Exprs exprs;
  private final TermRanges ranges;
  private final Budget budget;
  private final ProgramBuilder builder;
  private final Leaves leaves = new Leaves();

  /** The exact value of each term, and the 0/1 column of each formula. */
  private final Map<Expr, Affine> values = new HashMap<>();

  private final Map<Expr, Affine> estimates = new HashMap<>();

  /** The facts that follow from their column. */
  private final Set<Fact> implied = new HashSet<>();

  private final Deque<Runnable> pending = new ArrayDeque<>();
  private boolean fits = true;
  private @Nullable Program program;

  private Linearisation(Exprs exprs, TermRanges ranges, Budget budget) {
    this.exprs = exprs;
    this.ranges = ranges;
    this.budget = budget;
    builder = new ProgramBuilder(exprs, budget);
  }

  /**
   * Null if there is a function, an array, a strict comparison of reals, or a choice about a term
   * without a bound.
   */
  public static @Nullable Linearisation of(
      List<Fact> facts, Expr cost, TermRanges ranges, Exprs exprs, Budget budget) {
    if (cost.contains(Trait.ARRAY)
        || cost.contains(Trait.WORD)
        || facts.stream()
            .anyMatch(
                fact ->
                    fact.formula().contains(Trait.ARRAY) || fact.formula().contains(Trait.WORD))) {
      return null;
    }
    Linearisation result = new Linearisation(exprs, ranges, budget);
    RealSum sum = result.estimate(cost, null, true);
    facts.forEach(fact -> result.require(fact, NOTHING));
    while (result.fits && !result.pending.isEmpty()) {
      budget.spend(200);
      result.pending.remove().run();
    }
    result.program = result.fits ? result.builder.finish(sum) : null;
    return result.program == null ? null : result;
  }

  public Program program() {
    return requireNonNull(program);
  }

  /** The number of rows that a choice can switch off. */
  public int choices() {
    return builder.choices;
  }

  /** How many of them take a large coefficient for that, which weakens the relaxation. */
  public int looseRows() {
    return builder.looseRows;
  }

  /** The model at a solution of the program. */
  public Valuation valuation(Rational[] point) {
    Map<Expr, BigInteger> model = new HashMap<>();
    values.forEach(
        (term, value) -> {
          if (term.op() == Op.VARIABLE) {
            model.put(term, point[value.form().variableAt(0)].codeAs(term.sort()));
          }
        });
    return new Valuation(model);
  }

  /** Roughly, the solution for a model. */
  public double[] point(Valuation model) {
    Evaluator evaluator = new Evaluator(model, budget);
    return builder.meanings.stream()
        .mapToDouble(
            e ->
                e.isBool()
                    ? evaluator.value(e).doubleValue()
                    : ((Rational) evaluator.evaluate(e)).toDouble())
        .toArray();
  }

  private RealSum exact(Expr left, @Nullable Expr right) {
    return RealSum.of(left, right, this::leaf, budget);
  }

  /** A sum that is never below the difference, or never above it, and may equal it. */
  private RealSum estimate(Expr left, @Nullable Expr right, boolean above) {
    RealSum sum = RealSum.of(left, right, leaves::variable, budget);
    LinearForm form = sum.numerator().form();
    return new RealSum(
        sum.numerator()
            .substituted(v -> estimate(leaves.get(v), above == form.coefficientOf(v).signum() > 0)),
        sum.denominator());
  }

  private Affine estimate(Expr e, boolean above) {
    if (e.isChoiceOfNumbers()) {
      BigInteger gain = e.arg(1).number().subtract(e.arg(2).number());
      boolean cheap = above == gain.signum() < 0;
      Affine holds =
          cheap ? indicator(Fact.of(e.arg(0))) : not(indicator(Fact.of(e.arg(0)).negated()));
      return holds.times(gain).plus(e.arg(2).number());
    } else if (e.op() == Op.ABS && above) {
      return estimates.computeIfAbsent(e, this::twoParts);
    } else if (e.op() == Op.ITE && extremum(e) == (above ? 1 : -1)) {
      return estimates.computeIfAbsent(e, unused -> beyondBranches(e, above));
    }
    return leaf(e);
  }

  /** 1 if a choice takes the greater of its branches, -1 if the lesser, and else 0. */
  private int extremum(Expr choice) {
    Fact condition = Fact.of(choice.arg(0));
    Expr test = condition.formula();
    boolean greater = test.op() == Op.GE || test.op() == Op.GT;
    if (!greater && test.op() != Op.LE && test.op() != Op.LT) {
      return 0;
    }
    Affine tested = direction(test.arg(0), test.arg(1));
    int sign = greater == condition.truth() ? 1 : -1;
    return tested.equals(direction(choice.arg(1), choice.arg(2)))
        ? sign
        : tested.equals(direction(choice.arg(2), choice.arg(1))) ? -sign : 0;
  }

  private Affine direction(Expr left, Expr right) {
    return RealSum.of(left, right, leaves::variable, budget).numerator().primitive(budget);
  }

  private Affine twoParts(Expr absolute) {
    Expr inside = absolute.arg(0);
    Expr zero = exprs.number(0);
    Expr positive = exprs.apply(Op.ITE, exprs.apply(Op.GE, inside, zero), inside, zero);
    Range range = range(absolute).hull(Range.point(ZERO)).intersect(Range.NATURAL);
    Affine above = builder.column(positive, range);
    Affine below = builder.column(exprs.apply(Op.SUB, positive, inside), range);
    pending.add(
        () -> {
          RealSum sum = exact(inside, null);
          builder.zero(sum.numerator().plus(sum.denominator(), below.minus(above)), NOTHING);
        });
    return above.plus(ONE, below);
  }

  private Affine beyondBranches(Expr choice, boolean above) {
    Affine column = builder.column(choice, range(choice));
    pending.add(
        () -> {
          List<RealSum> branches =
              List.of(estimate(choice.arg(1), null, above), estimate(choice.arg(2), null, above));
          builder.confine(column, branches);
          for (RealSum branch : branches) {
            builder.atMostZero(excess(branch, column).times(above ? ONE : ONE.negate()), NOTHING);
          }
        });
    return column;
  }

  /** A positive multiple of the difference. */
  private static Affine excess(RealSum sum, Affine column) {
    return sum.numerator().plus(sum.denominator().negate(), column);
  }

  private Range range(Expr e) {
    return e.isInt() ? ranges.of(e) : Range.ALL;
  }

  private Affine leaf(Expr e) {
    if (e.isChoiceOfNumbers()) {
      estimate(e, false);
      return estimate(e, true);
    }
    Affine value = values.get(e);
    if (value == null) {
      value = builder.column(e, range(e));
      values.put(e, value);
      if (e.op() != Op.VARIABLE) {
        pending.add(() -> define(e));
      }
    }
    return value;
  }

  private void define(Expr e) {
    if (e.op() == Op.ITE) {
      defineChoice(e, Fact.of(e.arg(0)), Fact.of(e.arg(0)).negated(), e.arg(1), e.arg(2));
    } else if (e.op() == Op.ABS) {
      Expr zero = exprs.number(0);
      // Either sign will do at zero, so a real needs no strict comparison.
      Fact positive = Fact.of(exprs.apply(Op.GE, e.arg(0), zero));
      Fact negative = e.isInt() ? positive.negated() : Fact.of(exprs.apply(Op.LE, e.arg(0), zero));
      defineChoice(e, positive, negative, e.arg(0), exprs.apply(Op.NEG, e.arg(0)));
    } else if ((e.op() == Op.DIV || e.op() == Op.MOD) && e.function() == null) {
      Division division = new Division(exact(e.arg(0), null).numerator(), e.arg(1).number());
      Affine remainder = division.remainder(leaf(exprs.apply(Op.DIV, e.arg(0), e.arg(1))));
      builder.add(
          e.op() == Op.MOD
              ? Constraint.zero(remainder.minus(leaf(e)), Origin.NONE)
              : Constraint.of(LinearForm.EMPTY, division.remainders(), Origin.NONE)
                  .on(remainder, Origin.NONE));
    } else {
      fits = false;
    }
  }

  /** One of the two facts always holds. */
  private void defineChoice(Expr e, Fact first, Fact second, Expr then, Expr otherwise) {
    List<RealSum> branches = List.of(exact(then, null), exact(otherwise, null));
    List<Affine> taken = List.of(indicator(first), indicator(second));
    builder.confine(leaf(e), branches);
    builder.atMostZero(not(taken.get(0)).minus(taken.get(1)), NOTHING);
    for (int i = 0; i < 2; i++) {
      builder.zero(excess(branches.get(i), leaf(e)), not(taken.get(i)));
    }
  }

  /** A 0/1 term that may be 1 only if the fact holds. For its negation it is the opposite. */
  private Affine indicator(Fact fact) {
    Affine direct = direct(fact.formula());
    Affine bit = direct != null ? direct : values.computeIfAbsent(fact.formula(), builder::bit);
    Affine holds = fact.truth() ? bit : not(bit);
    if (direct == null && implied.add(fact)) {
      pending.add(() -> require(fact, not(holds)));
    }
    return holds;
  }

  /** The truth value of a formula that needs no rows for it; otherwise null. */
  private @Nullable Affine direct(Expr formula) {
    if (formula.op() == Op.VARIABLE) {
      return values.computeIfAbsent(formula, builder::bit);
    } else if (formula.arity() == 0) {
      return Affine.of(formula.op() == Op.TRUE ? ONE : ZERO);
    }
    int number = formula.arg(0).isNumber() ? 0 : 1;
    return formula.op() == Op.EQ
            && formula.arg(number).isNumber()
            && hasFewValues(formula.arg(1 - number))
        ? spelling(formula.arg(1 - number)).getOrDefault(formula.arg(number).number(), NOTHING)
        : null;
  }

  private boolean hasFewValues(Expr e) {
    Range range = e.op() == Op.VARIABLE ? range(e) : Range.ALL;
    return range.isBounded()
        && range.size().compareTo(BigInteger.valueOf(budget.tuned(ONE_HOT_VALUES))) <= 0;
  }

  private Map<BigInteger, Affine> spelling(Expr variable) {
    return builder.spelling(leaf(variable), range(variable));
  }

  /** The fact must hold unless the given sum of 0/1 terms is positive. */
  private void require(Fact fact, Affine unless) {
    boolean written = fact.read(new Requirement(unless));
    fits &= written;
  }

  /** Writes the rows for one fact, and says whether it could. */
  private final class Requirement implements FactCases<Boolean> {
    private final Affine unless;

    Requirement(Affine unless) {
      this.unless = unless;
    }

    @Override
    public Boolean constant(boolean holds) {
      return holds || any(List.of());
    }

    @Override
    public Boolean input(Fact fact) {
      return fact.formula().op() == Op.VARIABLE && any(List.of(fact));
    }

    @Override
    public Boolean all(List<Fact> members) {
      return members.stream().allMatch(member -> any(List.of(member)));
    }

    /** The first comparison becomes a row itself, which the other members switch off. */
    @Override
    public Boolean any(List<Fact> members) {
      LinearForm.Builder form = new LinearForm.Builder();
      form.add(ONE, unless.form());
      BigInteger constant = unless.constant();
      Fact row = null;
      for (Fact member : members) {
        Expr e = member.formula();
        if (row == null && isRow(member) && direct(e) == null && !values.containsKey(e)) {
          row = member;
        } else {
          Affine holds = indicator(member);
          form.add(ONE, holds.form());
          constant = constant.add(holds.constant());
        }
      }
      Affine others = new Affine(form.build(), constant);
      if (row == null) {
        builder.atMostZero(not(others), NOTHING);
      }
      return row == null || row.read(new Requirement(others));
    }

    private boolean isRow(Fact fact) {
      Expr e = fact.formula();
      return e.arity() == 2
          && e.op() != Op.APPLY
          && e.arg(0).sort().isNumeric()
          && e.op() != Op.DISTINCT
          && (fact.truth() || e.op() != Op.EQ);
    }

    @Override
    public Boolean choice(Fact condition, Fact then, Fact otherwise) {
      return any(List.of(condition.negated(), then)) && any(List.of(condition, otherwise));
    }

    @Override
    public Boolean order(Expr low, Expr high, boolean strict) {
      Affine excess = estimate(low, high, true).numerator();
      builder.atMostZero(strict ? excess.plus(ONE) : excess, unless);
      return !strict || builder.isWhole(excess);
    }

    @Override
    public Boolean equality(Expr left, Expr right, boolean equal) {
      if (equal) {
        builder.zero(exact(left, right).numerator(), unless);
        return true;
      }
      return shareNoValue(List.of(left, right))
          || any(
              List.of(
                  Fact.of(exprs.apply(Op.LT, left, right)),
                  Fact.of(exprs.apply(Op.GT, left, right))));
    }

    @Override
    public Boolean distinct(Fact fact) {
      if (fact.truth() && shareNoValue(fact.formula().args())) {
        return true;
      }
      Fact pairs = Fact.of(DistinctExpansion.pairs(fact.formula(), exprs, budget));
      return (fact.truth() ? pairs : pairs.negated()).read(this);
    }

    /** False unless all are variables with few values. */
    private boolean shareNoValue(List<Expr> terms) {
      if (!terms.stream().allMatch(Linearisation.this::hasFewValues)) {
        return false;
      }
      Map<BigInteger, Affine> holders = new TreeMap<>();
      for (Expr term : terms) {
        budget.spend(50L * terms.size() * spelling(term).size());
        spelling(term).forEach((value, bit) -> holders.merge(value, bit, (a, b) -> a.plus(ONE, b)));
      }
      holders.values().forEach(count -> builder.atMostZero(count.plus(ONE.negate()), unless));
      return true;
    }
  }
}
