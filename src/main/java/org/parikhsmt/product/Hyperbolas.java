package org.parikhsmt.product;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.HYPERBOLA_TERMS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/**
 * Rewrites a quadratic equation in two unknowns as a product of two sums that equals a number, so
 * that the number's divisors decide it. That is possible if its discriminant is a square, as for
 * {@code x y = 3 x + 5 y} or a difference of squares. A linear equation may remove a third unknown.
 */
public final class Hyperbolas {
  private static final BigInteger FOUR = BigInteger.valueOf(4);

  private record Equation(Fact fact, int position) {}

  /** The positions of the linear equations on which the result relies. */
  public final BitSet sources = new BitSet();

  private final Exprs exprs;
  private final Budget budget;
  private final Leaves leaves = new Leaves();
  private final List<Equation> linear = new ArrayList<>();

  public Hyperbolas(Exprs exprs, Budget budget) {
    this.exprs = exprs;
    this.budget = budget;
  }

  /** Formulas that together say the same. */
  public List<Expr> rewrite(List<Expr> formulas) {
    List<List<Fact>> conjuncts = new ArrayList<>();
    for (Expr formula : formulas) {
      List<Fact> facts = Fact.conjunctsOf(List.of(formula), budget);
      facts.stream()
          .filter(fact -> fact.isEquation() && !fact.formula().contains(Trait.NON_LINEAR))
          .limit(budget.tuned(HYPERBOLA_TERMS) - linear.size())
          .toList()
          .forEach(fact -> linear.add(new Equation(fact, conjuncts.size())));
      conjuncts.add(facts);
    }
    List<Expr> result = new ArrayList<>(formulas);
    for (int i = 0; i < formulas.size(); i++) {
      Map<Fact, Expr> factored = new HashMap<>();
      for (Fact fact : conjuncts.get(i)) {
        if (fact.isEquation() && fact.formula().contains(Trait.NON_LINEAR)) {
          factored.computeIfAbsent(fact, unused -> factored(fact.formula()));
        }
      }
      if (!factored.isEmpty()) {
        result.set(
            i,
            exprs.apply(
                Op.AND,
                conjuncts.get(i).stream()
                    .map(fact -> factored.getOrDefault(fact, fact.term(exprs)))
                    .toList()));
      }
    }
    return result;
  }

  private @Nullable Expr factored(Expr equation) {
    Polynomial plain = polynomial(equation);
    List<Expr> unknowns = plain == null ? List.of() : unknowns(plain);
    if (plain != null && unknowns.size() == 2) {
      // With one monomial it is such a product already.
      return plain.terms().keySet().stream().filter(m -> !m.isEmpty()).count() > 1
          ? factored(plain)
          : null;
    }
    for (Equation other : unknowns.size() == 3 ? linear : List.<Equation>of()) {
      Affine zero =
          leaves.difference(other.fact.formula().arg(0), other.fact.formula().arg(1), budget);
      for (Expr unknown : unknowns) {
        Affine value = zero.solvedFor(leaves.number(unknown));
        Polynomial reduced =
            value == null
                ? null
                : polynomial(
                    exprs.substitute(equation, Map.of(unknown, leaves.term(value, exprs))));
        Expr result = reduced == null ? null : factored(reduced);
        if (result != null) {
          sources.set(other.position);
          return result;
        }
      }
    }
    return null;
  }

  private static List<Expr> unknowns(Polynomial polynomial) {
    return polynomial.terms().keySet().stream().flatMap(List::stream).distinct().toList();
  }

  /** The difference of an equation's sides, if it is small, quadratic, and over variables. */
  private @Nullable Polynomial polynomial(Expr equation) {
    Expr difference = exprs.apply(Op.SUB, equation.arg(0), equation.arg(1));
    Set<Expr> seen = new HashSet<>();
    int most = budget.tuned(HYPERBOLA_TERMS);
    List<Expr> subterms =
        Walk.subterms(List.of(difference), e -> seen.size() <= most && seen.add(e));
    budget.spend(500L * subterms.size());
    Map<Expr, Polynomial> known = new HashMap<>();
    for (Expr e : seen.size() > most ? List.<Expr>of() : subterms) {
      if (e.op() == Op.VARIABLE) {
        known.put(e, Polynomial.monomial(List.of(e)));
      } else if (e.op() == Op.MUL && !Sums.isSum(e)) {
        Polynomial product = sum(e.arg(0), known).times(sum(e.arg(1), known));
        if (product.degree() > 2) {
          return null;
        }
        known.put(e, product);
      } else if (!Sums.isSum(e)) {
        return null;
      }
    }
    return known.isEmpty() ? null : sum(difference, known);
  }

  private Polynomial sum(Expr term, Map<Expr, Polynomial> known) {
    return Polynomial.of(
        leaves.difference(term, null, budget), leaf -> requireNonNull(known.get(leaves.get(leaf))));
  }

  /**
   * Moves the origin to the centre of {@code a xx + b xy + c yy + d x + e y + f}, after Legendre.
   */
  private @Nullable Expr factored(Polynomial p) {
    List<Expr> unknowns = unknowns(p);
    if (unknowns.size() != 2) {
      return null;
    }
    Expr x = unknowns.get(0);
    Expr y = unknowns.get(1);
    BigInteger a = p.coefficient(x, x);
    BigInteger b = p.coefficient(x, y);
    BigInteger c = p.coefficient(y, y);
    BigInteger d = p.coefficient(x);
    BigInteger e = p.coefficient(y);
    BigInteger discriminant = b.multiply(b).subtract(FOUR.multiply(a).multiply(c));
    BigInteger root = discriminant.signum() > 0 ? discriminant.sqrt() : ONE;
    if (!root.multiply(root).equals(discriminant)) {
      return null;
    }
    Affine u = leaves.variable(x).times(discriminant).plus(cross(b, e, TWO.multiply(c), d));
    Affine v = leaves.variable(y).times(discriminant).plus(cross(b, d, TWO.multiply(a), e));
    // Now a uu + b uv + c vv = k.
    BigInteger k =
        cross(b.multiply(d), e, a.multiply(e), e)
            .subtract(c.multiply(d).multiply(d))
            .subtract(p.coefficient().multiply(discriminant))
            .multiply(discriminant);
    if (a.signum() == 0) {
      return product(v, u.times(b).plus(c, v), k);
    }
    Affine twice = u.times(TWO.multiply(a));
    return product(
        twice.plus(b.add(root), v), twice.plus(b.subtract(root), v), FOUR.multiply(a).multiply(k));
  }

  private static BigInteger cross(BigInteger a, BigInteger b, BigInteger c, BigInteger d) {
    return a.multiply(b).subtract(c.multiply(d));
  }

  private Expr product(Affine first, Affine second, BigInteger value) {
    BigInteger[] division = value.divideAndRemainder(content(first).multiply(content(second)));
    Expr left = leaves.term(first.primitive(budget), exprs);
    Expr right = leaves.term(second.primitive(budget), exprs);
    Expr zero = exprs.number(0);
    if (value.signum() == 0) {
      return exprs.apply(Op.OR, exprs.apply(Op.EQ, left, zero), exprs.apply(Op.EQ, right, zero));
    }
    return division[1].signum() != 0
        ? exprs.bool(false)
        : exprs.apply(Op.EQ, exprs.apply(Op.MUL, left, right), exprs.number(division[0]));
  }

  private BigInteger content(Affine sum) {
    return sum.form().gcd(budget).gcd(sum.constant());
  }
}
