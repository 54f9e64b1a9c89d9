package org.parikhsmt.product;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.term.Expr;

/**
 * A sum of monomials with whole coefficients.
 *
 * @param terms the coefficient of each monomial, none zero; a monomial lists its factors by age
 */
public record Polynomial(Map<List<Expr>, BigInteger> terms) {
  public static Polynomial monomial(List<Expr> factors) {
    return new Polynomial(Map.of(factors, ONE));
  }

  /** An affine function of other polynomials. */
  public static Polynomial of(Affine sum, IntFunction<Polynomial> leaves) {
    Polynomial result = new Polynomial(new LinkedHashMap<>());
    for (int i = 0; i < sum.form().size(); i++) {
      result.add(sum.form().coefficientAt(i), List.of(), leaves.apply(sum.form().variableAt(i)));
    }
    result.add(sum.constant(), List.of(), monomial(List.of()));
    return result;
  }

  public Polynomial times(Polynomial other) {
    Polynomial result = new Polynomial(new LinkedHashMap<>());
    terms.forEach((factors, coefficient) -> result.add(coefficient, factors, other));
    return result;
  }

  private void add(BigInteger coefficient, List<Expr> factors, Polynomial other) {
    other.terms.forEach(
        (more, weight) -> {
          List<Expr> all = merged(factors, more);
          if (terms.merge(all, coefficient.multiply(weight), BigInteger::add).signum() == 0) {
            terms.remove(all);
          }
        });
  }

  /** The product of two monomials. */
  public static List<Expr> merged(List<Expr> first, List<Expr> second) {
    List<Expr> all = new ArrayList<>(first);
    all.addAll(second);
    all.sort(Comparator.comparingLong(Expr::id));
    return all;
  }

  public int degree() {
    return terms.keySet().stream().mapToInt(List::size).max().orElse(0);
  }

  BigInteger coefficient(Expr... factors) {
    return terms.getOrDefault(merged(List.of(factors), List.of()), ZERO);
  }
}
