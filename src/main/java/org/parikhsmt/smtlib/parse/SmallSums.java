package org.parikhsmt.smtlib.parse;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Sort;

/**
 * Gives a small sum one spelling. In a chain of definitions that each call the last one twice, this
 * is what lets {@code (+ (+ x 1) 2)} and {@code (+ (+ x 2) 1)} meet instead of doubling.
 */
final class SmallSums {
  private static final int MOST_NODES = 256;

  private record Part(Expr term, BigInteger weight) {}

  private SmallSums() {}

  /** An equal term: the sum with like terms collected, or the same term if it is no small sum. */
  static Expr collect(Exprs exprs, Expr root) {
    if (root.sort() != Sort.INT || root.arity() == 0) {
      return root;
    }
    Map<Long, Expr> leaves = new TreeMap<>();
    Map<Expr, BigInteger> weights = new HashMap<>();
    BigInteger constant = ZERO;
    Deque<Part> pending = new ArrayDeque<>();
    pending.push(new Part(root, ONE));
    for (int nodes = 0; !pending.isEmpty(); nodes++) {
      Part part = pending.pop();
      Expr e = part.term();
      if (nodes + e.arity() > MOST_NODES) {
        return root;
      } else if (e.isNumber()) {
        constant = constant.add(Operators.product(part.weight(), e.number()));
      } else if (!open(e, part.weight(), pending)) {
        leaves.put(e.id(), e);
        weights.put(e, weights.getOrDefault(e, ZERO).add(part.weight()));
      }
    }
    List<Expr> summands = new ArrayList<>();
    for (Expr leaf : leaves.values()) {
      BigInteger weight = weights.getOrDefault(leaf, ZERO);
      summands.add(weight.equals(ONE) ? leaf : exprs.apply(Op.MUL, exprs.number(weight), leaf));
    }
    if (constant.signum() != 0) {
      summands.add(exprs.number(constant));
    }
    return exprs.apply(Op.ADD, summands);
  }

  /** Passes the weight of a sum, difference or multiple on, and says whether the term was one. */
  private static boolean open(Expr e, BigInteger weight, Deque<Part> pending) {
    if (e.op() == Op.ADD || e.op() == Op.SUB || e.op() == Op.NEG) {
      for (int i = 0; i < e.arity(); i++) {
        boolean negated = e.op() != Op.ADD && i == e.arity() - 1;
        pending.push(new Part(e.arg(i), negated ? weight.negate() : weight));
      }
      return true;
    } else if (e.op() == Op.MUL && (e.arg(0).isNumber() || e.arg(1).isNumber())) {
      int factor = e.arg(0).isNumber() ? 0 : 1;
      pending.push(new Part(e.arg(1 - factor), Operators.product(weight, e.arg(factor).number())));
      return true;
    }
    return false;
  }
}
