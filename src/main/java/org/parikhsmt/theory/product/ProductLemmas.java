package org.parikhsmt.theory.product;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.LINE_BITS;
import static org.parikhsmt.tuning.Parameter.ORDER_PAIRS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.lower.Lowering;
import org.parikhsmt.math.Range;
import org.parikhsmt.product.Polynomial;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Rational;
import org.parikhsmt.term.Sort;
import org.parikhsmt.theory.product.Monomials.Product;

/**
 * Finds linear facts about multiplication that a candidate breaks (Cimatti and others 2018). Most
 * say which sign {@code (x - a) (y - b)} has for some numbers {@code a} and {@code b}.
 */
final class ProductLemmas {
  private static final Rational NOUGHT = Rational.of(ZERO);

  private final Set<Expr> lemmas = new LinkedHashSet<>();
  private final Exprs exprs;
  private final Monomials monomials;
  private final Evaluator candidate;
  private final Budget budget;

  ProductLemmas(Exprs exprs, Monomials monomials, Evaluator candidate, Budget budget) {
    this.exprs = exprs;
    this.monomials = monomials;
    this.candidate = candidate;
    this.budget = budget;
  }

  boolean isEmpty() {
    return lemmas.isEmpty();
  }

  List<Expr> lemmas() {
    return lemmas.stream().map(new Lowering(exprs)::sameSort).toList();
  }

  private Rational value(Expr term) {
    return (Rational) candidate.evaluate(term);
  }

  boolean isWrong(Product p) {
    return !value(p.left()).times(value(p.right())).equals(value(p.result()));
  }

  /** The rule of signs, and that a factor of size 1 or more does not make the other smaller. */
  boolean signs(Product p) {
    Rational a = Rational.of(BigInteger.valueOf(value(p.left()).signum()));
    Rational b = Rational.of(BigInteger.valueOf(value(p.right()).signum()));
    return planes(p, NOUGHT, NOUGHT)
        || planes(p, a, NOUGHT)
        || planes(p, NOUGHT, b)
        || planes(p, a, b);
  }

  /** Monotonicity: the same rules for the difference of two products that share a factor. */
  void order(Product p, Set<Expr> ignored) {
    List<Product> others = monomials.by(p.right());
    int most = budget.tuned(ORDER_PAIRS);
    for (int i = 0; i < others.size() && most > 0; i++) {
      Product q = others.get(i);
      Product first = p.result().id() < q.result().id() ? p : q;
      Product second = first.equals(p) ? q : p;
      if (!p.equals(q) && !ignored.contains(q.result()) && signs(combined(Op.SUB, first, second))) {
        most--;
      }
    }
  }

  /** The same for sums and differences of three products that share a factor. */
  void orderOfThree(Product p) {
    List<Product> others = new ArrayList<>(monomials.by(p.right()));
    others.remove(p);
    for (Product q : others) {
      for (Product r : others) {
        for (Op inner : q.equals(r) ? List.<Op>of() : List.of(Op.ADD, Op.SUB)) {
          if (signs(combined(Op.SUB, p, combined(inner, q, r)))) {
            return;
          }
        }
      }
    }
  }

  private Product combined(Op operator, Product p, Product q) {
    return new Product(
        exprs.apply(operator, p.left(), q.left()),
        p.right(),
        exprs.apply(operator, p.result(), q.result()));
  }

  /** That {@code (x + t y)^2} is not negative, where both squares occur beside the product. */
  void square(Product p) {
    Expr xx = monomials.find(Polynomial.merged(List.of(p.left()), List.of(p.left())));
    Expr yy = monomials.find(Polynomial.merged(List.of(p.right()), List.of(p.right())));
    if (xx == null || yy == null || xx.equals(yy)) {
      return;
    }
    Rational xy = value(p.result());
    Rational unit = Rational.of(BigInteger.valueOf(-xy.signum()));
    List<Rational> slopes = new ArrayList<>(List.of(unit));
    if (value(yy).signum() > 0) {
      Rational best = xy.negate().times(value(yy).inverse());
      List.of(1, 2, 6)
          .forEach(steps -> slopes.add(rounded(best, BigInteger.valueOf(steps), false)));
    }
    for (Rational t : slopes) {
      Expr square = exprs.apply(Op.ADD, xx, times(t.plus(t), p.result()), times(t.times(t), yy));
      if (value(square).signum() < 0) {
        lemmas.add(compare(Op.GE, square, NOUGHT));
        return;
      }
    }
  }

  /** The remainder of a product of integers, from those of its factors. */
  void residues(Product p, Collection<BigInteger> moduli) {
    for (BigInteger m : p.result().isInt() ? moduli : List.<BigInteger>of()) {
      BigInteger a = value(p.left()).numerator().mod(m);
      BigInteger b = value(p.right()).numerator().mod(m);
      BigInteger c = a.multiply(b).mod(m);
      if (!c.equals(value(p.result()).numerator().mod(m))) {
        Expr premise =
            a.signum() == 0 || b.signum() == 0
                ? residue(a.signum() == 0 ? p.left() : p.right(), m, ZERO)
                : exprs.apply(Op.AND, residue(p.left(), m, a), residue(p.right(), m, b));
        lemmas.add(exprs.apply(Op.IMPLIES, premise, residue(p.result(), m, c)));
        return;
      }
    }
  }

  private Expr residue(Expr term, BigInteger modulus, BigInteger value) {
    return exprs.apply(
        Op.EQ, exprs.apply(Op.MOD, term, exprs.number(modulus)), exprs.number(value));
  }

  /**
   * The tangent plane at the candidate, which a wrong product always breaks. For reals a point
   * nearby is tried first, since the digits would double with each round.
   */
  void tangent(Product p) {
    Rational a = value(p.left());
    Rational b = value(p.right());
    // A line through a small value needs no bound on the other factor, so it serves again and
    // again.
    boolean left = a.numerator().abs().compareTo(b.numerator().abs()) <= 0;
    Rational small = left ? a : b;
    if (small.isWhole()
        && small.numerator().bitLength() < budget.tuned(LINE_BITS)
        && planes(p, left ? a : NOUGHT, left ? NOUGHT : b)) {
      return;
    }
    for (int bits = 0;
        bits < Math.max(a.denominator().bitLength(), b.denominator().bitLength()) - 1;
        bits += 1 + bits / 4) {
      BigInteger steps = ONE.shiftLeft(bits);
      for (int corner = 0; corner < 4; corner++) {
        if (planes(p, rounded(a, steps, corner / 2 == 1), rounded(b, steps, corner % 2 == 1))) {
          return;
        }
      }
    }
    planes(p, a, b);
  }

  private static Rational rounded(Rational value, BigInteger steps, boolean up) {
    Rational scaled = value.times(Rational.of(steps));
    return Rational.of(up ? scaled.ceiling() : scaled.floor(), steps);
  }

  /** Adds the rule of signs for {@code (x - a) (y - b)}, if the candidate breaks it. */
  private boolean planes(Product p, Rational a, Rational b) {
    Rational x = value(p.left());
    Rational y = value(p.right());
    Rational shifted = value(p.result()).minus(b.times(x)).minus(a.times(y)).plus(a.times(b));
    budget.spend(1_000 + 10L * shifted.bitLength());
    int sign = x.minus(a).signum() * y.minus(b).signum();
    if (shifted.signum() == sign) {
      return false;
    }
    // Weak bounds cover the lines x = a and y = b as well; strict ones say more off them.
    state(p, a, b, shifted.signum() == 0);
    return true;
  }

  /**
   * The rules for {@code x (y - b)} at each value of the right factor, which make it exact there.
   */
  void everyValue(Product p, Range values) {
    for (BigInteger b = values.least(); b.compareTo(values.greatest()) <= 0; b = b.add(ONE)) {
      state(p, NOUGHT, Rational.of(b), false);
    }
  }

  private void state(Product p, Rational a, Rational b, boolean strict) {
    budget.spend(10_000);
    Expr plane =
        exprs.apply(
            Op.SUB, p.result(), exprs.apply(Op.ADD, times(b, p.left()), times(a, p.right())));
    Rational level = a.times(b).negate();
    Op below = strict ? Op.LT : Op.LE;
    Op above = strict ? Op.GT : Op.GE;
    for (Op left : List.of(below, above)) {
      for (Op right : List.of(below, above)) {
        lemmas.add(
            exprs.apply(
                Op.OR,
                exprs.not(compare(left, p.left(), a)),
                exprs.not(compare(right, p.right(), b)),
                compare(left == right ? above : below, plane, level)));
      }
    }
  }

  private Expr times(Rational factor, Expr term) {
    return exprs.apply(Op.MUL, constant(factor), term);
  }

  private Expr compare(Op relation, Expr term, Rational bound) {
    return exprs.apply(relation, term, constant(bound));
  }

  private Expr constant(Rational value) {
    return exprs.constant(value.isWhole() ? Sort.INT : Sort.REAL, value);
  }
}
