package org.parikhsmt.lower;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.Walk;

/**
 * Makes products and quotients of integers linear. A divisor must be fixed, and one factor must be
 * a choice among numbers: a term that is built from numbers by {@code ite}, sums and multiples,
 * perhaps with the help of fixed variables. The other factor moves in to those numbers.
 */
final class Products extends Reduction {
  private final Pinning pinning;
  private final Map<Expr, Boolean> choices = new HashMap<>();

  Products(Exprs exprs, Pinning pinning) {
    super(exprs, Trait.NON_LINEAR);
    this.pinning = pinning;
  }

  @Override
  Expr reduce(Expr e) {
    if (e.op() == Op.DIV || e.op() == Op.MOD) {
      return pinning.divided(e, image(e.arg(0)), image(e.arg(1)));
    } else if (e.op() != Op.MUL) {
      return rebuilt(e);
    }
    Expr[] factors = {image(e.arg(0)), image(e.arg(1))};
    Expr product = times(factors[0], factors[1]);
    for (int i = 0; product == null && i < 2; i++) {
      product = times(pinning.pinned(factors[i]), factors[1 - i]);
      if (product != null) {
        pinning.relyOn(factors[i]);
      }
    }
    if (product == null) {
      throw new Unsupported(
          e, "non-linear multiplication ('*' of two terms that are not constant)");
    }
    return product;
  }

  /** A linear term for the product of two linear ones; null if neither is a choice. */
  private @Nullable Expr times(Expr a, Expr b) {
    if (a.isConstant() || b.isConstant()) {
      return exprs.applyBounded(Op.MUL, List.of(), a, b);
    }
    // In a long product the left factor is the product so far, which must not be copied each time.
    return isChoice(b) ? distribute(b, a) : isChoice(a) ? distribute(a, b) : null;
  }

  private boolean isChoice(Expr root) {
    Walk.postOrder(
        root,
        e -> e.isBool() || choices.containsKey(e),
        e ->
            choices.put(
                e,
                (e.op() == Op.ITE || Sums.isSum(e))
                    && e.args().stream().allMatch(arg -> choices.getOrDefault(arg, true))));
    return choices.getOrDefault(root, false);
  }

  private Expr distribute(Expr choice, Expr factor) {
    Map<Expr, Expr> products = new HashMap<>();
    Walk.postOrder(
        choice,
        e -> e.isBool() || products.containsKey(e),
        e -> products.put(e, product(e, factor, products)));
    return requireNonNull(products.get(choice));
  }

  private Expr product(Expr e, Expr factor, Map<Expr, Expr> products) {
    if (e.isNumber()) {
      return e.number().signum() == 0
          ? e
          : e.number().equals(ONE) ? factor : exprs.apply(Op.MUL, e, factor);
    }
    return exprs.rebuild(
        e, arg -> e.op() == Op.MUL && arg.isNumber() ? arg : products.getOrDefault(arg, arg));
  }
}
