package org.parikhsmt.count;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Integers;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/**
 * A conjunction of equations, inequalities and divisibilities, with a point that satisfies it. A
 * variable is eliminated as by Cooper, but only the one case in which that point lies is kept
 * (model-based projection: Komuravelli, Gurfinkel and Chaki 2014). There are finitely many cases.
 */
final class Cube {
  /**
   * The term is at most zero if there is no modulus. Otherwise it is a multiple of the modulus, and
   * so equals zero if that is zero.
   */
  private record Literal(Affine term, @Nullable BigInteger modulus) {
    BigInteger factor(int variable) {
      return term.form().coefficientOf(variable);
    }

    boolean isEquation() {
      return ZERO.equals(modulus);
    }
  }

  private final Budget budget;
  private final Map<Integer, BigInteger> point;
  private Set<Literal> literals = new LinkedHashSet<>();

  /** The point is changed along with the variables. */
  Cube(Map<Integer, BigInteger> point, Budget budget) {
    this.point = point;
    this.budget = budget;
  }

  BigInteger valueOf(Affine term) {
    return term.form().valueAt(v -> requireNonNull(point.get(v))).add(term.constant());
  }

  void requireAtMostZero(Affine term) {
    add(term, null);
  }

  void requireZero(Affine term) {
    add(term, ZERO);
  }

  private void add(Affine given, @Nullable BigInteger modulus) {
    budget.spend(200 + 4 * given.form().cost());
    assert modulus == null
        ? valueOf(given).signum() <= 0
        : (modulus.signum() == 0 ? valueOf(given) : valueOf(given).mod(modulus)).signum() == 0;
    Affine term = modulus == null || modulus.signum() == 0 ? given : reduced(given, modulus);
    if (term.form().size() > 0) {
      BigInteger common = term.form().gcd(budget).gcd(requireNonNullElse(modulus, ZERO));
      literals.add(
          new Literal(
              new Affine(term.form().dividedBy(common), Integers.ceilDiv(term.constant(), common)),
              modulus == null ? null : modulus.divide(common)));
    }
  }

  private static Affine reduced(Affine term, BigInteger modulus) {
    LinearForm.Builder form = new LinearForm.Builder();
    for (int i = 0; i < term.form().size(); i++) {
      form.add(term.form().variableAt(i), term.form().coefficientAt(i).mod(modulus));
    }
    return new Affine(form.build(), term.constant().mod(modulus));
  }

  /** Eliminates the variables from this number on, and gives what is left as a formula. */
  Expr project(int firstHidden, Vocabulary vocabulary) {
    for (int v = cheapest(firstHidden); v >= 0; v = cheapest(firstHidden)) {
      eliminate(v);
    }
    Exprs exprs = vocabulary.exprs;
    List<Expr> conjuncts = new ArrayList<>();
    for (Literal literal : literals) {
      Expr sum = vocabulary.term(new Affine(literal.term().form(), ZERO));
      BigInteger side = literal.term().constant().negate();
      BigInteger modulus = literal.modulus();
      conjuncts.add(
          modulus == null || literal.isEquation()
              ? exprs.apply(modulus == null ? Op.LE : Op.EQ, sum, exprs.number(side))
              : exprs.apply(
                  Op.EQ,
                  exprs.apply(Op.MOD, sum, exprs.number(modulus)),
                  exprs.number(side.mod(modulus))));
    }
    return exprs.apply(Op.AND, conjuncts);
  }

  /** Equations go first, as they split no case, and then small coefficients. -1 if none is left. */
  private int cheapest(int firstHidden) {
    int best = -1;
    long least = Long.MAX_VALUE;
    for (Literal literal : literals) {
      LinearForm form = literal.term().form();
      budget.spend(form.cost());
      for (int i = 0; i < form.size(); i++) {
        long price =
            form.coefficientAt(i).abs().bitLength()
                + (literal.isEquation() ? 0L : Integer.MAX_VALUE);
        if (form.variableAt(i) >= firstHidden && price < least) {
          least = price;
          best = form.variableAt(i);
        }
      }
    }
    return best;
  }

  private void eliminate(int v) {
    List<Literal> own =
        literals.stream().filter(literal -> literal.factor(v).signum() != 0).toList();
    Literal equation =
        own.stream()
            .filter(Literal::isEquation)
            .min(Comparator.comparing(literal -> literal.factor(v).abs()))
            .orElse(null);
    if (equation != null) {
      substitute(v, equation.term().times(BigInteger.valueOf(equation.factor(v).signum())));
    } else if (own.stream().anyMatch(literal -> literal.modulus() != null)) {
      fixResidue(v, own);
    } else {
      takeNearestBound(v, own);
    }
  }

  /** The term is zero, and has a positive multiple of the variable. */
  private void substitute(int v, Affine zero) {
    BigInteger scale = zero.form().coefficientOf(v);
    Set<Literal> before = literals;
    literals = new LinkedHashSet<>();
    for (Literal literal : before) {
      BigInteger modulus = literal.modulus();
      add(
          literal.term().times(scale).plus(literal.factor(v).negate(), zero),
          modulus == null ? null : modulus.multiply(scale));
    }
    add(zero, scale);
  }

  /**
   * Writes the variable as a multiple of its period plus a residue, which no divisibility can tell
   * apart.
   */
  private void fixResidue(int v, List<Literal> own) {
    BigInteger period = ONE;
    for (Literal literal : own) {
      BigInteger modulus = requireNonNullElse(literal.modulus(), ONE);
      BigInteger step = modulus.divide(modulus.gcd(literal.factor(v)));
      period = period.multiply(step.divide(step.gcd(period)));
    }
    BigInteger value = requireNonNull(point.get(v));
    Affine change = Affine.variable(v).times(period.subtract(ONE)).plus(value.mod(period));
    point.put(v, Integers.floorDiv(value, period));
    own.forEach(literals::remove);
    own.forEach(literal -> add(literal.term().plus(literal.factor(v), change), literal.modulus()));
  }

  /** Moves the variable as far as it can go, to the side that makes the fewer cases. */
  private void takeNearestBound(int v, List<Literal> own) {
    int side = cases(v, own, 1).compareTo(cases(v, own, -1)) < 0 ? 1 : -1;
    Literal nearest =
        own.stream()
            .filter(literal -> literal.factor(v).signum() == side)
            .min(
                Comparator.comparing(
                    literal -> valueOf(literal.term()).negate().divide(literal.factor(v).abs())))
            .orElse(null);
    if (nearest == null) {
      own.forEach(literals::remove);
      return;
    }
    BigInteger[] room =
        valueOf(nearest.term()).negate().divideAndRemainder(nearest.factor(v).abs());
    point.merge(v, room[0].multiply(BigInteger.valueOf(side)), BigInteger::add);
    substitute(v, nearest.term().plus(room[1]).times(BigInteger.valueOf(side)));
  }

  private static BigInteger cases(int v, List<Literal> own, int side) {
    return own.stream()
        .map(literal -> literal.factor(v))
        .filter(factor -> factor.signum() == side)
        .map(BigInteger::abs)
        .reduce(ZERO, BigInteger::add);
  }
}
