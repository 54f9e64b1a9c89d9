package org.parikhsmt.count;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.count.polytope.Facts;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Division;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Range;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Walk;

/**
 * Turns assertions into a {@link Case} with the same number of solutions. The only variables that
 * it adds are quotients, and each has exactly one value for each value of its dividend.
 */
final class Translation implements Normaliser.Context {

  private final Vocabulary vocabulary;
  private final Budget budget;
  private final Normaliser normaliser;
  private final Map<Expr, Integer> declared = new HashMap<>();
  private final Map<Division, Affine> quotients = new HashMap<>();
  private final List<Integer> variables = new ArrayList<>();
  private final Facts facts;
  private final Set<Expr> formulas = new LinkedHashSet<>();

  private Translation(Vocabulary vocabulary, Budget budget) {
    this.vocabulary = vocabulary;
    this.budget = budget;
    facts = new Facts(budget);
    normaliser = new Normaliser(vocabulary, this, budget);
  }

  /**
   * The constants become the first leaves of the vocabulary, which must be new, and any other
   * variables the next.
   */
  static Case of(
      List<Expr> constants, List<Expr> assertions, Vocabulary vocabulary, Budget budget) {
    Translation translation = new Translation(vocabulary, budget);
    constants.forEach(translation::declare);
    Walk.variables(assertions).stream()
        .filter(v -> !translation.declared.containsKey(v))
        .forEach(translation::declare);
    for (Expr assertion : assertions) {
      if (!assertion.isCore()) {
        throw new Unanswerable("the formula is not linear");
      }
      translation.formulas.add(translation.normaliser.rewrite(assertion));
    }
    return new Case(translation.variables, translation.facts, translation.formulas);
  }

  private void declare(Expr constant) {
    int variable = newVariable();
    if (declared.put(constant, variable) != null) {
      throw new IllegalArgumentException(constant + " is among the constants twice");
    }
    if (constant.isBool()) {
      facts.bound(variable, new Range(ZERO, ONE));
    }
  }

  private int newVariable() {
    int variable = vocabulary.newVariable();
    variables.add(variable);
    return variable;
  }

  @Override
  public Affine variable(Expr variable) {
    return Affine.variable(requireNonNull(declared.get(variable)));
  }

  @Override
  public Affine quotient(Affine dividend, BigInteger divisor) {
    Division division = new Division(dividend, divisor.abs());
    Affine linear = division.linearQuotient(budget);
    Affine floor = linear != null ? linear : quotients.computeIfAbsent(division, this::define);
    return floor.times(BigInteger.valueOf(divisor.signum()));
  }

  private Affine define(Division division) {
    Affine quotient = Affine.variable(newVariable());
    Affine remainder = division.remainder(quotient);
    formulas.add(normaliser.compare(remainder.times(ONE.negate()), false));
    formulas.add(
        normaliser.compare(remainder.plus(division.remainders().greatest().negate()), false));
    return quotient;
  }

  @Override
  public Range range(LinearForm form) {
    return form.span(facts::of);
  }
}
