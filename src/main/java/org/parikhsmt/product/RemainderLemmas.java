package org.parikhsmt.product;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Walk;

/**
 * Computes modulo an unknown: in the sums and products under a {@code mod}, the divisor is zero,
 * and a remainder by it is as good as its dividend.
 */
public final class RemainderLemmas {
  private RemainderLemmas() {}

  /** A fact that equates a remainder with a simpler one; null if there is none. */
  public static @Nullable Expr lemma(Expr remainder, Exprs exprs, Budget budget) {
    Expr divisor = remainder.arg(1);
    Expr zero = exprs.number(0);
    Map<Expr, Expr> images = new HashMap<>(Map.of(divisor, zero));
    Walk.postOrder(
        remainder.arg(0),
        e -> images.containsKey(e) || !(isRing(e) || isRemainder(e, divisor)),
        e -> {
          budget.spend(200 + 30L * e.arity());
          Expr made =
              isRing(e)
                  ? exprs.rebuild(e, arg -> images.getOrDefault(arg, arg))
                  : images.getOrDefault(e.arg(0), e.arg(0));
          images.put(e, withoutZeros(made, zero, exprs));
        });
    Expr simpler = images.getOrDefault(remainder.arg(0), remainder.arg(0));
    return simpler.equals(remainder.arg(0))
        ? null
        : exprs.apply(
            Op.OR,
            exprs.apply(Op.EQ, divisor, zero),
            exprs.apply(
                Op.EQ,
                remainder,
                simpler.equals(zero) ? zero : exprs.apply(Op.MOD, simpler, divisor)));
  }

  private static boolean isRing(Expr e) {
    return e.op() == Op.ADD || e.op() == Op.SUB || e.op() == Op.NEG || e.op() == Op.MUL;
  }

  private static boolean isRemainder(Expr e, Expr divisor) {
    return e.op() == Op.MOD && e.arg(1).equals(divisor);
  }

  private static Expr withoutZeros(Expr e, Expr zero, Exprs exprs) {
    if (!isRing(e) || !e.args().contains(zero)) {
      return e;
    } else if (e.op() == Op.ADD) {
      List<Expr> rest = e.args().stream().filter(arg -> !arg.equals(zero)).toList();
      return rest.isEmpty() ? zero : exprs.apply(Op.ADD, rest);
    }
    return e.op() == Op.MUL ? zero : e.arg(1).equals(zero) ? e.arg(0) : e;
  }
}
