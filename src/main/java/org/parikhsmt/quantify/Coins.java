package org.parikhsmt.quantify;

import static java.math.BigInteger.ZERO;
import static org.parikhsmt.tuning.Parameter.DIGIT_KILOBYTES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.automaton.quotient.Semigroup;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Fact;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;

/**
 * An {@code exists} that says that an amount can be paid: one equation, in which each of its
 * variables is bounded on one side and all pull the same way. The Parikh automaton's quotient
 * search answers that for every amount at once, however many variables there are.
 *
 * @param amount what has to be paid, in the variables outside
 * @param unit the greatest common divisor of the coins
 * @param sums what can be paid, in units
 */
record Coins(Affine amount, BigInteger unit, Semigroup sums) {
  private static final int COIN_BITS = 30;

  /** Null if the formula has another shape. */
  static @Nullable Coins of(Workshop shop, Expr quantified) {
    Set<Expr> variables = new HashSet<>(quantified.boundVariables());
    Map<Integer, Affine> shortfalls = new HashMap<>();
    Affine zero = null;
    for (Fact conjunct : shop.conjuncts(quantified.body())) {
      Affine excess =
          conjunct.isEquation() || conjunct.isInequality() ? shop.excess(conjunct) : null;
      if (conjunct.isEquation() && zero == null) {
        zero = excess;
      } else if (excess == null
          || conjunct.isEquation()
          || excess.form().size() != 1
          || !variables.contains(shop.leaves.get(excess.form().variableAt(0)))
          || shortfalls.put(excess.form().variableAt(0), excess) != null) {
        return null;
      }
    }
    if (zero == null || shortfalls.size() < variables.size()) {
      return null;
    }
    // Each variable is its bound plus or minus a natural number, whose coefficient is a coin.
    List<BigInteger> coins = new ArrayList<>();
    Affine rest = zero;
    for (Affine shortfall : shortfalls.values()) {
      BigInteger coin =
          zero.form()
              .coefficientOf(shortfall.form().variableAt(0))
              .multiply(shortfall.form().coefficientAt(0))
              .negate();
      coins.add(coin);
      rest = rest.plus(coin, shortfall);
    }
    int sign = coins.get(0).signum();
    BigInteger unit = coins.stream().reduce(ZERO, BigInteger::gcd);
    if (!Collections.disjoint(variables, shop.free.of(shop.term(rest)))
        || coins.stream()
            .anyMatch(c -> c.signum() * sign <= 0 || c.divide(unit).bitLength() > COIN_BITS)) {
      return null;
    }
    long[] sizes = coins.stream().mapToLong(coin -> coin.abs().divide(unit).longValue()).toArray();
    if (Arrays.stream(sizes).min().orElseThrow() >> 7 > shop.budget.tuned(DIGIT_KILOBYTES)) {
      return null;
    }
    return new Coins(rest.times(BigInteger.valueOf(-sign)), unit, Semigroup.of(sizes, shop.budget));
  }

  /** The same without the quantifier: one case for each residue. */
  Expr formula(Workshop shop) {
    Exprs exprs = shop.exprs;
    Expr paid = shop.term(amount);
    BigInteger modulus = unit.multiply(BigInteger.valueOf(sums.modulus()));
    Expr residue = exprs.apply(Op.MOD, paid, exprs.number(modulus));
    List<Expr> cases = new ArrayList<>();
    for (int r = 0; r < sums.modulus(); r++) {
      BigInteger least = unit.multiply(BigInteger.valueOf(sums.least(r)));
      cases.add(
          exprs.apply(
              Op.AND,
              exprs.apply(Op.EQ, residue, exprs.number(least.mod(modulus))),
              exprs.apply(Op.GE, paid, exprs.number(least))));
    }
    return exprs.apply(Op.OR, cases);
  }
}
