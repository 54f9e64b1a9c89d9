package org.parikhsmt.smtlib.parse;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.Integers;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Products;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Walk;

/**
 * Turns a term that is linear in all but spelling into a linear one. A Real becomes a numerator
 * over a constant denominator, and a comparison is multiplied through by it.
 */
final class Lowering {
  /** What a command does with the term. */
  enum Use {
    /** It must hold. */
    ASSERTED,
    /** Its value is asked for where the assertions hold. */
    EVALUATED,
    /** It stands alone. */
    ALONE
  }

  /** A linear term over a positive denominator. */
  record Fraction(Expr numerator, BigInteger denominator) {}

  /** Unwinds to the reader, which knows where the culprit stands. */
  static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient Expr culprit;
    final String construct;

    Failure(Expr culprit, String construct) {
      super(construct, null, false, false);
      this.culprit = culprit;
      this.construct = construct;
    }
  }

  private final Context context;
  private final Exprs exprs;
  private final Expr root;
  private final Use use;
  private final Products products;
  private final Map<Expr, Fraction> images = new HashMap<>();

  /** Linear terms with the fixed values in place of their variables. */
  private final Map<Expr, Expr> pinned = new HashMap<>();

  /** The terms whose pinned form is part of the result. */
  private final List<Expr> relied = new ArrayList<>();

  /** The conjuncts of the term itself that fix a variable. */
  private final List<Expr> own = new ArrayList<>();

  private Lowering(Context context, Expr root, Use use) {
    this.context = context;
    this.root = root;
    this.use = use;
    exprs = context.exprs;
    products = new Products(exprs);
  }

  /** Throws {@link Failure} if the term is not linear after all. */
  static Fraction of(Expr root, Use use, Context context) {
    // The Java API may negate what it has read.
    Expr universal = Quantifiers.universal(root, use == Use.ASSERTED && context.known == null);
    if (universal != null) {
      throw new Failure(
          universal, "the quantifier '" + requireNonNull(Marker.of(universal)).symbol() + "'");
    }
    try {
      return new Lowering(context, root, use).run();
    } finally {
      context.fixed.truncate();
    }
  }

  private Fraction run() {
    Walk.postOrder(
        root,
        e -> e.isLinear() || e.op() == Op.FUNCTION || images.containsKey(e),
        e -> {
          context.heap.charge();
          images.put(e, lower(e));
        });
    if (use != Use.ASSERTED) {
      return image(root);
    }
    // A core that lacks the assertion which fixed a variable must not profit from its value.
    List<Expr> cases = new ArrayList<>();
    for (Expr variable : Walk.variables(relied)) {
      if (context.fixed.isOptional(variable)) {
        cases.add(exprs.not(exprs.apply(Op.EQ, variable, context.fixed.valueOf(variable))));
      }
    }
    if (cases.isEmpty()) {
      return image(root);
    }
    cases.add(image(root).numerator());
    return whole(exprs.apply(Op.AND, exprs.apply(Op.AND, own), exprs.apply(Op.OR, cases)));
  }

  private static Fraction whole(Expr e) {
    return new Fraction(e, ONE);
  }

  private Fraction image(Expr e) {
    Fraction image = images.get(e);
    return image == null ? whole(e) : image;
  }

  private Fraction lower(Expr e) {
    Marker marker = Marker.of(e);
    if (marker != null) {
      Fraction first = image(e.arg(1));
      return switch (marker) {
        case REAL, EXISTS, FORALL -> first;
        case FLOOR -> whole(floor(first));
        case RATIO -> ratio(e, first, image(e.arg(2)));
        case POWER, WHOLE_POWER -> power(e, marker, first, image(e.arg(2)));
      };
    }
    return switch (e.op()) {
      case MUL -> product(e, image(e.arg(0)), image(e.arg(1)));
      case DIV, MOD -> {
        BigInteger divisor =
            constant(whole(floor(image(e.arg(1)))), e, nonLinearDivision(e.op().symbol()));
        yield whole(exprs.apply(e.op(), floor(image(e.arg(0))), exprs.number(divisor)));
      }
      case APPLY -> whole(exprs.rebuild(e, arg -> floor(image(arg))));
      default -> overCommonDenominator(e);
    };
  }

  private static String nonLinearDivision(String symbol) {
    return "non-linear division ('" + symbol + "' by a term that is not constant)";
  }

  private Expr floor(Fraction f) {
    return f.denominator().equals(ONE)
        ? f.numerator()
        : exprs.apply(Op.DIV, f.numerator(), exprs.number(f.denominator()));
  }

  /** For the operators that commute with a positive factor. */
  private Fraction overCommonDenominator(Expr e) {
    BigInteger lcm = ONE;
    for (Expr arg : e.args()) {
      BigInteger own = image(arg).denominator();
      lcm = Operators.product(lcm, own.divide(own.gcd(lcm)));
    }
    BigInteger common = lcm;
    Expr result =
        exprs.rebuild(
            e,
            arg ->
                arg.sort() == Sort.BOOL
                    ? image(arg).numerator()
                    : scaled(image(arg).numerator(), common.divide(image(arg).denominator())));
    return e.sort() == Sort.BOOL ? whole(result) : reduced(result, common);
  }

  private Expr scaled(Expr e, BigInteger factor) {
    return factor.equals(ONE) ? e : Operators.bounded(exprs, Op.MUL, exprs.number(factor), e);
  }

  private Fraction reduced(Expr numerator, BigInteger denominator) {
    if (!numerator.isNumber()) {
      return new Fraction(numerator, denominator);
    }
    BigInteger common = Integers.gcd(numerator.number(), denominator, Budget.unlimited());
    return new Fraction(
        exprs.number(numerator.number().divide(common)), denominator.divide(common));
  }

  private Fraction product(Expr e, Fraction a, Fraction b) {
    Expr[] factors = {a.numerator(), b.numerator()};
    Expr product = times(factors[0], factors[1]);
    for (int i = 0; product == null && i < 2; i++) {
      Expr fixed = pinned(factors[i]);
      product = times(fixed, factors[1 - i]);
      if (product != null) {
        relied.add(factors[i]);
      }
    }
    if (product == null) {
      throw new Failure(e, "non-linear multiplication ('*' of two terms that are not constant)");
    }
    return reduced(product, Operators.product(a.denominator(), b.denominator()));
  }

  private @Nullable Expr times(Expr a, Expr b) {
    return a.isNumber() ? scaled(b, a.number()) : products.times(a, b);
  }

  private Fraction ratio(Expr e, Fraction dividend, Fraction divisor) {
    BigInteger top = constant(divisor, e, nonLinearDivision("/"));
    if (top.signum() == 0) {
      throw new Failure(e, "a division by zero with '/'");
    }
    BigInteger factor = top.signum() > 0 ? divisor.denominator() : divisor.denominator().negate();
    return reduced(
        scaled(dividend.numerator(), factor), Operators.product(dividend.denominator(), top.abs()));
  }

  private Fraction power(Expr e, Marker kind, Fraction base, Fraction exponent) {
    String varying = "a power ('" + kind.symbol() + "' of terms that are not constant)";
    BigInteger top = constant(base, e, varying);
    BigInteger[] division =
        constant(exponent, e, varying).divideAndRemainder(exponent.denominator());
    BigInteger times = division[0];
    if (division[1].signum() != 0) {
      throw new Failure(e, "a root ('^' with a fraction as its exponent)");
    }
    if (kind == Marker.WHOLE_POWER && times.signum() < 0) {
      // Past 1 in size, all divisors leave the same quotient.
      BigInteger divisor =
          top.abs().compareTo(ONE) > 0 ? top : Operators.power(top, times.negate());
      return whole(exprs.apply(Op.DIV, exprs.number(1), exprs.number(divisor)));
    }
    if (kind == Marker.POWER && top.signum() == 0 && times.signum() <= 0) {
      throw new Failure(e, "a power of zero whose exponent is not positive");
    }
    Fraction size =
        reduced(
            exprs.number(Operators.power(top, times.abs())),
            Operators.power(base.denominator(), times.abs()));
    return times.signum() >= 0 ? size : ratio(e, whole(exprs.number(1)), size);
  }

  /** The numerator as a number. */
  private BigInteger constant(Fraction f, Expr user, String construct) {
    Expr value = f.numerator().isNumber() ? f.numerator() : pinned(f.numerator());
    if (!value.isNumber()) {
      throw new Failure(user, construct);
    }
    relied.add(f.numerator());
    return value.number();
  }

  private Expr pinned(Expr term) {
    if (use == Use.ALONE) {
      return term;
    }
    if (pinned.isEmpty()) {
      own.addAll(context.fixed.catchUp(use == Use.ASSERTED ? root : null));
    }
    Walk.postOrder(
        term,
        pinned::containsKey,
        e ->
            pinned.put(
                e,
                e.arity() == 0
                    ? context.fixed.valueOf(e)
                    : Operators.bounded(
                        exprs, e.op(), e.args().stream().map(pinned::get).toArray(Expr[]::new))));
    return requireNonNull(pinned.get(term));
  }
}
