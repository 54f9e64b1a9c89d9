package org.parikhsmt.quantify;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.rewrite.DistinctExpansion;
import org.parikhsmt.term.ArrayOp;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Quantifier;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * Rids a term of its arrays, which must all be made of constant arrays, stores and choices. A read
 * becomes a choice among the cells, and an equality a quantifier over the indices.
 */
final class ArrayReads {
  private final Exprs exprs;
  private final Map<Expr, Expr> images = new HashMap<>();

  private ArrayReads(Exprs exprs) {
    this.exprs = exprs;
  }

  static Expr removed(Expr root, Exprs exprs) {
    ArrayReads reads = new ArrayReads(exprs);
    Walk.postOrder(
        root,
        e -> !e.contains(Trait.ARRAY) || reads.images.containsKey(e),
        e -> reads.images.put(e, reads.reduce(e)));
    return reads.images.getOrDefault(root, root);
  }

  private Expr reduce(Expr given) {
    if (given.op() == Op.VARIABLE) {
      throw new Undecided("incomplete: a quantifier ranges over all arrays");
    }
    Expr e = exprs.rebuild(given, arg -> images.getOrDefault(arg, arg));
    if (e.builtin() == ArrayOp.SELECT) {
      return read(e.arg(0), e.arg(1));
    } else if (e.op() == Op.DISTINCT && e.arg(0).isArray()) {
      return removed(DistinctExpansion.pairs(e, exprs, Budget.unlimited()), exprs);
    }
    return e.op() == Op.EQ ? equal(e.arg(0), e.arg(1)) : e;
  }

  private Expr equal(Expr left, Expr right) {
    if (!left.isArray()) {
      return exprs.apply(Op.EQ, left, right);
    }
    Expr index = exprs.variable("index", left.sort().index());
    if (index.isArray()) {
      throw new Undecided("incomplete: a quantifier compares arrays whose indices are arrays");
    }
    return exprs.quantify(
        Quantifier.FORALL, List.of(index), equal(read(left, index), read(right, index)));
  }

  private Expr read(Expr array, Expr index) {
    Map<Expr, Expr> values = new HashMap<>();
    Walk.postOrder(
        array,
        e -> !e.sort().equals(array.sort()) || values.containsKey(e),
        e ->
            values.put(
                e,
                e.op() == Op.ITE
                    ? exprs.rebuild(e, arg -> values.getOrDefault(arg, arg))
                    : e.builtin() == ArrayOp.STORE
                        ? exprs.apply(
                            Op.ITE,
                            equal(index, e.arg(1)),
                            e.arg(2),
                            requireNonNull(values.get(e.arg(0))))
                        : e.arg(0)));
    return requireNonNull(values.get(array));
  }
}
