package org.parikhsmt.theory.product;

import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.POLYNOMIAL_DEGREE;
import static org.parikhsmt.tuning.Parameter.POLYNOMIAL_TERMS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.RealSum;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.product.Polynomial;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Sort;

/**
 * Multiplies products out, and gives each monomial a variable. Two spellings of one polynomial so
 * become the same linear sum.
 */
final class Monomials {
  /** Linear terms, of which the third should be the product of the others. */
  record Product(Expr left, Expr right, Expr result) {}

  private final Exprs exprs;
  private final UndoLog log;
  private final Map<List<Expr>, Expr> variables = new HashMap<>();
  private final Map<Expr, List<Expr>> factors = new HashMap<>();

  /** The variables of which each factor is a part. */
  private final Map<Expr, List<Expr>> multiples = new HashMap<>();

  /** The variables that have been declared since this list was last cleared. */
  final List<Expr> fresh = new ArrayList<>();

  Monomials(Exprs exprs, UndoLog log) {
    this.exprs = exprs;
    this.log = log;
  }

  /** A sum that stands for the product of two linear terms. */
  Expr times(Expr a, Expr b, Budget budget) {
    Leaves leaves = new Leaves();
    RealSum left = RealSum.of(a, null, leaves::variable, budget);
    RealSum right = RealSum.of(b, null, leaves::variable, budget);
    Polynomial p = Polynomial.of(left.numerator(), i -> polynomial(leaves.get(i)));
    Polynomial q = Polynomial.of(right.numerator(), i -> polynomial(leaves.get(i)));
    long size = (long) p.terms().size() * q.terms().size();
    if (Math.min(p.degree(), q.degree()) > 0
        && (size > budget.tuned(POLYNOMIAL_TERMS)
            || p.degree() + q.degree() > budget.tuned(POLYNOMIAL_DEGREE))) {
      return variable(Polynomial.merged(List.of(a), List.of(b)));
    }
    budget.spend(1_000 * size);
    LinearForm.Builder form = new LinearForm.Builder();
    Map<List<Expr>, BigInteger> terms = p.times(q).terms();
    terms.forEach(
        (monomial, coefficient) -> {
          if (!monomial.isEmpty()) {
            form.add(leaves.number(variable(monomial)), coefficient);
          }
        });
    Affine sum = new Affine(form.build(), terms.getOrDefault(List.<Expr>of(), ZERO));
    return a.isInt() && b.isInt()
        ? leaves.term(sum, exprs)
        : new RealSum(sum, left.denominator().multiply(right.denominator()))
            .term(leaves::get, exprs);
  }

  private Polynomial polynomial(Expr leaf) {
    return Polynomial.monomial(factors.getOrDefault(leaf, List.of(leaf)));
  }

  /** Each beginning of the monomial gets one too, so that it is a product of two that have. */
  private Expr variable(List<Expr> monomial) {
    Expr variable = monomial.get(0);
    for (int length = 2; length <= monomial.size(); length++) {
      List<Expr> start = List.copyOf(monomial.subList(0, length));
      Expr known = variables.get(start);
      variable = known != null ? known : declare(start);
    }
    return variable;
  }

  private Expr declare(List<Expr> monomial) {
    Expr variable =
        exprs.variable("product", monomial.stream().allMatch(Expr::isInt) ? Sort.INT : Sort.REAL);
    log.put(variables, monomial, variable);
    log.put(factors, variable, monomial);
    fresh.add(variable);
    for (Expr factor : monomial.stream().distinct().toList()) {
      if (!multiples.containsKey(factor)) {
        log.put(multiples, factor, new ArrayList<>());
      }
      log.add(multiples(factor), variable);
    }
    return variable;
  }

  private List<Expr> multiples(Expr factor) {
    return multiples.getOrDefault(factor, List.of());
  }

  /** What stands for a product of factors; null if nothing does. */
  @Nullable Expr find(List<Expr> monomial) {
    return monomial.size() == 1 ? monomial.get(0) : variables.get(monomial);
  }

  /** The ways to split one factor off the variable of a monomial; none for any other term. */
  List<Product> splits(Expr variable) {
    List<Product> splits = new ArrayList<>();
    for (Expr factor : factors.getOrDefault(variable, List.of()).stream().distinct().toList()) {
      Product split = split(variable, factor);
      if (split != null) {
        splits.add(split);
      }
    }
    return splits;
  }

  private @Nullable Product split(Expr variable, Expr factor) {
    List<Expr> others = new ArrayList<>(factors.getOrDefault(variable, List.of()));
    others.remove(factor);
    Expr rest = find(others);
    return rest == null ? null : new Product(rest, factor, variable);
  }

  /**
   * Declares the products of a factor of one of the given ones and a factor of another. Through
   * those, products that share no factor can be compared.
   */
  List<Expr> bridges(List<Product> products) {
    Set<Expr> bridges = new LinkedHashSet<>();
    for (Product p : products) {
      for (Product q : products) {
        if (p.result().id() < q.result().id()) {
          for (Expr part : List.of(p.left(), p.right())) {
            bridges.add(
                variable(
                    Polynomial.merged(
                        factors.getOrDefault(part, List.of(part)), List.of(q.right()))));
          }
        }
      }
    }
    products.forEach(p -> bridges.remove(p.result()));
    return List.copyOf(bridges);
  }

  /** All products that have this as their right factor. */
  List<Product> by(Expr factor) {
    List<Product> products = new ArrayList<>();
    for (Expr variable : multiples(factor)) {
      Product split = split(variable, factor);
      if (split != null) {
        products.add(split);
      }
    }
    return products;
  }
}
