package org.parikhsmt.product;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.LISTED_VALUES;
import static org.parikhsmt.tuning.Parameter.SPLIT_VALUES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Origin;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.lower.Powers;
import org.parikhsmt.math.Range;
import org.parikhsmt.product.FactorRanges.Values;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * Makes a product linear by splitting its narrower factor into cases (Borralleras and others 2009),
 * and does the same for a divisor or an exponent. What has no bounded factor stays.
 *
 * <p>Formulas are equivalent to their images together with the {@link #conditions}.
 */
public final class Expansion {
  /** How far a factor may be split. */
  public enum Depth {
    /** Along the choices that it makes already, down to terms with one value. */
    FREE,
    /** Also into its values. */
    VALUES,
    /**
     * Also into binary digits; and a quotient may get a variable, so no quantifier may be around.
     */
    DIGITS
  }

  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final Exprs exprs;
  private final FactorRanges ranges;
  private final Depth depth;
  private final Budget budget;
  private final Map<Expr, Expr> images = new HashMap<>();
  private final Map<Expr, Double> costs = new HashMap<>();
  private final Map<Expr, Values> values = new HashMap<>();
  private final Map<List<Expr>, NamedQuotient> quotients = new HashMap<>();
  private final Set<Expr> conditions = new LinkedHashSet<>();
  private final Set<Expr> implied = new LinkedHashSet<>();
  private Origin origin = Origin.NONE;

  public Expansion(Exprs exprs, FactorRanges ranges, Depth depth, Budget budget) {
    this.exprs = exprs;
    this.ranges = ranges;
    this.depth = depth;
    this.budget = budget;
  }

  /** The images of formulas that all hold, and then the conditions. */
  public static List<Expr> of(List<Expr> formulas, Depth depth, Exprs exprs, Budget budget) {
    if (!anyProduct(formulas)) {
      return formulas;
    }
    FactorRanges ranges = new FactorRanges(formulas, List.of(), budget);
    if (ranges.contradiction() != null) {
      return formulas.stream().map(formula -> exprs.bool(false)).toList();
    }
    Expansion expansion = new Expansion(exprs, ranges, depth, budget);
    List<Expr> all = new ArrayList<>();
    formulas.forEach(formula -> all.add(expansion.of(formula)));
    all.addAll(expansion.conditions());
    return all;
  }

  /** The same, split no further than is needed to leave no product; null if one is left anyway. */
  public static @Nullable List<Expr> linear(List<Expr> formulas, Exprs exprs, Budget budget) {
    boolean quantified = formulas.stream().anyMatch(e -> e.contains(Trait.QUANTIFIER));
    List<Expr> current = formulas;
    for (Depth depth : Depth.values()) {
      current = depth == Depth.DIGITS && quantified ? current : of(current, depth, exprs, budget);
    }
    return anyProduct(current) ? null : current;
  }

  /** An equal term, whatever holds around it. */
  public static Expr alone(Expr term, Exprs exprs, Budget budget) {
    return term.contains(Trait.NON_LINEAR)
        ? new Expansion(exprs, new FactorRanges(List.of(), List.of(), budget), Depth.FREE, budget)
            .of(term)
        : term;
  }

  public static boolean anyProduct(List<Expr> terms) {
    return terms.stream().anyMatch(e -> e.contains(Trait.NON_LINEAR));
  }

  /** The image of a lowered term, which is lowered too and has its sort. */
  public Expr of(Expr term) {
    Walk.postOrder(
        term,
        e -> !e.contains(Trait.NON_LINEAR) || images.containsKey(e),
        e -> images.put(e, expand(e)));
    Expr image = image(term);
    // A divisor or an exponent that has become a number leaves a fraction or a power to spell out.
    return image.equals(term) ? term : new Lowering(exprs).sameSort(image);
  }

  /** What the images need of the factors, less what the linear formulas say anyway. */
  public List<Expr> conditions() {
    return List.copyOf(conditions);
  }

  /** The rest of what they need. */
  public List<Expr> implied() {
    return List.copyOf(implied);
  }

  /** The optional formulas from which all that follows. */
  public BitSet sources() {
    return origin.inputs();
  }

  private Expr image(Expr e) {
    return images.getOrDefault(e, e);
  }

  private Expr expand(Expr e) {
    budget.spend(200 + 30L * e.arity());
    Expr same = exprs.rebuild(e, this::image);
    Expr split = null;
    if (e.op() == Op.MUL && !e.arg(0).isConstant() && !e.arg(1).isConstant()) {
      // In a long product the left factor is the product so far, which must not be copied each
      // time.
      int side = cost(e.arg(1)) <= cost(e.arg(0)) ? 1 : 0;
      split = cost(e.arg(side)) == NEVER ? null : times(e.arg(side), image(e.arg(1 - side)));
    } else if (NamedQuotient.isByUnknown(e)) {
      split = division(e);
    } else if (Powers.isPower(e)) {
      split = power(e);
    }
    return split == null ? same : requireNonNull(RealOp.widened(split, e.sort(), exprs));
  }

  /** The integer under a conversion. */
  private static Expr bare(Expr e) {
    return e.builtin() == RealOp.TO_REAL ? e.arg(0) : e;
  }

  private Values values(Expr term) {
    return values.computeIfAbsent(
        term,
        e ->
            e.isNumber()
                ? new Values(Range.point(e.number()), List.of(e.number()), Origin.NONE, false)
                : ranges.values(e, depth == Depth.FREE ? 1 : budget.tuned(LISTED_VALUES)));
  }

  /** About the number of cases that splitting a factor adds. */
  private double cost(Expr factor) {
    if (!factor.isInt()) {
      return factor.builtin() == RealOp.TO_REAL ? cost(factor.arg(0)) : NEVER;
    }
    Walk.postOrder(
        factor,
        e -> !e.isInt() || costs.containsKey(e),
        e -> costs.put(e, Math.min(ownCost(values(e)), partsCost(e))));
    return requireNonNull(costs.get(factor));
  }

  private double partsCost(Expr e) {
    return e.arity() > 0 && (e.op() == Op.ITE || Sums.isSum(e))
        ? e.args().stream().mapToDouble(arg -> costs.getOrDefault(arg, 0.0)).sum()
        : NEVER;
  }

  private double ownCost(Values own) {
    return Math.min(own.listed() == null ? NEVER : own.listed().size() - 1, digitsCost(own));
  }

  private double digitsCost(Values own) {
    BigInteger width = own.range().width();
    return width == null || depth != Depth.DIGITS
        ? NEVER
        : budget.tuned(SPLIT_VALUES) + width.bitLength();
  }

  /** The factor has a cost, and the other is an image. */
  private Expr times(Expr factor, Expr other) {
    Map<Expr, Expr> products = new HashMap<>();
    Walk.postOrder(
        bare(factor),
        e -> {
          if (e.isInt() && !products.containsKey(e) && ownCost(values(e)) <= partsCost(e)) {
            products.put(e, split(image(e), values(e), other));
          }
          return !e.isInt() || products.containsKey(e);
        },
        e ->
            products.put(
                e,
                exprs.rebuild(
                    e,
                    arg ->
                        e.op() == Op.MUL && arg.isNumber()
                            ? arg
                            : products.getOrDefault(arg, image(arg)))));
    return requireNonNull(products.get(bare(factor)));
  }

  private Expr split(Expr factor, Values own, Expr other) {
    require(factor, own);
    if (own.listed() != null && ownCost(own) < digitsCost(own)) {
      // A square's cases are numbers.
      return cases(
          factor, own.listed(), v -> multiple(v, factor.equals(other) ? number(v) : other));
    }
    BigInteger least = own.range().least();
    List<Expr> summands = new ArrayList<>(List.of(multiple(least, other)));
    Expr rest = least.signum() == 0 ? factor : exprs.apply(Op.SUB, factor, number(least));
    int bits = requireNonNull(own.range().width()).bitLength();
    for (int bit = 0; bit < bits; bit++) {
      Expr digit = bit == bits - 1 ? rest : exprs.apply(Op.MOD, rest, number(TWO));
      summands.add(
          multiple(ONE.shiftLeft(bit), cases(digit, List.of(ZERO, ONE), v -> multiple(v, other))));
      rest = exprs.apply(Op.DIV, rest, number(TWO));
    }
    return exprs.apply(Op.ADD, summands);
  }

  /** A choice by the value of a term, which must be one of those listed. */
  private Expr cases(Expr term, List<BigInteger> listed, Function<BigInteger, Expr> at) {
    budget.spend(500);
    if (listed.size() == 1) {
      return at.apply(listed.get(0));
    }
    int half = listed.size() / 2;
    return exprs.apply(
        Op.ITE,
        exprs.apply(Op.LE, term, number(listed.get(half - 1))),
        cases(term, listed.subList(0, half), at),
        cases(term, listed.subList(half, listed.size()), at));
  }

  private Expr multiple(BigInteger factor, Expr other) {
    return factor.signum() == 0
        ? number(ZERO)
        : factor.equals(ONE) ? other : exprs.applyBounded(Op.MUL, List.of(), number(factor), other);
  }

  private Expr number(BigInteger value) {
    return exprs.number(value);
  }

  private void require(Expr term, Values own) {
    if (term.isNumber() && own.range().equals(Range.point(term.number()))) {
      return;
    }
    origin = origin.and(own.origin());
    List<BigInteger> listed = own.listed();
    Range range = own.range();
    boolean sparse = listed != null && !BigInteger.valueOf(listed.size()).equals(range.size());
    (own.needsProducts() ? conditions : implied)
        .add(
            sparse || range.isPoint()
                ? exprs.apply(
                    Op.OR,
                    (listed != null ? listed : List.of(range.least()))
                        .stream().map(v -> exprs.apply(Op.EQ, term, number(v))).toList())
                : exprs.apply(
                    Op.AND,
                    exprs.apply(Op.LE, number(range.least()), term),
                    exprs.apply(Op.LE, term, number(range.greatest()))));
  }

  /** Its values, without zero if that can be ruled out; null if there are too many. */
  private @Nullable Values listedApartFromZero(Expr term) {
    Values own = values(term);
    if (own.listed() == null) {
      return null;
    }
    Origin reason =
        own.listed().size() > 1 && own.listed().contains(ZERO) ? ranges.excludesZero(term) : null;
    return reason == null
        ? own
        : new Values(
            own.range(),
            own.listed().stream().filter(v -> v.signum() != 0).toList(),
            own.origin().and(reason),
            true);
  }

  private @Nullable Expr division(Expr e) {
    Expr divisor = bare(e.arg(1));
    Expr dividend = image(e.arg(0));
    Values own = divisor.isInt() ? listedApartFromZero(divisor) : null;
    boolean named = depth == Depth.DIGITS && divisor.isInt();
    if (own != null && (!named || ownCost(own) < digitsCost(own))) {
      require(image(divisor), own);
      return cases(
          image(divisor),
          requireNonNull(own.listed()),
          v -> exprs.apply(e.builtin(), List.of(), dividend, constant(e.arg(1).sort(), v)));
    }
    NamedQuotient quotient = named ? quotient(e, divisor) : null;
    if (quotient == null) {
      return null;
    }
    Origin reason = ranges.excludesZero(divisor);
    if (reason == null) {
      return quotient.total(e, exprs);
    }
    origin = origin.and(reason);
    conditions.add(exprs.not(exprs.apply(Op.EQ, image(divisor), number(ZERO))));
    return quotient.result(e, exprs);
  }

  /**
   * Splits the divisor or the quotient, which a bounded dividend confines; null if neither can be.
   */
  private @Nullable NamedQuotient quotient(Expr e, Expr divisor) {
    List<Expr> key = NamedQuotient.key(e, exprs);
    NamedQuotient known = quotients.get(key);
    if (known != null) {
      return known;
    }
    Values dividend = values(e.arg(0));
    Values by = values(divisor);
    Range range = e.isInt() ? RangeProducts.quotient(dividend.range(), by.range()) : Range.ALL;
    Values own = new Values(range, null, dividend.origin().and(by.origin()), true);
    if (range.isEmpty() || Math.min(digitsCost(own), cost(divisor)) == NEVER) {
      return null;
    }
    Expr value = exprs.variable("quotient", e.sort());
    Expr multiple =
        digitsCost(own) < cost(divisor) ? split(value, own, image(divisor)) : times(divisor, value);
    NamedQuotient quotient = new NamedQuotient(image(e.arg(0)), image(divisor), value, multiple);
    quotients.put(key, quotient);
    conditions.add(new Lowering(exprs).sameSort(quotient.definition(exprs)));
    return quotient;
  }

  private Expr constant(Sort sort, BigInteger value) {
    return exprs.constant(sort, number(value).value());
  }

  /**
   * Splits the exponent. The powers that are left are products, of a factor that may be bounded.
   */
  private @Nullable Expr power(Expr e) {
    Expr base = bare(e.arg(0));
    Expr exponent = bare(e.arg(1));
    Values exponents =
        exponent.isConstant() && exponent.value() instanceof Rational r && r.isWhole()
            ? values(number(r.numerator()))
            : values(exponent);
    Values bases = base.isInt() ? listedApartFromZero(base) : null;
    List<BigInteger> times = exponents.listed();
    if (times == null
        || (!base.isConstant()
            && (bases == null
                || (long) times.size() * requireNonNull(bases.listed()).size()
                    > budget.tuned(LISTED_VALUES)))) {
      return null;
    }
    boolean zeroBase =
        bases == null
            ? ((Rational) base.value()).signum() == 0
            : requireNonNull(bases.listed()).contains(ZERO);
    if (e.isReal() && zeroBase && times.get(0).signum() <= 0) {
      // That case has no value.
      return null;
    }
    if (!exponent.isConstant()) {
      require(image(exponent), exponents);
    }
    Function<Expr, Expr> raised =
        value ->
            cases(
                image(exponent),
                times,
                v -> exprs.apply(e.builtin(), List.of(), value, constant(e.arg(1).sort(), v)));
    if (base.isConstant() || bases == null) {
      return raised.apply(e.arg(0));
    }
    require(image(base), bases);
    return cases(
        image(base),
        requireNonNull(bases.listed()),
        v -> raised.apply(constant(e.arg(0).sort(), v)));
  }
}
