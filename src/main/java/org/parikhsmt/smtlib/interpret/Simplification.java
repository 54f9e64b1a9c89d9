package org.parikhsmt.smtlib.interpret;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.lower.Lowered;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.smtlib.parse.Written;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.RealOp;
import org.parikhsmt.term.Walk;

/**
 * The reply to {@code simplify}: an equal term in which constants are folded, like terms collected,
 * and comparisons decided where their sides differ by a constant.
 */
final class Simplification {
  private final Exprs exprs;
  private final Budget budget = Budget.unlimited();
  private final Leaves leaves = new Leaves();
  private final Map<Expr, Expr> images = new HashMap<>();

  private Simplification(Exprs exprs) {
    this.exprs = exprs;
  }

  static String of(Written written, Exprs exprs, Options options) {
    Lowered lowered = written.locating(new Lowering(exprs)::value);
    Expr term =
        new Simplification(exprs)
            .simplify(Expansion.alone(lowered.term(), exprs, Budget.unlimited()));
    BigInteger denominator = lowered.denominator();
    if (!written.term().isReal()
        || (denominator.equals(ONE) && RealOp.looksWhole(written.term()))) {
      return Printer.term(term);
    }
    if (term.isNumber()) {
      return options.real(Rational.of(term.number(), denominator));
    }
    String real = term.isReal() ? Printer.term(term) : "(to_real " + Printer.term(term) + ")";
    return denominator.equals(ONE)
        ? real
        : "(* " + options.real(Rational.of(ONE, denominator)) + " " + real + ")";
  }

  private Expr simplify(Expr root) {
    Walk.postOrder(root, images::containsKey, e -> images.put(e, step(e)));
    return collected(requireNonNull(images.get(root)));
  }

  /** A sum is collected only where it ends, which keeps a deep one linear. */
  private Expr step(Expr e) {
    Expr made =
        exprs.rebuild(
            e,
            arg ->
                Sums.isSum(e)
                    ? requireNonNull(images.get(arg))
                    : collected(requireNonNull(images.get(arg))));
    return switch (made.op()) {
      case EQ, LE, LT, GE, GT, DISTINCT -> made.arity() == 2 ? compared(made) : made;
      case IMPLIES -> junction(exprs.apply(Op.OR, exprs.not(made.arg(0)), made.arg(1)));
      case XOR -> exprs.not(compared(exprs.apply(Op.EQ, made.args())));
      default -> junction(made);
    };
  }

  /** The constant comes first, as in Z3. */
  private Expr collected(Expr e) {
    if (!Sums.isSum(e)) {
      return e;
    }
    Affine sum = leaves.difference(e, null, budget);
    Expr rest = leaves.term(new Affine(sum.form(), ZERO), exprs);
    List<Expr> summands = new ArrayList<>(rest.op() == Op.ADD ? rest.args() : List.of(rest));
    if (sum.constant().signum() != 0) {
      summands.add(0, exprs.number(sum.constant()));
    }
    return exprs.apply(Op.ADD, summands);
  }

  private Expr compared(Expr e) {
    Expr left = e.arg(0);
    Expr right = e.arg(1);
    if (left.sort().isNumeric()) {
      Affine difference = RealSum.of(left, right, leaves::variable, budget).numerator();
      return difference.form().size() > 0
          ? e
          : exprs.apply(e.op(), exprs.number(difference.constant()), exprs.number(0));
    }
    boolean known = left.op() == Op.TRUE || left.op() == Op.FALSE;
    if (!known && right.op() != Op.TRUE && right.op() != Op.FALSE && !left.equals(right)) {
      return e;
    }
    Expr same =
        left.equals(right)
            ? exprs.bool(true)
            : known
                ? exprs.apply(Op.ITE, left, right, exprs.not(right))
                : exprs.apply(Op.ITE, right, left, exprs.not(left));
    return e.op() == Op.EQ ? same : exprs.not(same);
  }

  private Expr junction(Expr e) {
    if (e.op() != Op.AND && e.op() != Op.OR) {
      return e;
    }
    Set<Expr> members = new HashSet<>(e.args());
    return members.stream().anyMatch(m -> m.op() == Op.NOT && members.contains(m.arg(0)))
        ? exprs.bool(e.op() == Op.OR)
        : e;
  }
}
