package org.parikhsmt.term;

import static java.math.BigInteger.ONE;
import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes a product linear when one factor is a choice among numbers: a term that is built from
 * numbers by {@code ite}, sums and multiples. The other factor moves in to those numbers.
 */
public final class Products {
  private final Exprs exprs;
  private final Map<Expr, Boolean> choices = new HashMap<>();

  public Products(Exprs exprs) {
    this.exprs = exprs;
  }

  /** A linear term for the product of two linear ones; null if neither is a choice. */
  public @Nullable Expr times(Expr a, Expr b) {
    if (a.isNumber() || b.isNumber()) {
      return exprs.apply(Op.MUL, a, b);
    }
    // In a long product the left factor is the product so far, which must not be copied each time.
    return isChoice(b) ? distribute(b, a) : isChoice(a) ? distribute(a, b) : null;
  }

  private boolean isChoice(Expr root) {
    Walk.postOrder(
        root,
        e -> e.sort() == Sort.BOOL || choices.containsKey(e),
        e ->
            choices.put(
                e,
                switch (e.op()) {
                  case NUMBER, ITE, ADD, SUB, NEG, MUL ->
                      e.args().stream().allMatch(arg -> choices.getOrDefault(arg, true));
                  default -> false;
                }));
    return choices.getOrDefault(root, false);
  }

  private Expr distribute(Expr choice, Expr factor) {
    Map<Expr, Expr> products = new HashMap<>();
    Walk.postOrder(
        choice,
        e -> e.sort() == Sort.BOOL || products.containsKey(e),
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
