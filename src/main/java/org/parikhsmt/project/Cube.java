package org.parikhsmt.project;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.PROJECTION_PAIRS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.math.Integers;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/**
 * A conjunction of equations and inequalities over the integers, with a point that satisfies it,
 * from which hidden variables are eliminated as in the Omega test (Pugh 1991). Where that test
 * would split into cases, only the case that holds the point is kept.
 *
 * <p>In every constraint the coefficients of the hidden variables are coprime. A common factor of
 * theirs is divided out, which leaves a {@linkplain Quotients quotient} of the shown part.
 */
final class Cube {
  /** The term is a multiple of the modulus, and has no hidden variable. */
  private record Divisibility(Affine term, BigInteger modulus) {}

  private final Budget budget;
  private final List<BigInteger> point;
  private final BitSet hidden;
  private final Quotients quotients;

  /** Terms that are zero. */
  private final Set<Affine> equations = new LinkedHashSet<>();

  /** For each form, the greatest constant with which its sum is at most zero. */
  private final Map<LinearForm, BigInteger> inequalities = new LinkedHashMap<>();

  private final List<Divisibility> divisibilities = new ArrayList<>();

  Cube(BigInteger[] point, BitSet hidden, Budget budget) {
    this.point = new ArrayList<>(List.of(point));
    this.hidden = hidden;
    this.budget = budget;
    quotients = new Quotients(this.point);
  }

  void require(Constraint constraint) {
    if (constraint.upper() != null) {
      requireAtMostZero(new Affine(constraint.form(), constraint.upper().negate()));
    }
    if (constraint.lower() != null) {
      requireAtMostZero(new Affine(constraint.form().negate(), constraint.lower()));
    }
  }

  private BigInteger valueOf(Affine term) {
    return term.form().valueAt(point::get).add(term.constant());
  }

  private LinearForm hiddenPart(Affine term) {
    return term.form().part(hidden::get);
  }

  private void requireAtMostZero(Affine term) {
    budget.spend(200 + 6 * term.form().cost());
    assert valueOf(term).signum() <= 0;
    if (term.form().size() == 0) {
      return;
    }
    BigInteger common = term.form().gcd(budget);
    LinearForm form = term.form().dividedBy(common);
    BigInteger constant =
        inequalities.merge(form, Integers.ceilDiv(term.constant(), common), BigInteger::max);
    if (constant.negate().equals(inequalities.get(form.negate()))) {
      inequalities.remove(form);
      inequalities.remove(form.negate());
      requireZero(new Affine(form, constant));
    }
  }

  private void requireZero(Affine term) {
    budget.spend(200 + 6 * term.form().cost());
    assert valueOf(term).signum() == 0;
    LinearForm own = hiddenPart(term);
    BigInteger common = own.gcd(budget);
    if (common.compareTo(ONE) > 0) {
      Affine shown = term.minus(new Affine(own, ZERO));
      divisibilities.add(new Divisibility(shown, common));
      equations.add(
          quotients
              .floor(shown, common, budget)
              .plus(ONE, new Affine(own.dividedBy(common), ZERO)));
    } else if (term.form().size() > 0) {
      equations.add(term);
    }
  }

  void eliminateHidden() {
    while (true) {
      Affine equation =
          equations.stream().filter(zero -> hiddenPart(zero).size() > 0).findFirst().orElse(null);
      if (equation != null) {
        solve(equation);
        continue;
      }
      divideInequalities();
      if (equations.stream().allMatch(zero -> hiddenPart(zero).size() == 0)) {
        Bounds easiest = easiest();
        if (easiest == null) {
          return;
        }
        eliminate(easiest);
      }
    }
  }

  /**
   * One step of Euclid's algorithm on the hidden coefficients, by a change of variables that keeps
   * the integer points. Once a coefficient is 1 or -1, its variable goes.
   */
  private void solve(Affine equation) {
    LinearForm own = hiddenPart(equation);
    int least = 0;
    for (int i = 1; i < own.size(); i++) {
      least = own.coefficientAt(i).abs().compareTo(own.coefficientAt(least).abs()) < 0 ? i : least;
    }
    int v = own.variableAt(least);
    Affine value = equation.solvedFor(v);
    if (value == null) {
      LinearForm.Builder shift = new LinearForm.Builder();
      for (int i = 0; i < own.size(); i++) {
        if (i != least) {
          shift.add(
              own.variableAt(i), Integers.roundDiv(own.coefficientAt(i), own.coefficientAt(least)));
        }
      }
      Affine others = new Affine(shift.build(), ZERO);
      point.set(v, point.get(v).add(valueOf(others)));
      value = Affine.variable(v).minus(others);
    }
    substitute(v, value);
  }

  private void substitute(int v, Affine value) {
    Affine change = value.minus(Affine.variable(v));
    List<Affine> zeros = equations.stream().filter(zero -> factor(zero, v).signum() != 0).toList();
    List<Affine> bounds = inequalitiesWhere(form -> form.coefficientOf(v).signum() != 0);
    zeros.forEach(equations::remove);
    bounds.forEach(bound -> inequalities.remove(bound.form()));
    zeros.forEach(zero -> requireZero(zero.plus(factor(zero, v), change)));
    bounds.forEach(bound -> requireAtMostZero(bound.plus(factor(bound, v), change)));
  }

  private static BigInteger factor(Affine term, int v) {
    return term.form().coefficientOf(v);
  }

  private List<Affine> inequalitiesWhere(Predicate<LinearForm> wanted) {
    budget.spend(40L * inequalities.size());
    List<Affine> found = new ArrayList<>();
    inequalities.forEach(
        (form, constant) -> {
          if (wanted.test(form)) {
            found.add(new Affine(form, constant));
          }
        });
    return found;
  }

  /** {@code g h + t <= 0} becomes {@code h <= floor(-t / g)}. */
  private void divideInequalities() {
    for (Affine term : inequalitiesWhere(form -> true)) {
      LinearForm own = hiddenPart(term);
      BigInteger common = own.gcd(budget);
      if (common.compareTo(ONE) > 0 && inequalities.remove(term.form(), term.constant())) {
        Affine room = quotients.floor(new Affine(own, ZERO).minus(term), common, budget);
        requireAtMostZero(new Affine(own.dividedBy(common), ZERO).minus(room));
      }
    }
  }

  /** The inequalities that bound one variable from below and from above. */
  private record Bounds(int variable, List<Affine> lower, List<Affine> upper) {
    /** The cases that taking the nearest bound on one side can have, beyond one for each bound. */
    BigInteger remainders(List<Affine> side) {
      return side.stream()
          .map(bound -> factor(bound, variable).abs().subtract(ONE))
          .reduce(ZERO, BigInteger::add);
    }

    long pairs() {
      return (long) lower.size() * upper.size();
    }

    /** Fewest remainders first, and then fewest pairs. */
    double price() {
      return 1e6 * remainders(lower).min(remainders(upper)).doubleValue() + (double) pairs();
    }
  }

  private @Nullable Bounds easiest() {
    Map<Integer, Bounds> all = new TreeMap<>();
    for (Affine term : inequalitiesWhere(form -> true)) {
      LinearForm own = hiddenPart(term);
      for (int i = 0; i < own.size(); i++) {
        Bounds bounds =
            all.computeIfAbsent(
                own.variableAt(i), v -> new Bounds(v, new ArrayList<>(), new ArrayList<>()));
        (own.coefficientAt(i).signum() < 0 ? bounds.lower() : bounds.upper()).add(term);
      }
    }
    return all.values().stream().min(Comparator.comparingDouble(Bounds::price)).orElse(null);
  }

  private void eliminate(Bounds bounds) {
    List<Affine> shadow =
        bounds.pairs() <= budget.tuned(PROJECTION_PAIRS) ? darkShadow(bounds) : null;
    if (shadow == null) {
      takeNearestBound(bounds);
      return;
    }
    bounds.lower().forEach(bound -> inequalities.remove(bound.form()));
    bounds.upper().forEach(bound -> inequalities.remove(bound.form()));
    shadow.forEach(this::requireAtMostZero);
  }

  /**
   * For each pair of bounds, that they are far enough apart to have an integer between them. That
   * is exact if one of the two has the coefficient 1. Null if the point does not satisfy it.
   */
  private @Nullable List<Affine> darkShadow(Bounds bounds) {
    List<Affine> shadow = new ArrayList<>();
    for (Affine lower : bounds.lower()) {
      for (Affine upper : bounds.upper()) {
        BigInteger a = factor(lower, bounds.variable()).negate();
        BigInteger b = factor(upper, bounds.variable());
        Affine gap = lower.times(b).plus(a, upper).plus(a.subtract(ONE).multiply(b.subtract(ONE)));
        if (valueOf(gap).signum() > 0) {
          return null;
        }
        shadow.add(gap);
      }
    }
    return shadow;
  }

  /**
   * Moves the variable as far as it can go, to the side that makes the fewer cases. Its distance
   * from the bound that stops it is less than its coefficient there, and becomes an equation.
   */
  private void takeNearestBound(Bounds bounds) {
    int v = bounds.variable();
    boolean up = bounds.remainders(bounds.upper()).compareTo(bounds.remainders(bounds.lower())) < 0;
    Affine nearest =
        Collections.min(
            up ? bounds.upper() : bounds.lower(),
            Comparator.comparing(bound -> valueOf(bound).negate().divide(factor(bound, v).abs())));
    BigInteger[] room = valueOf(nearest).negate().divideAndRemainder(factor(nearest, v).abs());
    point.set(v, up ? point.get(v).add(room[0]) : point.get(v).subtract(room[0]));
    requireZero(nearest.plus(room[1]));
  }

  /** The constraints as formulas, once no hidden variable is left. */
  List<Expr> literals(List<Expr> leaves, Exprs exprs) {
    List<Expr> terms = quotients.terms(leaves, exprs);
    List<Expr> literals = new ArrayList<>();
    for (Affine zero : equations) {
      literals.add(Sums.comparison(Op.EQ, zero, terms::get, exprs));
    }
    for (Affine bound : inequalitiesWhere(form -> true)) {
      literals.add(
          Sums.comparison(Op.LE, quotients.multipliedOut(bound, budget), terms::get, exprs));
    }
    for (Divisibility multiple : divisibilities) {
      BigInteger modulus = multiple.modulus();
      LinearForm.Builder form = new LinearForm.Builder();
      for (int i = 0; i < multiple.term().form().size(); i++) {
        LinearForm given = multiple.term().form();
        form.add(given.variableAt(i), given.coefficientAt(i).mod(modulus));
      }
      Expr sum = Sums.term(new Affine(form.build(), ZERO), terms::get, exprs);
      literals.add(
          exprs.apply(
              Op.EQ,
              exprs.apply(Op.MOD, sum, exprs.number(modulus)),
              exprs.number(multiple.term().constant().negate().mod(modulus))));
    }
    return literals;
  }
}
